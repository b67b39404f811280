package utra.io.file;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import utra.core.UtraException;

/** Opens inputs, and says why one cannot be. */
public final class InputFiles {
  /** The length of an input that is known only at its end. */
  public static final long UNKNOWN_SIZE = -1;

  private InputFiles() {}

  public static void requireReadable(Path path) {
    try {
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    } catch (IOException e) {
      throw cannotOpen(path, e);
    }
    if (Files.isDirectory(path)) {
      throw UtraException.badInput(
          FileNames.quoted(path) + " is a folder", "name a recording in it");
    }
  }

  /** Unlike a channel's stream, this one closes without waiting for a blocked reader. */
  public static InputStream open(Path path) {
    requireReadable(path);
    try {
      return ShrinkWatch.of(new FileInputStream(path.toFile()), FileNames.quoted(path));
    } catch (IOException e) {
      throw cannotOpen(path, e);
    }
  }

  private static UtraException cannotOpen(Path path, IOException e) {
    return e instanceof NoSuchFileException
        ? UtraException.badInput(
            FileNames.quoted(path) + " does not exist", "check the name and the folder")
        : UtraException.badInput(
            "cannot open " + FileNames.quoted(path) + ": " + IoFailures.reason(e),
            "check its name and its permissions");
  }

  /** The size of a regular file; else {@link #UNKNOWN_SIZE}. */
  public static long size(Path path) {
    return Files.isRegularFile(path) ? path.toFile().length() : UNKNOWN_SIZE;
  }

  /** For a format that is not read from start to end. */
  public static long requireRegular(Path path) {
    requireReadable(path);
    if (!Files.isRegularFile(path)) {
      throw UtraException.badInput(
          FileNames.quoted(path) + " is a pipe or a device, which can carry only raw samples",
          "save it as a file first");
    }
    return size(path);
  }

  /** Some bytes of a regular file, fewer at its end. */
  public static byte[] peekBytes(Path path, long from, int bytes) {
    try (InputStream in = open(path)) {
      in.skipNBytes(Math.min(from, size(path)));
      return in.readNBytes(bytes);
    } catch (IOException e) {
      throw IoFailures.reading(FileNames.quoted(path), e);
    }
  }

  /** The same, as little-endian numbers. */
  public static ByteBuffer peek(Path path, long from, int bytes) {
    return ByteBuffer.wrap(peekBytes(path, from, bytes)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The same, with one character for each byte. */
  public static String peekText(Path path, long from, int bytes) {
    return new String(peekBytes(path, from, bytes), StandardCharsets.ISO_8859_1);
  }
}
