package utra.rx.channel;

import utra.dsp.kernel.Buffers;

/** Medians by selection (Hoare's), which takes a fraction of the time and the code of a sort. */
final class Medians {
  private Medians() {}

  /** Of an even count, the higher of the two in the middle. */
  static float of(float[] values) {
    float[] work = Buffers.STEP.floats(values.length);
    System.arraycopy(values, 0, work, 0, work.length);
    int middle = work.length / 2;
    int low = 0;
    int high = work.length - 1;
    while (low < high) {
      float pivot = work[middle];
      int up = low;
      int down = high;
      while (up <= down) {
        while (work[up] < pivot) {
          up++;
        }
        while (work[down] > pivot) {
          down--;
        }
        if (up <= down) {
          float lower = work[down];
          work[down--] = work[up];
          work[up++] = lower;
        }
      }
      low = down < middle ? up : low;
      high = up > middle ? down : high;
    }
    return work[middle];
  }
}
