package utra.io.file;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import utra.core.UtraException;

/**
 * A file's stream that fails at its end if the file has become shorter since it was opened. The
 * system reports that as an ordinary end.
 */
public final class ShrinkWatch extends FilterInputStream {
  private final FileChannel file;
  private final String name;
  private long position;

  /** The most that the file is known to have held. */
  private long heldBytes;

  private ShrinkWatch(FileInputStream in, String name) throws IOException {
    super(in);
    this.name = name;
    file = in.getChannel();
    position = file.position();
    heldBytes = file.size();
  }

  /** A pipe, a device or any other stream is given back as it is. */
  public static InputStream of(InputStream in, String name) {
    // Asking a channel from an interrupted thread would close it.
    boolean interrupted = Thread.interrupted();
    try {
      return in instanceof FileInputStream file && file.getChannel().size() > 0
          ? new ShrinkWatch(file, name)
          : in;
    } catch (IOException e) {
      return in; // Only a file has a position.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** For a reader that opens the file itself, and has come to an end that it did not expect. */
  public static void requireStill(Path path, long bytes) {
    if (path.toFile().length() < bytes && Files.isRegularFile(path)) {
      throw failure(FileNames.quoted(path));
    }
  }

  public static UtraException failure(String name) {
    return UtraException.streamFailed(
        name + " became shorter while it was read",
        "let the program that writes it finish, or read a copy",
        null);
  }

  @Override
  public int read(byte[] bytes, int at, int count) throws IOException {
    int taken = in.read(bytes, at, count);
    if (taken > 0) {
      position += taken;
      heldBytes = Math.max(heldBytes, position);
    } else if (taken < 0 && hasShrunk()) {
      throw failure(name);
    }
    return taken;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public long skip(long count) throws IOException {
    long skipped = in.skip(count);
    position += skipped;
    return skipped;
  }

  private boolean hasShrunk() throws IOException {
    try {
      return file.size() < heldBytes;
    } catch (ClosedChannelException e) {
      return false; // The job is being stopped.
    }
  }
}
