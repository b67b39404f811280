package utra.rx.front;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSource;
import utra.core.air.Codecs;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Hands an input on in stretches that have no stated gap, and keeps its newest samples as they were
 * recorded, so that what a receiver finds in them can be measured at the input's own rate. As a
 * source it ends with each stretch.
 */
public final class InputRing implements SampleSource {
  private static final double MOST_SECONDS = 0.2;
  private static final double MOST_BYTES = 64e6;
  private static final int BLOCK = 8192;

  private final SampleSource source;
  private final double startSeconds;
  private final boolean swapped;
  private final SampleCodec codec;
  private final int sampleBytes;
  private final byte[][] blocks;
  private final byte[] chunk;
  private final IqBuffer decoded = new IqBuffer(BLOCK);
  private final InputLevel level = new InputLevel();
  private Kernels kernels = Kernels.scalar();
  private long received;
  private long position;
  private long stretchStart;
  private int gapsPassed;
  private boolean ended;

  /** The source's first sample has the time {@code startSeconds}; if swapped, Q comes first. */
  public InputRing(SampleSource source, double startSeconds, boolean swapped) {
    this.startSeconds = startSeconds;
    this.source = source;
    this.swapped = swapped;
    codec = Codecs.of(source.format());
    sampleBytes = source.format().bytesPerSample();
    double samples = Math.min(MOST_SECONDS * sampleRateHz(), MOST_BYTES / sampleBytes);
    blocks = new byte[(int) samples / BLOCK + 1][0];
    chunk = new byte[BLOCK * sampleBytes];
  }

  /** At the start: the input's length in seconds, if it is under half of what is kept. */
  public OptionalDouble readAhead() {
    while ((double) received < keptSeconds() / 2 * sampleRateHz()) {
      if (!receive()) {
        return OptionalDouble.of((double) received / sampleRateHz());
      }
    }
    return OptionalDouble.empty();
  }

  public void use(Kernels chosen) {
    kernels = chosen;
  }

  /** How much is kept. */
  public double keptSeconds() {
    return (blocks.length - 1.0) * BLOCK / sampleRateHz();
  }

  /** How far it has been read. */
  public double seconds() {
    return startSeconds + (double) position / sampleRateHz();
  }

  public InputLevel level() {
    return level;
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    if (position == received && !receive()) {
      return -1;
    }
    // A gap may have been stated only with the samples that were just received.
    long end = Math.min(received, nextGap().map(SampleGap::firstSample).orElse(received));
    if (end <= position) {
      return -1;
    }
    int at = (int) (position % BLOCK);
    int count = (int) Math.min(Math.min(maxSamples, BLOCK - at), end - position);
    System.arraycopy(blockOf(position), at * sampleBytes, bytes, 0, count * sampleBytes);
    position += count;
    return count;
  }

  /** False if a gap is known to end this stretch sooner. */
  public boolean lastsAtLeast(double seconds) {
    return nextGap().stream()
        .allMatch(gap -> (double) (gap.firstSample() - position) >= seconds * sampleRateHz());
  }

  /** Goes on after the gap that ends this stretch. False at the end of the input. */
  public boolean nextStretch() {
    Optional<SampleGap> gap = nextGap();
    gapsPassed++;
    long next = gap.map(SampleGap::endSample).orElse(received);
    while (received <= next) {
      if (!receive()) {
        position = received;
        return false;
      }
    }
    position = Math.max(position, next);
    stretchStart = position;
    return true;
  }

  /** What is kept of this stretch, until more is read. */
  public Excerpt kept() {
    long oldest = (received / BLOCK + 1 - blocks.length) * BLOCK;
    long first = Math.max(stretchStart, oldest);
    long end = position;
    SampleReader reader = (from, out) -> decode(first + from, first, end, out);
    double rateHz = sampleRateHz();
    return new Excerpt(reader, (int) (end - first), rateHz, startSeconds + (double) first / rateHz)
        .using(kernels);
  }

  @Override
  public SampleFormat format() {
    return source.format();
  }

  @Override
  public double sampleRateHz() {
    return source.sampleRateHz();
  }

  private Optional<SampleGap> nextGap() {
    List<SampleGap> gaps = source.gaps();
    return gapsPassed < gaps.size() ? Optional.of(gaps.get(gapsPassed)) : Optional.empty();
  }

  private boolean receive() {
    int at = (int) (received % BLOCK);
    int count = ended ? -1 : source.read(chunk, BLOCK - at);
    ended = count < 0;
    if (ended) {
      return false;
    }
    if (swapped) {
      swapHalves(count);
    }
    System.arraycopy(chunk, 0, blockOf(received), at * sampleBytes, count * sampleBytes);
    received += count;
    codec.decode(chunk, count, decoded, kernels);
    level.add(decoded, count, codec, kernels);
    return true;
  }

  private void swapHalves(int count) {
    int half = sampleBytes / 2;
    for (int sample = 0; sample < count * sampleBytes; sample += sampleBytes) {
      for (int i = sample; i < sample + half; i++) {
        byte first = chunk[i];
        chunk[i] = chunk[i + half];
        chunk[i + half] = first;
      }
    }
  }

  /** Samples outside those from {@code least} up to {@code end} read as zero. */
  private void decode(long first, long least, long end, IqBuffer out) {
    long from = Math.max(first, least);
    long to = Math.min(first + out.length(), end);
    if (to - from < out.length()) {
      out.clear();
    }
    while (from < to) {
      int at = (int) (from % BLOCK);
      int count = (int) Math.min(to - from, BLOCK - at);
      System.arraycopy(blockOf(from), at * sampleBytes, chunk, 0, count * sampleBytes);
      codec.decode(chunk, count, decoded, kernels);
      codec.zeroInvalid(decoded, count);
      decoded.copyTo(0, out, (int) (from - first), count);
      from += count;
    }
  }

  private byte[] blockOf(long sample) {
    int place = (int) (sample / BLOCK % blocks.length);
    if (blocks[place].length == 0) {
      blocks[place] = new byte[chunk.length];
    }
    return blocks[place];
  }
}
