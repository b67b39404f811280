package utra.io.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Room on a disk, held by a nameless file, so that a recording can be closed when it is full. */
public final class SpareRoom {
  private static final int BYTES = 32 << 10;

  private OutputStream holder = OutputStream.nullOutputStream();

  /** Takes as much of it as the disk of that file has. */
  public void holdBeside(Path file) {
    byte[] filling = new byte[BYTES];
    new SplittableRandom(0).nextBytes(filling); // A disk that compresses stores no zeros.
    try {
      Path folder = file.toRealPath().resolveSibling(".");
      holder =
          Files.newOutputStream(
              Files.createTempFile(folder, ".utra-", ".tmp"), WRITE, DELETE_ON_CLOSE);
      holder.write(filling);
    } catch (IOException e) {
      // The samples will meet the same failure, and report it.
    }
  }

  public void release() {
    try {
      holder.close();
    } catch (IOException e) {
      // Nothing in it is wanted.
    }
  }
}
