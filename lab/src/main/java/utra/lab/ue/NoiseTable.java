package utra.lab.ue;

import java.util.SplittableRandom;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * White Gaussian noise at the cost of a copy: runs from random places in one long draw, I and Q
 * each from its own. It is a pure function of the seed and the sample's index.
 */
public final class NoiseTable {
  private static final int RUN = 2048;
  private static final IqBuffer TABLE = draw(1 << 19);

  private final long seed;

  public NoiseTable(long seed) {
    this.seed = new SplittableRandom(seed).nextLong();
  }

  /** Adds noise whose mean squared magnitude is {@code power} to the first {@code count}. */
  public void addTo(IqBuffer samples, int count, long firstSample, double power) {
    Kernels kernels = Kernels.fastest();
    for (int done = 0; done < count; ) {
      long sample = firstSample + done;
      int within = (int) (sample % RUN);
      int length = Math.min(RUN - within, count - done);
      SplittableRandom places = new SplittableRandom(seed + sample / RUN);
      float gain = (float) Math.sqrt(power) * (places.nextBoolean() ? 1 : -1);
      int ofI = places.nextInt(TABLE.length() - RUN) + within;
      int ofQ = places.nextInt(TABLE.length() - RUN) + within;
      kernels.addScaled(TABLE.re, ofI, gain, samples.re, done, length);
      kernels.addScaled(TABLE.im, ofQ, gain, samples.im, done, length);
      done += length;
    }
  }

  private static IqBuffer draw(int length) {
    IqBuffer table = new IqBuffer(length);
    new WhiteNoise(0).addTo(table, 0, length, 1);
    return table;
  }
}
