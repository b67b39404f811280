package utra.io.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import utra.core.UtraException;
import utra.io.file.IoFailures;

/** Reads the small files that a user writes, whole. */
public final class UserFiles {
  private UserFiles() {}

  /**
   * {@code kind} is a noun for messages, such as "cell file".
   *
   * @throws UtraException if it cannot be read, or is larger
   */
  public static byte[] bytes(Path path, String kind, int maxMebibytes) {
    String name = kind + " '" + path + "'";
    try (InputStream in = Files.newInputStream(path)) {
      int most = maxMebibytes << 20;
      long size = size(path);
      byte[] bytes = size > most ? new byte[0] : read(in, (int) size, most + 1);
      if (size > most || bytes.length > most) {
        throw UtraException.badInput(
            name + " is over " + maxMebibytes + " MiB", "check that it is the file you meant");
      }
      return bytes;
    } catch (IOException e) {
      throw UtraException.badInput(
          "cannot read " + name + ": " + IoFailures.reason(e),
          "check its name and its permissions");
    }
  }

  /** 0 where it is not known, as for a pipe. Reading then tells of any fault. */
  public static long size(Path path) {
    try {
      return Files.size(path);
    } catch (IOException e) {
      return 0;
    }
  }

  /** Text as editors save it: UTF-8, UTF-16, or else Windows-1252. Lines end in LF. */
  public static String text(Path path, String kind, int maxMebibytes) {
    return decode(bytes(path, kind, maxMebibytes))
        .replaceFirst("^\uFEFF", "")
        .replaceAll("\r\n?", "\n");
  }

  /** A file of the expected size is held only once, and never in a native buffer as a whole. */
  private static byte[] read(InputStream in, int expected, int most) throws IOException {
    byte[] start = new byte[expected];
    for (int at = 0; at < expected; ) {
      int count = in.read(start, at, Math.min(expected - at, 1 << 16));
      if (count < 0) {
        return Arrays.copyOf(start, at);
      }
      at += count;
    }
    byte[] rest = in.readNBytes(most - expected);
    return rest.length == 0
        ? start
        : ByteBuffer.allocate(expected + rest.length).put(start).put(rest).array();
  }

  /** As where PowerShell has added UTF-16 to the end of other text. */
  private static boolean startsNarrow(byte[] bytes) {
    return IntStream.range(0, Math.min(bytes.length, 8)).allMatch(i -> bytes[i] > 0);
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return new String(bytes, UTF_16);
    }
    // No other text has zeros, and in UTF-16 the high byte of each ASCII character is one.
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > bytes.length / 16 && !startsNarrow(bytes)) {
      return new String(bytes, zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
