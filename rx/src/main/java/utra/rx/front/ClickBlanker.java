package utra.rx.front;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/**
 * Silences what a notch leaves of a burst's sudden start or end. That click is wide in frequency,
 * and holds as much energy as a whole midamble, but lasts only microseconds.
 */
final class ClickBlanker {
  private static final double BLOCK_SECONDS = 2.5e-6;

  /** To each side. Any part of the shortest burst, a SYNC-DL, has most of one side in the burst. */
  private static final int NEIGHBOURS = 12;

  /** A block of three chips of noise exceeds this multiple of the median about once in 100,000. */
  private static final float OVER_THE_MEDIAN = 6;

  private ClickBlanker() {}

  static void blank(IqBuffer samples, int from, int to, double sampleRateHz) {
    int size = (int) Math.round(BLOCK_SECONDS * sampleRateHz);
    float[] energy = Buffers.STEP.floats((to - from) / size);
    for (int block = 0; block < energy.length; block++) {
      for (int n = from + block * size; n < from + (block + 1) * size; n++) {
        energy[block] += samples.power(n);
      }
    }
    for (int block = 0; block < energy.length; block++) {
      if (standsOut(energy, block, -1) && standsOut(energy, block, 1)) {
        samples.clear(from + block * size, from + (block + 1) * size);
      }
    }
  }

  /** What lies beyond an end counts as loud, since it may be the rest of a burst. */
  private static boolean standsOut(float[] energy, int block, int side) {
    int quieter = 0;
    for (int i = 1, other = block + side; i <= NEIGHBOURS; i++, other += side) {
      if (other >= 0 && other < energy.length && OVER_THE_MEDIAN * energy[other] < energy[block]) {
        quieter++;
      }
    }
    return 2 * quieter > NEIGHBOURS;
  }
}
