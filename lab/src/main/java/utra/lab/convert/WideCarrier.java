package utra.lab.convert;

import utra.dsp.filter.RootRaisedCosine;

/** The widest carrier: the one that a conversion must keep whole, and the demo's. */
public final class WideCarrier {
  public static final double CHIP_RATE_HZ = 3.84e6;
  static final int CHIPS_PER_FRAME = 38_400;
  public static final double FRAME_SECONDS = CHIPS_PER_FRAME / CHIP_RATE_HZ;

  /** Edge to edge. */
  public static final double BANDWIDTH_HZ = (1 + RootRaisedCosine.ROLL_OFF) * CHIP_RATE_HZ;

  private WideCarrier() {}
}
