package utra.rx.search;

import java.util.Arrays;
import utra.dsp.filter.GolayCorrelator;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * The PSC filter's power at one tuning, summed over the frames, for the timings of one slot at a
 * time. For one thread.
 */
final class PscSums {
  static final int SLOT = 2560 * Window.SAMPLES_PER_CHIP;
  static final int SLOTS = 15;

  /** A row has the slot's timings from index 1, and a neighbour at each end to tell a peak by. */
  static final int ROW = SLOT + 2;

  /** How far a clock error may move a timing from where it is at the middle of the window. */
  private static final int MOST_DRIFT = 256;

  private static final int SPAN = ROW + 2 * MOST_DRIFT + FilteredWindow.SCH_SAMPLES;

  /** The PSC is a generalised hierarchical Golay sequence (TS 25.223 7.1). */
  private final GolayCorrelator filter;

  private final Downmixer mixer = new Downmixer(SPAN);
  private final IqBuffer matched = Buffers.JOB.iq(SPAN);
  private final float[] power = Buffers.JOB.floats(SPAN);
  private final float[] scratch = Buffers.JOB.floats(SPAN);
  private float[][] rows = new float[0][];

  PscSums(Kernels kernels) {
    filter = new GolayCorrelator(kernels);
  }

  /** A row for each clock error, good until the next call. */
  float[][] ofSlot(FilteredWindow filtered, PscTuning tuning, int slot) {
    double fromCentreHz = tuning.offsetHz() - filtered.centreHz();
    int[] drifts = new int[tuning.clockErrors().size()];
    clearRows(drifts.length);
    for (int at = slot * SLOT; at < filtered.length(); at += SLOTS * SLOT) {
      int reach = 0;
      for (int i = 0; i < drifts.length; i++) {
        double fromMiddle = at + (SLOT - filtered.length()) / 2.0;
        drifts[i] = (int) Math.round(tuning.clockErrors().get(i) * fromMiddle);
        reach = Math.max(reach, Math.abs(drifts[i]));
      }
      filterPower(filtered, fromCentreHz, Window.MARGIN + at - 1 - reach, ROW + 2 * reach);
      for (int i = 0; i < drifts.length; i++) {
        Rows.addShifted(rows[i], power, reach + drifts[i], scratch, ROW);
      }
    }
    return rows;
  }

  private void filterPower(FilteredWindow filtered, double fromCentreHz, int from, int count) {
    IqBuffer mixed = mixer.mix(filtered, fromCentreHz, from, count + FilteredWindow.SCH_SAMPLES);
    filter.apply(mixed.re, 0, matched.re, 0, count);
    filter.apply(mixed.im, 0, matched.im, 0, count);
    Rows.products(power, matched.re, matched.re, matched.im, matched.im, count);
    System.arraycopy(filtered.pscWeights(), from, scratch, 0, count);
    Rows.multiply(power, scratch, count);
  }

  private void clearRows(int count) {
    rows = count > rows.length ? Arrays.copyOf(rows, count) : rows;
    for (int i = 0; i < count; i++) {
      if (rows[i] == null) {
        rows[i] = Buffers.JOB.floats(ROW);
      }
      Arrays.fill(rows[i], 0);
    }
  }
}
