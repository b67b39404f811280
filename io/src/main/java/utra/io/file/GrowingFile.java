package utra.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A file that is written at any place, with no buffer. An interrupt does not close it. */
public final class GrowingFile implements Closeable {
  private final RandomAccessFile file;

  public GrowingFile(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  public long length() throws IOException {
    return file.length();
  }

  public void setLength(long bytes) throws IOException {
    file.setLength(bytes);
  }

  public void read(long position, byte[] bytes, int count) throws IOException {
    file.seek(position);
    file.readFully(bytes, 0, count);
  }

  public void write(long position, byte[] bytes) throws IOException {
    from(position).write(bytes);
  }

  /** Writes on from there, until another place is chosen. */
  public OutputStream from(long position) throws IOException {
    file.seek(position);
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        file.write(value);
      }

      @Override
      public void write(byte[] bytes, int at, int count) throws IOException {
        file.write(bytes, at, count);
      }
    };
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
