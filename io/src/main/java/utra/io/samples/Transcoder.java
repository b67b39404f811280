package utra.io.samples;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import utra.io.file.BlockStream;

/** Takes one of several interleaved channels, and puts it in its encoding's delivered format. */
final class Transcoder extends BlockStream {
  private final InputStream in;
  private final Encoding encoding;
  private final int frameBytes;
  private final int channelAt;
  private final LongConsumer leftOver;
  private final Opening input;
  private final byte[] stored = new byte[BLOCK_BYTES / 2];
  private int held;
  private boolean overflowed;

  /** {@code leftOver} is told the bytes that follow the last whole sample. */
  Transcoder(
      InputStream in,
      Encoding encoding,
      int channels,
      int channel,
      LongConsumer leftOver,
      Opening input) {
    super(in);
    this.in = in;
    this.encoding = encoding;
    this.leftOver = leftOver;
    this.input = input;
    frameBytes = 2 * encoding.bytes() * channels;
    channelAt = 2 * encoding.bytes() * channel;
  }

  @Override
  protected void fill(ByteBuffer empty) throws IOException {
    while (held < frameBytes) {
      int count = in.read(stored, held, stored.length - held);
      if (count < 0) {
        leftOver.accept(held);
        return;
      }
      held += count;
    }
    int at = 0;
    for (; at + frameBytes <= held; at += frameBytes) {
      deliver(at + channelAt, empty);
      deliver(at + channelAt + encoding.bytes(), empty);
    }
    held -= at;
    System.arraycopy(stored, at, stored, 0, held);
  }

  private void deliver(int at, ByteBuffer to) {
    encoding.deliver(stored, at, to);
    if (!overflowed && encoding.overflows(stored, at)) {
      overflowed = true;
      input.warn(
          input.name()
              + " has values beyond the "
              + encoding.usedBits()
              + " bits of "
              + encoding.id()
              + "; if it uses all of its bits, give --format cs"
              + 8 * encoding.bytes());
    }
  }
}
