package utra.rx.front;

import java.util.Arrays;
import utra.core.SampleFormat;
import utra.core.air.Codecs;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The newest input at its own rate: enough for any carrier's window and its margin. It keeps the
 * bytes, and converts only what is read. Floats that would take more room than 16 bits do at the
 * highest rate are kept in 16 bits, with a scale for each chunk: that adds noise at about -80 dB.
 */
public final class InputHistory {
  /** A window, and its margin at the lowest chip rate. */
  private static final double KEPT_SECONDS = 0.105;

  /** What is kept is then 52 MB at the most. */
  private static final double MOST_BYTES_A_SECOND = 4 * 122.88e6;

  private static final int BLOCK = FrontEnd.MAX_BLOCK_SAMPLES;
  private static final int CHUNK = 2048;
  private static final int CHUNKS_A_BLOCK = BLOCK / CHUNK;

  private final double rateHz;
  private final SampleFormat format;
  private final boolean packed;
  private final SampleCodec codec;
  private final int sampleBytes;

  /** Each is made when the input first reaches it. */
  private final byte[][] blocks;

  private final float[] scales;
  private final IqBuffer dc;
  private final byte[] chunk;
  private final IqBuffer decoded = new IqBuffer(CHUNK);
  private TimeBase timeBase;
  private long received;

  /** The end of the last block that was skipped. */
  private long skippedTo;

  /** The end of the last block that held more than zeros or DC. */
  private long silentFrom;

  public InputHistory(double rateHz, SampleFormat format) {
    this.format = format;
    this.rateHz = rateHz;
    timeBase = new TimeBase(rateHz);
    packed = format == SampleFormat.CF32 && rateHz * format.bytesPerSample() > MOST_BYTES_A_SECOND;
    SampleFormat kept = packed ? SampleFormat.CS16 : format;
    codec = Codecs.of(kept);
    sampleBytes = kept.bytesPerSample();
    // The input runs ahead of a window's end by up to a block, and the oldest is only partly used.
    blocks = new byte[(int) (KEPT_SECONDS * rateHz) / BLOCK + 3][0];
    scales = new float[blocks.length * CHUNKS_A_BLOCK];
    Arrays.fill(scales, 1);
    dc = new IqBuffer(blocks.length);
    chunk = new byte[CHUNK * format.bytesPerSample()];
  }

  public double rateHz() {
    return rateHz;
  }

  /** Whether it takes so much memory that a job should not hold two. */
  boolean isLarge() {
    return rateHz * sampleBytes > MOST_BYTES_A_SECOND / 2;
  }

  /** All that is read from now on is in true time. */
  void keepTo(TimeBase shared) {
    timeBase = shared;
  }

  long received() {
    return received;
  }

  boolean isSilentSince(double seconds) {
    return (double) timeBase.trueSamples(silentFrom) <= seconds * rateHz;
  }

  /** Whether gaps take all of the time between two true times. */
  boolean lacksAll(double fromSeconds, double toSeconds) {
    double missing = timeBase.missingSeconds(fromSeconds, toSeconds);
    return missing > 0 && missing > toSeconds - fromSeconds - 1 / rateHz;
  }

  /** Only the last block of the input may be short. */
  void add(SampleBlock block) {
    int place = placeOf(received);
    if (packed) {
      pack(block, place);
    } else {
      System.arraycopy(block.bytes, 0, blockAt(place), 0, block.samples * sampleBytes);
    }
    dc.re[place] = block.dcRe;
    dc.im[place] = block.dcIm;
    received += block.samples;
    silentFrom = block.constant ? silentFrom : received;
  }

  /** Passes over a whole block. It must not be read before {@link #keptSamples} more have come. */
  void skip() {
    received += BLOCK;
    skippedTo = received;
    silentFrom = received;
  }

  /** False while it holds an older block in the place of one that was skipped. */
  boolean isWhole() {
    return skippedTo == 0 || received - skippedTo >= keptSamples();
  }

  /** How far back it reaches, at the most. */
  long keptSamples() {
    return (long) blocks.length * BLOCK;
  }

