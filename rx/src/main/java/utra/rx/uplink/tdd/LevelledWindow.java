package utra.rx.uplink.tdd;

import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * A window through a short RRC filter, which knows where it is louder than its noise. Its parts are
 * read at a power of 1, so a weak UE beside a loud downlink counts as much.
 */
final class LevelledWindow {
  /** The level is taken, and set, over so many samples. */
  static final int BLOCK = 32 * Window.SAMPLES_PER_CHIP;

  /** A guard period of 96 chips holds two whole blocks. */
  private static final int QUIET_BLOCKS = 2;

  /** The shortest burst has 128 chips. */
  private static final int LOUD_BLOCKS = 4;

  /** The quietest place in noise has 2/3 of its mean, so this passes a burst 5 dB under noise. */
  private static final double OVER_QUIETEST = 2;

  /** A window of a sub-frame or more holds a guard period in either option. */
  private static final double SURE_GUARD_SECONDS = 0.005;

  private static final double SILENT_POWER = 1e-20;
  private static final int HALF_TAPS = 8;
  private static final float[] TAPS = taps();

  private IqBuffer filtered = new IqBuffer(0);
  private float[] powers = new float[0];
  private Kernels kernels = Kernels.scalar();
  private int blocks;
  private double loudPower;
  private long start;

  /** Block 0 lies just before the window, so that a burst at its very start has a peak. */
  void load(Window window) {
    kernels = window.kernels();
    start = window.start() - BLOCK;
    blocks = window.length() / BLOCK + 2;
    if (powers.length < blocks) {
      filtered = new IqBuffer(blocks * BLOCK);
      powers = new float[blocks];
    }
    int from = Window.MARGIN - BLOCK - HALF_TAPS;
    kernels.fir(window.samples().re, from, TAPS, filtered.re, 0, blocks * BLOCK);
    kernels.fir(window.samples().im, from, TAPS, filtered.im, 0, blocks * BLOCK);
    IqBuffer energy = new IqBuffer(1);
    for (int block = 0; block < blocks; block++) {
      kernels.correlate(filtered, block * BLOCK, filtered, block * BLOCK, BLOCK, energy, 0);
      powers[block] = energy.re[0] / BLOCK;
    }
    boolean hasGuard = window.length() >= SURE_GUARD_SECONDS * window.carrier().sampleRateHz();
    loudPower = SILENT_POWER + (hasGuard ? OVER_QUIETEST * quietest() : 0);
  }

  Kernels kernels() {
    return kernels;
  }

  int blocks() {
    return blocks;
  }

  /** Of a block's first sample, in the whole input. */
  long positionOf(int block) {
    return start + (long) block * BLOCK;
  }

  int blockAt(double position) {
    return (int) Math.max(0, (position - (double) start) / BLOCK);
  }

  /** The first block from this one on at which a burst may lie; {@link #blocks} if none. */
  int nextLoud(int from) {
    int block = from;
    while (block < blocks && mean(block, LOUD_BLOCKS) <= loudPower) {
      block++;
    }
    return block;
  }

  /** Fills {@code out} with whole blocks, each at a power of 1. */
  void read(int firstBlock, IqBuffer out) {
    out.clear();
    int count = Math.min(out.length() / BLOCK, blocks - firstBlock);
    for (int i = 0; i < count; i++) {
      float gain = (float) (1 / Math.sqrt(powers[firstBlock + i] + SILENT_POWER));
      kernels.addScaled(filtered.re, (firstBlock + i) * BLOCK, gain, out.re, i * BLOCK, BLOCK);
      kernels.addScaled(filtered.im, (firstBlock + i) * BLOCK, gain, out.im, i * BLOCK, BLOCK);
    }
  }

  private double quietest() {
    double least = Double.POSITIVE_INFINITY;
    for (int block = 1; block + QUIET_BLOCKS < blocks; block++) {
      least = Math.min(least, mean(block, QUIET_BLOCKS));
    }
    return least;
  }

  private double mean(int from, int count) {
    double sum = 0;
    for (int block = from; block < Math.min(blocks, from + count); block++) {
      sum += powers[block];
    }
    return sum / count;
  }

  private static float[] taps() {
    float[] taps = new float[2 * HALF_TAPS + 1];
    for (int i = 0; i < taps.length; i++) {
      double chips = (double) (i - HALF_TAPS) / Window.SAMPLES_PER_CHIP;
      taps[i] = (float) (RootRaisedCosine.pulse(chips) / Window.SAMPLES_PER_CHIP);
    }
    return taps;
  }
}
