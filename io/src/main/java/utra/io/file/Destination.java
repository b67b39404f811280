package utra.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import utra.core.UtraException;

/**
 * Where an output's name leads.
 *
 * @param named as the user gave it
 * @param target at the end of its symbolic links; it need not exist
 * @param isStream whether it is a pipe, a device or an open descriptor, which cannot be replaced
 */
public record Destination(Path named, Path target, boolean isStream) {
  /** Refuses a name that cannot be written. */
  public static Destination of(Path named) {
    try {
      return resolve(named);
    } catch (NoSuchFileException e) {
      throw refusal(named, "its folder does not exist", "make the folder, or name another");
    } catch (IOException e) {
      throw refusal(named, IoFailures.reason(e), "check the name and the folder's permissions");
    }
  }

  private static Destination resolve(Path named) throws IOException {
    if (Files.isDirectory(named)) {
      throw refusal(named, "it is a folder", "name a file in it");
    }
    boolean special = isSpecial(named); // This also fails on a loop of links.
    if (Files.exists(named) && !Files.isWritable(named)) {
      throw refusal(named, "it is read-only", "change its permissions, or name another file");
    }
    if (special) {
      return new Destination(named, named, true);
    }
    Path target = named.toAbsolutePath();
    while (true) {
      Path folder = target.resolveSibling(".").toRealPath();
      // Behind /dev/stdout may be a file, but the shell holds that one open.
      if (folder.startsWith("/dev/fd") || (folder.startsWith("/proc") && folder.endsWith("fd"))) {
        return new Destination(named, named, true);
      }
      if (!Files.isSymbolicLink(target)) {
        if (!Files.isWritable(folder)) {
          throw refusal(named, "its folder is read-only", "name a file in another folder");
        }
        return new Destination(named, folder.resolve(target.getFileName()), false);
      }
      target = folder.resolve(Files.readSymbolicLink(target));
    }
  }

  private static boolean isSpecial(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).isOther();
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private static UtraException refusal(Path named, String reason, String cure) {
    return UtraException.badInput("cannot write " + FileNames.quoted(named) + ": " + reason, cure);
  }
}
