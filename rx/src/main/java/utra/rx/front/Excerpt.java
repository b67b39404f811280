package utra.rx.front;

import utra.core.SampleFormat;
import utra.dsp.kernel.IqBuffer;

/**
 * Up to 100 ms of the input as it was recorded. Samples are converted as they are read, since at
 * the highest rate they would take 100 MB together. For one thread at a time.
 */
public final class Excerpt {
  private static final int CHUNK = 512;

  private final SampleReader reader;
  private final int length;
  private final double rateHz;
  private final double startSeconds;
  private final SampleFormat format;
  private final IqBuffer chunk = new IqBuffer(CHUNK);
  private int chunkAt = -CHUNK;

  /** The samples begin {@code startSeconds} into the input. */
  public Excerpt(IqBuffer samples, double rateHz, double startSeconds, SampleFormat format) {
    this(SampleReader.of(samples, 0), samples.length(), rateHz, startSeconds, format);
  }

  Excerpt(
      SampleReader reader, int length, double rateHz, double startSeconds, SampleFormat format) {
    this.reader = reader;
    this.length = length;
    this.rateHz = rateHz;
    this.startSeconds = startSeconds;
    this.format = format;
  }

  public int length() {
    return length;
  }

  public double rateHz() {
    return rateHz;
  }

  public double startSeconds() {
    return startSeconds;
  }

  public SampleFormat format() {
    return format;
  }

  /** Fills all of {@code out}. */
  public void read(int from, IqBuffer out) {
    reader.read(from, out);
  }

  /** That of one sample. It is quick for samples in a row. */
  public float power(int index) {
    if (index < chunkAt || index >= chunkAt + CHUNK) {
      chunkAt = index;
      read(index, chunk);
    }
    return chunk.power(index - chunkAt);
  }

  /** The sample nearest to a time from the start of the input. It may lie outside. */
  public int indexAt(double seconds) {
    return (int) Math.round((seconds - startSeconds) * rateHz);
  }

  public double secondsAt(double index) {
    return startSeconds + index / rateHz;
  }

  public double energy(int from, int to) {
    double energy = 0;
    for (int n = from; n < to; n++) {
      energy += power(n);
    }
    return energy;
  }

  /** The power that rounding to the format adds: a twelfth of a step squared, in I and in Q. */
  public double roundingNoise() {
    double step =
        switch (format) {
          case CS8, CU8 -> 0x1p-7;
          case CS16 -> 0x1p-15;
          case CF32 -> 0;
        };
    return step * step / 6;
  }
}
