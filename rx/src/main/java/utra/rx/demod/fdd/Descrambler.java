package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import utra.core.fdd.DownlinkScrambling;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Takes one downlink scrambling code off a run of chips, and leaves their power as it was. */
public final class Descrambler {
  private static final float UNIT = (float) Math.sqrt(0.5);

  private final IqBuffer conjugate = Buffers.JOB.iq(CHIPS_PER_FRAME);
  private final Kernels kernels;

  /** The number is 16 times the primary code, plus 1 to 15 for a secondary one. */
  public Descrambler(int number, Kernels kernels) {
    this.kernels = kernels;
    DownlinkScrambling.code(number, 0, CHIPS_PER_FRAME, conjugate, 0);
    for (int i = 0; i < CHIPS_PER_FRAME; i++) {
      conjugate.re[i] *= UNIT;
      conjugate.im[i] *= -UNIT;
    }
  }

  public static Descrambler primary(int primaryCode, Kernels kernels) {
    return new Descrambler(DownlinkScrambling.PRIMARY_SPACING * primaryCode, kernels);
  }

  /** Fills the start of {@code out}. {@code chips[from]} is the cell's chip {@code firstChip}. */
  public void apply(IqBuffer chips, int from, long firstChip, int count, IqBuffer out) {
    int inFrame = Math.floorMod(firstChip, CHIPS_PER_FRAME);
    for (int done = 0; done < count; inFrame = 0) {
      int run = Math.min(count - done, CHIPS_PER_FRAME - inFrame);
      kernels.multiply(chips, from + done, conjugate, inFrame, out, done, run);
      done += run;
    }
  }

  /** Scrambles one slot. */
  public void undo(IqBuffer plain, long slot, IqBuffer out) {
    int from = Math.floorMod(slot * CHIPS_PER_SLOT, CHIPS_PER_FRAME);
    for (int i = 0; i < CHIPS_PER_SLOT; i++) {
      out.re[i] = plain.re[i] * conjugate.re[from + i] + plain.im[i] * conjugate.im[from + i];
      out.im[i] = plain.im[i] * conjugate.re[from + i] - plain.re[i] * conjugate.im[from + i];
    }
  }
}
