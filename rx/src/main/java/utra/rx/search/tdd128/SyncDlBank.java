package utra.rx.search.tdd128;

import java.util.Arrays;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * The filters matched to all 32 SYNC-DL codes, at two samples a chip. With the rotation of j^i
 * taken off the signal, a code is 16 groups of four signs. The 16 sums that four chips can give are
 * made once, so a code takes 15 additions a sample in place of 63. A group is of even chips or of
 * odd ones: the code that rotates by (-j)^i differs only in the sign between those two.
 */
final class SyncDlBank {
  /** How many samples the input is longer than the output. */
  static final int SPAN = Window.SAMPLES_PER_CHIP * (SyncDl.CHIPS - 1);

  private static final int GROUP_CHIPS = 4;
  private static final int CHIP_STEP = 2 * Window.SAMPLES_PER_CHIP;
  private static final int PATTERNS = 1 << GROUP_CHIPS;
  private static final int GROUPS = SyncDl.CHIPS / GROUP_CHIPS;
  private static final int QUARTERS = 4;

  private final Kernels kernels;
  private final int outputs;
  private final int row;
  private final IqBuffer sums;
  private final float[] quarters;
  private final int[][] terms = new int[CellParameter.CODE_GROUPS][GROUPS];

  SyncDlBank(int outputs, Kernels kernels) {
    this.kernels = kernels;
    this.outputs = outputs;
    row = outputs + SPAN - CHIP_STEP * (GROUP_CHIPS - 1);
    sums = new IqBuffer(PATTERNS * row);
    quarters = new float[QUARTERS * outputs];
    for (int code = 0; code < terms.length; code++) {
      float[] signs = ComplexCode.binary(SyncDl.code(code));
      for (int group = 0; group < GROUPS; group++) {
        // The kernel subtracts every fourth term, at both levels.
        boolean negated = (group % QUARTERS == QUARTERS - 1) ^ (group / QUARTERS == QUARTERS - 1);
        int first = 2 * GROUP_CHIPS * (group % (GROUPS / 2)) + group / (GROUPS / 2);
        int pattern = 0;
        for (int chip = 0; chip < GROUP_CHIPS; chip++) {
          pattern |= (signs[first + 2 * chip] < 0) ^ negated ? 1 << chip : 0;
        }
        terms[code][group] = pattern * row + Window.SAMPLES_PER_CHIP * first;
      }
    }
  }

  /** Takes samples that were moved down by a quarter of the chip rate. */
  void load(IqBuffer samples) {
    load(samples.re, sums.re);
    load(samples.im, sums.im);
  }

  /** With the code as we send it, and with every second chip negated. */
  void correlate(int code, IqBuffer out, IqBuffer reversed) {
    correlate(terms[code], sums.re, out.re, reversed.re);
    correlate(terms[code], sums.im, out.im, reversed.im);
  }

  /** A pattern differs from an earlier one by the sign of its highest chip. */
  private void load(float[] samples, float[] table) {
    Arrays.fill(table, 0, row, 0);
    for (int chip = 0; chip < GROUP_CHIPS; chip++) {
      kernels.addScaled(samples, CHIP_STEP * chip, 1, table, 0, row);
    }
    for (int chip = 0; chip < GROUP_CHIPS; chip++) {
      int known = 1 << chip;
      System.arraycopy(table, 0, table, known * row, known * row);
      for (int pattern = known; pattern < 2 * known; pattern++) {
        kernels.addScaled(samples, CHIP_STEP * chip, -2, table, pattern * row, row);
      }
    }
  }

  private void correlate(int[] at, float[] table, float[] out, float[] reversed) {
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
      int i = QUARTERS * quarter;
      kernels.golaySum(
          table, at[i], at[i + 1], at[i + 2], at[i + 3], quarters, quarter * outputs, outputs);
    }
    kernels.golaySum(quarters, 0, outputs, 2 * outputs, 3 * outputs, out, 0, outputs);
    kernels.golaySum(quarters, 0, outputs, 3 * outputs, 2 * outputs, reversed, 0, outputs);
  }
}
