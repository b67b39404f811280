package utra.dsp.filter;

/** The chip pulse, with a roll-off of 0.22. */
public final class RootRaisedCosine {
  public static final double ROLL_OFF = 0.22;

  /** The pulse is zero further than this from its centre, which makes 25 taps a phase. */
  public static final int HALF_SPAN_CHIPS = 12;

  /** A mild window: a stronger one trades accuracy at the chips for less leakage. */
  private static final KaiserWindow WINDOW = new KaiserWindow(2);

  /** Closer than this to a zero of its denominator, a formula gives way to its limit. */
  private static final double NEAR_POLE = 1e-8;

  private RootRaisedCosine() {}

  /** The windowed pulse. Its integral and its energy are both 1, within 0.3 %. */
  public static double pulse(double tChips) {
    double window = WINDOW.at(tChips / HALF_SPAN_CHIPS);
    return window == 0 ? 0 : window * unwindowed(tChips);
  }

  /** The ideal pulse after its matched filter: 1 at 0, and 0 at every other chip. */
  public static double raisedCosine(double tChips) {
    double u = 2 * ROLL_OFF * tChips;
    double denominator = 1 - u * u;
    boolean atPole = Math.abs(denominator) < NEAR_POLE;
    return sinc(tChips) * (atPole ? Math.PI / 4 : Math.cos(Math.PI * u / 2) / denominator);
  }

  /** The ideal pulse's power response, so many chip rates from the carrier. */
  public static double powerResponse(double chipRates) {
    double intoRollOff = (Math.abs(chipRates) - (1 - ROLL_OFF) / 2) / ROLL_OFF;
    return (1 + Math.cos(Math.PI * Math.min(1, Math.max(0, intoRollOff)))) / 2;
  }

  static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** The ideal pulse, {@code t} chips from its centre. */
  public static double unwindowed(double t) {
    double u = 4 * ROLL_OFF * t;
    double denominator = 1 - u * u;
    if (Math.abs(denominator) < NEAR_POLE) {
      double angle = Math.PI / (4 * ROLL_OFF);
      return ROLL_OFF
          / Math.sqrt(2)
          * ((1 + 2 / Math.PI) * Math.sin(angle) + (1 - 2 / Math.PI) * Math.cos(angle));
    }
    double flat = (1 - ROLL_OFF) * sinc((1 - ROLL_OFF) * t);
    double skirt = 4 * ROLL_OFF / Math.PI * Math.cos(Math.PI * (1 + ROLL_OFF) * t);
    return (flat + skirt) / denominator;
  }
}
