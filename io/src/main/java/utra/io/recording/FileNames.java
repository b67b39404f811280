package utra.io.recording;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import utra.core.SampleFormat;

/** What a file's name says, and how it appears in a message. */
public final class FileNames {
  private FileNames() {}

  /** The format of a raw file with this name. */
  public static Optional<SampleFormat> impliedFormat(Path path) {
    String extension = extension(path);
    return Arrays.stream(SampleFormat.values()).filter(f -> f.id().equals(extension)).findAny();
  }

  /** In lower case and without the dot; empty if there is none. */
  static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** Replaces the extension that the name has, in upper case if that one is. */
  static Path withExtension(Path path, String extension) {
    if (extension(path).equals(extension)) {
      return path;
    }
    String name = String.valueOf(path.getFileName());
    int start = name.lastIndexOf('.') + 1;
    boolean upperCase = name.endsWith(extension(path).toUpperCase(Locale.ROOT));
    return path.resolveSibling(
        name.substring(0, start) + (upperCase ? extension.toUpperCase(Locale.ROOT) : extension));
  }

  static String quoted(Path path) {
    return "'" + path + "'";
  }
}
