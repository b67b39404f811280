package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.core.fdd.UplinkFormat.SPREADING_FACTOR;
import static utra.dsp.filter.RootRaisedCosine.raisedCosine;

import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddUplinkDpch;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/** The chips of an uplink DPCCH's pilot bits: on Q, with the code of all ones (TS 25.213 4.2.1). */
public final class UplinkPilot {
  private static final float UNIT = (float) Math.sqrt(0.5);

  /** Further than any two paths lie apart. */
  private static final int LAGS = 256;

  private static final int PULSE_REACH_CHIPS = 6;

  private final IqBuffer scrambling;
  private final IqBuffer frame = new IqBuffer(CHIPS_PER_FRAME);
  private final IqBuffer autocorrelation = new IqBuffer(LAGS);
  private final boolean shortCode;
  private final int fieldChips;
  private final Kernels kernels;

  public UplinkPilot(FddChannelPlan plan, Kernels kernels) {
    this.kernels = kernels;
    FddUplinkDpch dpch = (FddUplinkDpch) plan.description();
    shortCode = dpch.shortCode();
    scrambling = dpch.scrambling();
    byte[] bits = plan.pilots();
    fieldChips = bits.length / SLOTS_PER_FRAME * SPREADING_FACTOR;
    for (int i = 0; i < SLOTS_PER_FRAME * fieldChips; i++) {
      int chip = i / fieldChips * CHIPS_PER_SLOT + i % fieldChips;
      float value = bits[i / SPREADING_FACTOR] == 0 ? UNIT : -UNIT;
      frame.re[chip] = -value * scrambling.im[chip];
      frame.im[chip] = value * scrambling.re[chip];
    }
    IqBuffer longer = chips(0, CHIPS_PER_FRAME + LAGS);
    for (int lag = 0; lag < LAGS; lag++) {
      kernels.correlate(longer, lag, frame, 0, CHIPS_PER_FRAME, autocorrelation, lag);
    }
  }

  /** A frame of the UE's code, in chips of +/-1 +/-j. */
  IqBuffer scrambling() {
    return scrambling;
  }

  /** Then every symbol is scrambled alike, and only the pilot bits tell where a frame starts. */
  public boolean hasShortCode() {
    return shortCode;
  }

  /** The length of a slot's pilot field, which starts the slot. */
  int fieldChips() {
    return fieldChips;
  }

  /** At unit power in the pilot fields, and zero between them. Frames repeat. */
  public IqBuffer chips(long firstChip, int count) {
    IqBuffer chips = new IqBuffer(count);
    frame.repeatInto(firstChip, chips);
    return chips;
  }

  /** Puts the pilot's gain in the slot that starts at {@code in[from]} at {@code out[at]}. */
  void measure(IqBuffer in, int from, long slot, IqBuffer out, int at) {
    int inFrame = Math.floorMod(slot, SLOTS_PER_FRAME) * CHIPS_PER_SLOT;
    kernels.correlate(in, from, frame, inFrame, fieldChips, out, at);
    out.re[at] /= fieldChips;
    out.im[at] /= fieldChips;
  }

  /**
   * What a path of unit gain adds to a measurement so much later, apart from its pulse. A short
   * code's side lobes reach -12 dB, and do not average out.
   */
  ComplexGain sideLobe(double lateChips) {
    ComplexGain sum = ComplexGain.ZERO;
    int nearest = (int) Math.round(lateChips);
    for (int lag = nearest - PULSE_REACH_CHIPS; lag <= nearest + PULSE_REACH_CHIPS; lag++) {
      if (lag != 0) {
        ComplexGain value = ComplexGain.at(autocorrelation, Math.abs(lag));
        sum = sum.plus((lag > 0 ? value : value.conjugate()).times(raisedCosine(lateChips - lag)));
      }
    }
    return sum.times(1 / autocorrelation.re[0]);
  }
}
