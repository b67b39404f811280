package utra.rx.front;

import static utra.dsp.filter.RootRaisedCosine.ROLL_OFF;

import utra.dsp.filter.BandPass;
import utra.dsp.kernel.Kernels;

/**
 * How far the recorded frequencies reach to each side of a carrier.
 *
 * @param low in chip rates from the carrier, and so negative
 */
public record Passband(double low, double high) {
  /** Where a carrier's roll-off ends. */
  public static final double SKIRT_END = (1 + ROLL_OFF) / 2;

  /** The width of a filter's slope at an edge, in chip rates: 100 kHz at 3.84 Mcps. */
  static final double SLOPE = 0.026;

  /** Without this much of the roll-off's end, the EVM rises by about 0.5 %. */
  private static final double NEGLIGIBLE = 0.02;

  /** A filter's edge on a side that is not cut: past the carrier, and short of a window's end. */
  private static final double FAR = 0.9;

  /** For a carrier that lies {@code offsetHz} from the centre of an input. */
  public static Passband of(double inputRateHz, double offsetHz, double chipRateHz) {
    return new Passband(
        (-inputRateHz / 2 - offsetHz) / chipRateHz, (inputRateHz / 2 - offsetHz) / chipRateHz);
  }

  /** Whether enough of the carrier is missing to show in a measurement. */
  public boolean cutsCarrier() {
    return nearestEdge() < SKIRT_END - NEGLIGIBLE;
  }

  /** Of the carrier's power; just as much of white noise passes its RRC filter. */
  public double keptShare() {
    return powerUpTo(-low) + powerUpTo(high);
  }

  /** Why a figure that needs the whole carrier has no value. */
  public String whyNotMeasured() {
    long percent = Math.round(100 * (1 - keptShare()));
    return "the edge of the recorded band cuts off "
        + (percent < 1 ? "under 1" : String.valueOf(percent))
        + " % of the carrier";
  }

  /** For two samples a chip. */
  public BandPass filter(Kernels kernels) {
    double samples = Window.SAMPLES_PER_CHIP;
    return new BandPass(
        Math.max(low, -FAR) / samples, Math.min(high, FAR) / samples, SLOPE / samples, kernels);
  }

  double nearestEdge() {
    return Math.min(-low, high);
  }

  Passband narrowedBy(double eachSide) {
    return new Passband(low + eachSide, high - eachSide);
  }

  /** The integral of the raised-cosine spectrum from the carrier outwards. */
  private static double powerUpTo(double edge) {
    double flat = SKIRT_END - ROLL_OFF;
    double skirt = Math.max(0, Math.min(ROLL_OFF, edge - flat));
    return Math.min(edge, flat)
        + (skirt + ROLL_OFF / Math.PI * Math.sin(Math.PI * skirt / ROLL_OFF)) / 2;
  }
}
