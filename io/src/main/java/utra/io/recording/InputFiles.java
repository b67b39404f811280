package utra.io.recording;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import utra.core.UtraException;

/** Opens inputs, and says why one cannot be. */
final class InputFiles {
  private InputFiles() {}

  static void requireReadable(Path path) {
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
  static InputStream open(Path path) {
    requireReadable(path);
    try {
      return new FileInputStream(path.toFile());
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
}
