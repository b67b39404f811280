package utra.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A stream of little-endian bytes that are made a block at a time. */
public abstract class BlockStream extends InputStream {
  public static final int BLOCK_BYTES = 1 << 16;

  private final ByteBuffer block =
      ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN).flip();
  private final Closeable origin;

  public BlockStream(Closeable origin) {
    this.origin = origin;
  }

  /** Puts some bytes into an empty block, and none at the end. */
  protected abstract void fill(ByteBuffer empty) throws IOException;

  @Override
  public int read(byte[] bytes, int at, int count) throws IOException {
    if (!block.hasRemaining()) {
      fill(block.clear());
      if (!block.flip().hasRemaining()) {
        return -1;
      }
    }
    int taken = Math.min(count, block.remaining());
    block.get(bytes, at, taken);
    return taken;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public void close() throws IOException {
    origin.close();
  }
}
