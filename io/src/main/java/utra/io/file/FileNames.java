package utra.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a file's name says, and how it appears in a message. */
public final class FileNames {
  private FileNames() {}

  /** In lower case and without the dot; empty if there is none. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** Replaces the extension that the name has, in upper case if that one is. */
  public static Path withExtension(Path path, String extension) {
    if (extension(path).equals(extension)) {
      return path;
    }
    String name = String.valueOf(path.getFileName());
    int start = name.lastIndexOf('.') + 1;
    boolean upperCase = name.endsWith(extension(path).toUpperCase(Locale.ROOT));
    return path.resolveSibling(
        name.substring(0, start) + (upperCase ? extension.toUpperCase(Locale.ROOT) : extension));
  }

  /** The regular file of the same stem with one of these extensions, in either letter case. */
  public static Optional<Path> sibling(Path path, String... extensions) {
    return Stream.of(extensions)
        .flatMap(extension -> Stream.of(extension, extension.toUpperCase(Locale.ROOT)))
        .map(extension -> path.resolveSibling(stem(path) + "." + extension))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The same, or the name that it would have. */
  public static Path siblingOrNew(Path path, String extension) {
    return sibling(path, extension).orElse(path.resolveSibling(stem(path) + "." + extension));
  }

  private static String stem(Path path) {
    return String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** Whether a name that stands in a file leads out of that file's folder, on any system. */
  public static boolean leavesFolder(String name) {
    return name.matches("(?s)([/\\\\]|[A-Za-z]:[/\\\\]).*")
        || List.of(name.split("[/\\\\]")).contains("..");
  }

  /** Whether a file, at the end of its links, is within the folder of the one that names it. */
  public static boolean staysBeside(Path naming, Path named) throws IOException {
    return named.toRealPath().startsWith(naming.toAbsolutePath().resolveSibling(".").toRealPath());
  }

  public static String quoted(Path path) {
    return "'" + path + "'";
  }

  /** Text out of a file, cut short, with its control characters spelled out. */
  public static String excerpt(String text) {
    return excerpt(text, 40);
  }

  public static String excerpt(String text, int mostChars) {
    String start = text.length() > mostChars ? text.substring(0, mostChars) + "..." : text;
    StringBuilder shown = new StringBuilder("\"");
    for (char c : start.replace('\t', ' ').toCharArray()) {
      shown.append(Character.isISOControl(c) ? String.format("\\u%04x", (int) c) : c);
    }
    return shown.append('"').toString();
  }
}
