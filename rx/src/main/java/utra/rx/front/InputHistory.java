package utra.rx.front;

import utra.core.SampleFormat;
import utra.core.air.Codecs;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The newest input at its own rate: enough for any carrier's window and its margin. It keeps the
 * bytes, and converts only what is read.
 */
public final class InputHistory {
  /** A window, and its margin at the lowest chip rate. */
  private static final double KEPT_SECONDS = 0.105;

  private static final int BLOCK = FrontEnd.MAX_BLOCK_SAMPLES;
  private static final int CHUNK = 2048;

  private final double rateHz;
  private final SampleFormat format;
  private final SampleCodec codec;
  private final int sampleBytes;
  private final byte[][] blocks;
  private final IqBuffer dc;
  private final byte[] chunk;
  private final IqBuffer decoded = new IqBuffer(CHUNK);
  private long received;

  /** The end of the last block that held more than zeros or DC. */
  private long silentFrom;

  public InputHistory(double rateHz, SampleFormat format) {
    this.format = format;
    this.rateHz = rateHz;
    codec = Codecs.of(format);
    sampleBytes = format.bytesPerSample();
    // The input runs ahead of a window's end by up to a block, and the oldest is only partly used.
    blocks = new byte[(int) (KEPT_SECONDS * rateHz) / BLOCK + 3][BLOCK * sampleBytes];
    dc = new IqBuffer(blocks.length);
    chunk = new byte[CHUNK * sampleBytes];
  }

  public double rateHz() {
    return rateHz;
  }

  long received() {
    return received;
  }

  boolean isSilentSince(double seconds) {
    return (double) silentFrom <= seconds * rateHz;
  }

  /** It will read without its DC. Only the last block of the input may be short. */
  void add(SampleBlock block) {
    add(block, block.dcRe, block.dcIm);
  }

  /** For measuring: removing the DC would put some into every silence. */
  public void addAsRecorded(SampleBlock block) {
    add(block, 0, 0);
  }

  private void add(SampleBlock block, float dcRe, float dcIm) {
    int place = placeOf(received);
    System.arraycopy(block.bytes, 0, blocks[place], 0, block.samples * sampleBytes);
    dc.re[place] = dcRe;
    dc.im[place] = dcIm;
    received += block.samples;
    silentFrom = block.constant ? silentFrom : received;
  }

  void copyFrom(InputHistory other) {
    for (int i = 0; i < blocks.length; i++) {
      System.arraycopy(other.blocks[i], 0, blocks[i], 0, blocks[i].length);
    }
    other.dc.copyTo(0, dc, 0, dc.length());
    received = other.received;
    silentFrom = other.silentFrom;
  }

  /**
   * Fills {@code out} from sample {@code first} of the input on. What is not held reads as zero.
   */
  public synchronized void read(long first, IqBuffer out) {
    long oldest = (received / BLOCK + 1 - blocks.length) * BLOCK;
    long from = Math.max(first, Math.max(0, oldest));
    long to = Math.min(first + out.length(), received);
    if (to - from < out.length()) {
      out.clear();
    }
    while (from < to) {
      int place = placeOf(from);
      int at = (int) (from % BLOCK);
      int count = (int) Math.min(to - from, Math.min(CHUNK, BLOCK - at));
      System.arraycopy(blocks[place], at * sampleBytes, chunk, 0, count * sampleBytes);
      // So few samples are read that the vector twins would never repay their compiling.
      codec.decode(chunk, count, decoded, Kernels.scalar());
      codec.zeroInvalid(decoded, count);
      subtract(decoded.re, count, dc.re[place]);
      subtract(decoded.im, count, dc.im[place]);
      decoded.copyTo(0, out, (int) (from - first), count);
      from += count;
    }
  }

  /** The input that the newest window was made of, with I and Q in their order. */
  public Excerpt during(Window window, boolean swapped) {
    double scale = rateHz / window.carrier().sampleRateHz();
    long first = Math.round((double) window.start() * scale);
    long end = Math.min(received, Math.round((double) window.end() * scale));
    IqBuffer samples = new IqBuffer((int) (end - first));
    read(first, samples);
    if (swapped) {
      samples.swapIAndQ();
    }
    return new Excerpt(samples, rateHz, (double) first / rateHz, format);
  }

  private int placeOf(long sample) {
    return (int) (sample / BLOCK % blocks.length);
  }

  private static void subtract(float[] values, int count, float offset) {
    for (int i = 0; i < count; i++) {
      values[i] -= offset;
    }
  }
}
