package utra.io.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A file under a temporary name beside its target, from where one rename puts it in place. */
public final class StagedFile {
  private final Path target;
  private final Path temporary;
  private final Path backup;

  public StagedFile(Path target) {
    this.target = target;
    String stem = ".utra-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    temporary = target.resolveSibling(stem + ".tmp");
    backup = target.resolveSibling(stem + ".old");
  }

  Path target() {
    return target;
  }

  public OutputStream create() throws IOException {
    Files.createFile(temporary);
    OutputStream out = new FileOutputStream(temporary.toFile());
    inheritAccess();
    return out;
  }

  private void inheritAccess() {
    PosixFileAttributeView view =
        Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
    if (view == null || !Files.exists(target)) {
      return;
    }
    try {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException e) {
      // Only root may give a file away, and FAT keeps no permissions.
    }
  }

  void backUpTarget() throws IOException {
    Files.copy(target, backup, COPY_ATTRIBUTES);
  }

  public void replaceTarget() throws IOException {
    Files.move(temporary, target, ATOMIC_MOVE);
  }

  void restoreTarget() throws IOException {
    Files.move(backup, target, ATOMIC_MOVE);
  }

  public void deleteTemporaries() {
    for (Path path : List.of(temporary, backup)) {
      try {
        Files.deleteIfExists(path);
      } catch (IOException e) {
        // The failure that led here is the one to report.
      }
    }
  }
}
