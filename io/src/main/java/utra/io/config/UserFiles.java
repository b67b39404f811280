package utra.io.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import utra.core.UtraException;
import utra.io.recording.IoFailures;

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
      byte[] bytes = in.readNBytes((maxMebibytes << 20) + 1);
      if (bytes.length > maxMebibytes << 20) {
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

  /** Text as editors save it: UTF-8, UTF-16 with its mark, or else Latin-1. Lines end in LF. */
  public static String text(Path path, String kind, int maxMebibytes) {
    return decode(bytes(path, kind, maxMebibytes))
        .replaceFirst("^\uFEFF", "")
        .replaceAll("\r\n?", "\n");
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return new String(bytes, UTF_16);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, ISO_8859_1);
    }
  }
}
