package utra.io.file;

import java.nio.file.Path;
import java.util.Locale;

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

  public static String quoted(Path path) {
    return "'" + path + "'";
  }

  /** Text out of a file, cut short, with its control characters spelled out. */
  public static String excerpt(String text) {
    String start = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    StringBuilder shown = new StringBuilder("\"");
    for (char c : start.replace('\t', ' ').toCharArray()) {
      shown.append(Character.isISOControl(c) ? String.format("\\u%04x", (int) c) : c);
    }
    return shown.append('"').toString();
  }
}