  private void pack(SampleBlock block, int place) {
    int floatBytes = format.bytesPerSample();
    for (int at = 0; at < block.samples; at += CHUNK) {
      int count = Math.min(CHUNK, block.samples - at);
      System.arraycopy(block.bytes, at * floatBytes, chunk, 0, count * floatBytes);
      SampleCodec.CF32.decode(chunk, count, decoded, Kernels.fastest());
      SampleCodec.CF32.zeroInvalid(decoded, count);
      float peak = Math.max(peak(decoded.re, count), peak(decoded.im, count));
      // A power of two, so that floats which were made from 16 bits lose nothing.
      float scale = Math.scalb(2f, Math.getExponent(Math.max(peak, Float.MIN_NORMAL)));
      codec.encode(decoded, count, 1 / scale, chunk, Kernels.fastest());
      System.arraycopy(chunk, 0, blockAt(place), at * sampleBytes, count * sampleBytes);
      scales[place * CHUNKS_A_BLOCK + at / CHUNK] = scale;
    }
  }

  void copyFrom(InputHistory other) {
    for (int i = 0; i < blocks.length; i++) {
      System.arraycopy(other.blocks[i], 0, blockAt(i), 0, other.blocks[i].length);
    }
    System.arraycopy(other.scales, 0, scales, 0, scales.length);
    other.dc.copyTo(0, dc, 0, dc.length());
    received = other.received;
    skippedTo = other.skippedTo;
    silentFrom = other.silentFrom;
  }

  /**
   * Fills {@code out} from sample {@code first} of the input on, without its DC. What is not held
   * reads as zero.
   */
  public void read(long first, IqBuffer out) {
    // So few samples are read that the vector twins would never repay their compiling.
    read(first, out, Kernels.scalar());
  }

  void read(long first, IqBuffer out, Kernels kernels) {
    read(first, out, 1, kernels);
  }

  private void read(long first, IqBuffer out, float dcShare, Kernels kernels) {
    timeBase.read((from, part) -> decode(from, part, dcShare, kernels), first, out);
  }

  private synchronized void decode(long first, IqBuffer out, float dcShare, Kernels kernels) {
    long oldest = (received / BLOCK + 1 - blocks.length) * BLOCK;
    long from = Math.max(first, Math.max(0, oldest));
    long to = Math.min(first + out.length(), received);
    if (to - from < out.length()) {
      out.clear();
    }
    while (from < to) {
      int place = placeOf(from);
      int at = (int) (from % BLOCK);
      int count = (int) Math.min(to - from, CHUNK - at % CHUNK);
      System.arraycopy(blockAt(place), at * sampleBytes, chunk, 0, count * sampleBytes);
      codec.decode(chunk, count, decoded, kernels);
      codec.zeroInvalid(decoded, count);
      float scale = scales[place * CHUNKS_A_BLOCK + at / CHUNK];
      scaleAndSubtract(decoded.re, count, scale, dcShare * dc.re[place]);
      scaleAndSubtract(decoded.im, count, scale, dcShare * dc.im[place]);
      decoded.copyTo(0, out, (int) (from - first), count);
      from += count;
    }
  }

  /**
   * The input that the newest window was made of, with I and Q in their order. It has its DC, since
   * removing that would put some into every silence. It is good for as long as the window is.
   */
  public Excerpt during(Window window, boolean swapped) {
    double scale = rateHz / window.carrier().sampleRateHz();
    long first = Math.round((double) window.start() * scale);
    long end = Math.min(timeBase.trueSamples(received), Math.round((double) window.end() * scale));
    SampleReader reader =
        (from, out) -> {
          read(first + from, out, 0, Kernels.scalar());
          if (swapped) {
            out.swapIAndQ();
          }
        };
    return new Excerpt(reader, (int) (end - first), rateHz, (double) first / rateHz);
  }

  private byte[] blockAt(int place) {
    if (blocks[place].length == 0) {
      blocks[place] = Buffers.JOB.bytes(BLOCK * sampleBytes);
    }
    return blocks[place];
  }

  private int placeOf(long sample) {
    return (int) (sample / BLOCK % blocks.length);
  }

  private static float peak(float[] values, int count) {
    float peak = 0;
    for (int i = 0; i < count; i++) {
      float size = Math.abs(values[i]);
      peak = size > peak ? size : peak;
    }
    return peak;
  }

  private static void scaleAndSubtract(float[] values, int count, float scale, float offset) {
    for (int i = 0; i < count; i++) {
      values[i] = scale * values[i] - offset;
    }
  }
}
