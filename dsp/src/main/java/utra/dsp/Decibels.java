package utra.dsp;

/** Ratios to and from decibels. */
public final class Decibels {
  private Decibels() {}

  public static double ofPower(double ratio) {
    return 10 * Math.log10(ratio);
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
