package utra.io.rohde;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import utra.io.file.BlockStream;
import utra.io.samples.Encoding;

/** One channel of an iq-tar's data, scaled, as cf32. */
final class IqTarSamples extends BlockStream {
  private final InputStream in;
  private final Frame frame;
  private final Form form;
  private final Encoding encoding;
  private final double gain;
  private final byte[] stored;

  /** What the numbers of one sample are. */
  enum Form {
    COMPLEX,
    /** Magnitude, and phase in radians. */
    POLAR,
    REAL;

    int numbers() {
      return this == REAL ? 1 : 2;
    }
  }

  /** One sample of every channel, and where the chosen channel's starts in it. */
  record Frame(int bytes, int channelAt) {}

  IqTarSamples(InputStream in, Frame frame, Form form, Encoding encoding, double gain) {
    super(in);
    this.in = in;
    this.frame = frame;
    this.form = form;
    this.encoding = encoding;
    this.gain = gain;
    stored = new byte[BLOCK_BYTES / Math.max(frame.bytes(), 2 * Float.BYTES) * frame.bytes()];
  }

  @Override
  protected void fill(ByteBuffer empty) throws IOException {
    int frames = in.readNBytes(stored, 0, stored.length) / frame.bytes();
    for (int n = 0; n < frames; n++) {
      int at = n * frame.bytes() + frame.channelAt();
      double first = gain * encoding.value(stored, at);
      double second = form == Form.REAL ? 0 : encoding.value(stored, at + encoding.bytes());
      if (form == Form.POLAR) {
        empty.putFloat((float) (first * Math.cos(second)));
        empty.putFloat((float) (first * Math.sin(second)));
      } else {
        empty.putFloat((float) first).putFloat((float) (gain * second));
      }
    }
  }
}
