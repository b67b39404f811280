package utra.lab.convert;

import utra.dsp.filter.RootRaisedCosine;

/** How much of a sampled band a filter leaves as it is. The rest is its room to roll off. */
public final class FlatWidth {
  private static final double USUAL_SHARE = 0.8;
  private static final double WIDEST_SHARE = 0.94;

  private FlatWidth() {}

  /** The usual share, unless one carrier at this chip rate needs more. */
  public static double hz(double sampledHz, double chipRateHz) {
    double carrierHz = (1 + RootRaisedCosine.ROLL_OFF) * chipRateHz;
    return Math.min(WIDEST_SHARE * sampledHz, Math.max(USUAL_SHARE * sampledHz, carrierHz));
  }
}
