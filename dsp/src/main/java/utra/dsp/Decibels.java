package utra.dsp;

/** Ratios to and from decibels. */
public final class Decibels {
  /** Below what the 24 bits of a float resolve at full scale. */
  public static final double LEAST_POWER = 1e-15;

  private Decibels() {}

  public static double ofPower(double ratio) {
    return 10 * Math.log10(ratio);
  }

  /** With a floor that keeps digital silence finite. */
  public static double ofPowerFloored(double ratio) {
    return ofPower(Math.max(ratio, LEAST_POWER));
  }

  public static double ofAmplitude(double ratio) {
    return 20 * Math.log10(ratio);
  }

  public static double toPower(double db) {
    return Math.pow(10, db / 10);
  }

  public static double toAmplitude(double db) {
    return Math.pow(10, db / 20);
  }
}
