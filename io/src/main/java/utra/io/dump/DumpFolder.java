package utra.io.dump;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import utra.core.UtraException;
import utra.io.file.FileNames;

/**
 * The folder that a dump goes into. It may hold other files. Only an earlier dump's are replaced,
 * which are those that its index lists, if they still have their size.
 */
final class DumpFolder {
  /** Names that a system, or the dump itself, gives another meaning. */
  private static final Pattern RESERVED =
      Pattern.compile("(?is).*\\.(npy|json)|\\..*|.*\\.|(con|prn|aux|nul|(com|lpt)\\d)(\\..*)?");

  private static final Pattern NOT_PLAIN = Pattern.compile("[^\\p{L}\\p{M}\\p{N}_.+-]");

  private final Path root;
  private final boolean isNew;

  /** By name within the folder: the size in bytes. */
  private final Map<String, Long> earlier = new HashMap<>();

  DumpFolder(Path root) throws IOException {
    this.root = root;
    isNew = !Files.exists(root, NOFOLLOW_LINKS);
    if (!isNew && !Files.isDirectory(root)) {
      throw refusal(root, "is not a folder");
    }
    Path index = root.resolve(DumpIndex.NAME);
    if (Files.exists(index, NOFOLLOW_LINKS)) {
      earlier.putAll(
          DumpIndex.files(index).orElseThrow(() -> refusal(index, "is not a dump's index")));
      earlier.put(DumpIndex.NAME, Files.size(index));
    }
    if (isNew) {
      Files.createDirectories(root);
    }
  }

  /** The name of a cell's or channel's folder. It stays in its parent, and is its own. */
  static String folderName(String name) {
    String plain = NOT_PLAIN.matcher(name).replaceAll(odd -> escaped(odd.group()));
    return plain.isEmpty() || RESERVED.matcher(plain).matches()
        ? "@" + plain.replace(".", escaped("."))
        : plain;
  }

  /** Refuses a file that would replace, or lie behind, something that is not a dump's. */
  void requireFree(String name) throws IOException {
    Path file = root.resolve(name);
    for (Path folder = root.resolve(name).getParent();
        folder != null && !folder.equals(root);
        folder = folder.getParent()) {
      if (Files.exists(folder, NOFOLLOW_LINKS) && !Files.isDirectory(folder, NOFOLLOW_LINKS)) {
        throw refusal(folder, "is a file or a link, where the dump needs a folder");
      }
    }
    if (Files.exists(file, NOFOLLOW_LINKS) && !isEarlier(name)) {
      throw refusal(file, "is in the way, and is not a dump's");
    }
  }

  /** Puts finished files, by their names, in place of the earlier dump. */
  void replace(Map<String, Path> files) throws IOException {
    for (String name : files.keySet()) {
      requireFree(name);
    }
    for (String name : earlier.keySet()) {
      if (!files.containsKey(name) && isEarlier(name)) {
        Files.delete(root.resolve(name));
        deleteEmptyFolders(root.resolve(name));
      }
    }
    for (Map.Entry<String, Path> file : files.entrySet()) {
      Path target = root.resolve(file.getKey());
      if (!Files.isDirectory(target.resolveSibling(""))) {
        Files.createDirectories(target.resolveSibling(""));
      }
      Files.move(file.getValue(), target, ATOMIC_MOVE);
    }
  }

  List<Path> earlierFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : earlier.keySet()) {
      if (isEarlier(name)) {
        files.add(root.resolve(name));
      }
    }
    return files;
  }

  /** Leaves no trace of a dump that was given up. */
  void deleteIfNew() throws IOException {
    if (isNew) {
      Files.deleteIfExists(root);
    }
  }

  /** An index is a user's file too, so a name in it counts only if it leads straight down. */
  private boolean isEarlier(String name) throws IOException {
    Path file;
    try {
      file = root.toRealPath().resolve(name);
    } catch (InvalidPathException e) {
      return false;
    }
    return Files.isRegularFile(file, NOFOLLOW_LINKS)
        && file.toRealPath().equals(file)
        && file.startsWith(root.toRealPath())
        && (name.equals(DumpIndex.NAME) || name.endsWith(".npy"))
        && Files.size(file) == earlier.getOrDefault(name, -1L);
  }

  private void deleteEmptyFolders(Path file) throws IOException {
    try {
      for (Path folder = file.getParent();
          folder != null && !folder.equals(root);
          folder = folder.getParent()) {
        Files.delete(folder);
      }
    } catch (DirectoryNotEmptyException e) {
      // It and those above it are still in use.
    }
  }

  private static String escaped(String character) {
    return HexFormat.of().withPrefix("%").withUpperCase().formatHex(character.getBytes(UTF_8));
  }

  private static UtraException refusal(Path path, String reason) {
    return UtraException.badInput(
        "cannot write the dump: " + FileNames.quoted(path) + " " + reason,
        "move it away, or name another folder");
  }
}
