package utra.io.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import utra.core.UtraException;
import utra.io.file.IoFailures;
import utra.io.file.ShrinkWatch;
import utra.io.file.UserText;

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
      if (bytes.length < size) {
        ShrinkWatch.requireStill(path, size);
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
    return UserText.decode(bytes(path, kind, maxMebibytes))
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
}
