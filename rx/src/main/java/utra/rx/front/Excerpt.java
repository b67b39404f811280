package utra.rx.front;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Up to 100 ms of the input as it was recorded. Samples are converted as they are read, since at
 * the highest rate they would take 100 MB together. For one thread at a time.
 */
public final class Excerpt {
  private static final int CHUNK = 2048;

  private final SampleReader reader;
  private final int length;
  private final double rateHz;
  private final double startSeconds;
  private final IqBuffer chunk = new IqBuffer(CHUNK);
  private final float[] chunkPowers = new float[CHUNK];
  private Kernels kernels = Kernels.scalar();
  private long chunkAt = Integer.MIN_VALUE;

  /** The samples begin {@code startSeconds} into the input. */
  Excerpt(SampleReader reader, int length, double rateHz, double startSeconds) {
    this.reader = reader;
    this.length = length;
    this.rateHz = rateHz;
    this.startSeconds = startSeconds;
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

  public double seconds() {
    return length / rateHz;
  }

  /** The twins for what is computed of it. */
  public Kernels kernels() {
    return kernels;
  }

  public Excerpt using(Kernels chosen) {
    kernels = chosen;
    return this;
  }

  /** What it has from a time on. A slot's length before its start can still be read. */
  public Excerpt from(double seconds) {
    int skipped = Math.max(0, Math.min(length, indexAt(seconds)));
    SampleReader later = (from, out) -> reader.read(from + skipped, out);
    return new Excerpt(later, length - skipped, rateHz, secondsAt(skipped)).using(kernels);
  }

  /** Fills all of {@code out}. */
  public void read(int from, IqBuffer out) {
    reader.read(from, out);
  }

  /** Those of {@code count} samples. */
  public void powers(int from, int count, float[] out) {
    for (int done = 0; done < count; ) {
      int at = hold(from + done);
      int run = Math.min(count - done, CHUNK - at);
      System.arraycopy(chunkPowers, at, out, done, run);
      done += run;
    }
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
    for (int n = from; n < to; ) {
      int at = hold(n);
      int run = Math.min(to - n, CHUNK - at);
      energy += kernels.sum(chunkPowers, at, run);
      n += run;
    }
    return energy;
  }

  /** Where a sample's power lies in the chunk, which is read anew if it lacks that sample. */
  private int hold(int index) {
    if (index < chunkAt || index >= chunkAt + CHUNK) {
      chunkAt = index;
      read(index, chunk);
      for (int n = 0; n < CHUNK; n++) {
        chunkPowers[n] = chunk.re[n] * chunk.re[n] + chunk.im[n] * chunk.im[n];
      }
    }
    return (int) (index - chunkAt);
  }
}
