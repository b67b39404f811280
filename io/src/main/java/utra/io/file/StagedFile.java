package utra.io.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AtomicMoveNotSupportedException;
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
    this(target, hiddenBeside(target, ".tmp"));
  }

  StagedFile(Path target, Path temporary) {
    this.target = target;
    this.temporary = temporary;
    backup = hiddenBeside(target, ".old");
  }

  private static Path hiddenBeside(Path target, String extension) {
    return target.resolveSibling(
        ".utra-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + extension);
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

  public void replaceTarget() throws IOException {
    move(temporary, target);
  }

  /**
   * All or none: each file but the last keeps its predecessor until the later ones are in place.
   */
  static void replaceTargets(List<StagedFile> files) throws IOException {
    if (files.isEmpty()) {
      return;
    }
    StagedFile first = files.get(0);
    boolean backedUp = files.size() > 1 && Files.exists(first.target);
    try {
      if (backedUp) {
        Files.copy(first.target, first.backup, COPY_ATTRIBUTES);
      }
      first.replaceTarget();
    } catch (IOException e) {
      Files.deleteIfExists(first.backup);
      throw e;
    }
    try {
      replaceTargets(files.subList(1, files.size()));
    } catch (IOException e) {
      move(first.target, first.temporary);
      if (backedUp) {
        move(first.backup, first.target);
      }
      throw e;
    }
  }

  /** Links can put the files of one recording on different disks. */
  private static void move(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException e) {
      Files.move(from, to, REPLACE_EXISTING);
    }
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
