package utra.dsp.channel;

import utra.dsp.Decibels;

/**
 * One fixed path.
 *
 * @param delaySeconds zero or more, and any fraction of a sample
 * @param powerDb the path's gain; a set of taps is never normalised
 */
public record Tap(double delaySeconds, double powerDb, double phaseRadians) {
  /** The path that changes nothing. */
  public static final Tap DIRECT = new Tap(0, 0, 0);

  public Tap {
    if (delaySeconds < 0 || !Double.isFinite(delaySeconds + powerDb + phaseRadians)) {
      throw new IllegalArgumentException("a tap needs finite values and a delay of zero or more");
    }
  }

  public double amplitude() {
    return Decibels.toAmplitude(powerDb);
  }

  /** One path that is the other followed by this one. */
  public Tap after(Tap other) {
    return new Tap(
        delaySeconds + other.delaySeconds,
        powerDb + other.powerDb,
        phaseRadians + other.phaseRadians);
  }

  public Tap delayedBy(double seconds) {
    return new Tap(delaySeconds + seconds, powerDb, phaseRadians);
  }
}
