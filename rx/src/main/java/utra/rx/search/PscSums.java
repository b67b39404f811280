package utra.rx.search;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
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

  private final PscFilter filter;
  private final IqBuffer tone = new IqBuffer(SPAN);
  private final float[] minusToneIm = new float[SPAN];
  private final IqBuffer piece = new IqBuffer(SPAN);
  private final IqBuffer mixed = new IqBuffer(SPAN);
  private final float[] power = new float[SPAN];
  private final float[] scratch = new float[SPAN];
  private float[][] rows = new float[0][];
  private double toneHz = Double.NaN;

  PscSums(Kernels kernels) {
    filter = new PscFilter(kernels);
  }

  /** A row for each clock error, good until the next call. */
  float[][] ofSlot(FilteredWindow band, Tuning tuning, int slot) {
    tune(band.centreHz() - tuning.offsetHz());
    int[] drifts = new int[tuning.clockErrors().size()];
    clearRows(drifts.length);
    for (int at = slot * SLOT; at < band.length(); at += SLOTS * SLOT) {
      int reach = 0;
      for (int i = 0; i < drifts.length; i++) {
        double fromMiddle = at + (SLOT - band.length()) / 2.0;
        drifts[i] = (int) Math.round(tuning.clockErrors().get(i) * fromMiddle);
        reach = Math.max(reach, Math.abs(drifts[i]));
      }
      match(band, Window.MARGIN + at - 1 - reach, ROW + 2 * reach);
      for (int i = 0; i < drifts.length; i++) {
        Rows.addShifted(rows[i], power, reach + drifts[i], scratch, ROW);
      }
    }
    return rows;
  }

  /** Only the power is wanted, so the carrier may start afresh in every piece. */
  private void match(FilteredWindow band, int from, int count) {
    int read = count + FilteredWindow.SCH_SAMPLES;
    band.samples().copyTo(from, piece, 0, read);
    Rows.products(mixed.re, piece.re, tone.re, piece.im, minusToneIm, read);
    Rows.products(mixed.im, piece.re, tone.im, piece.im, tone.re, read);
    filter.apply(mixed.re, 0, piece.re, 0, count);
    filter.apply(mixed.im, 0, piece.im, 0, count);
    Rows.products(power, piece.re, piece.re, piece.im, piece.im, count);
    System.arraycopy(band.pscWeights(), from, scratch, 0, count);
    Rows.multiply(power, scratch, count);
  }

  private void tune(double hz) {
    if (hz != toneHz) {
      toneHz = hz;
      ComplexGain.fillWithTone(hz / Window.SAMPLE_RATE_HZ, tone);
      Arrays.fill(scratch, -1);
      System.arraycopy(tone.im, 0, minusToneIm, 0, SPAN);
      Rows.multiply(minusToneIm, scratch, SPAN);
    }
  }

  private void clearRows(int count) {
    rows = Arrays.copyOf(rows, Math.max(count, rows.length));
    for (int i = 0; i < count; i++) {
      if (rows[i] == null) {
        rows[i] = new float[ROW];
      }
      Arrays.fill(rows[i], 0);
    }
  }
}
