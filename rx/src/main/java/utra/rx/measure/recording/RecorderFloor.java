package utra.rx.measure.recording;

import java.util.Optional;
import utra.rx.measure.TransmitterRules;

/**
 * Flat noise beside a carrier. A transmitter's regrowth falls away from the carrier, so what stays
 * level may be the recorder's.
 *
 * @param density the power in 1 Hz
 * @param seconds how much signal it was measured in
 */
public record RecorderFloor(double density, double seconds) {
  private static final double BAND_HZ = 200e3;

  /** Of the rate. A recorder's filter may fall from here on. */
  private static final double FLAT_REACH = 0.4;

  private static final double RIPPLE = 1.2;
  private static final double SIGMAS = 4.5;

  /** In the quietest band. Empty if no band beside the carrier was recorded. */
  static Optional<RecorderFloor> beside(Spectrum spectrum, TransmitterRules rules) {
    double flatHz = FLAT_REACH * spectrum.rateHz() - BAND_HZ / 2;
    return upTo(Math.min(flatHz, 2.5 * rules.spacingHz()), spectrum, rules);
  }

  /** In the nearest band, which has passed the same filters as the channel. */
  static Optional<RecorderFloor> nextTo(Spectrum spectrum, TransmitterRules rules) {
    return upTo(0, spectrum, rules);
  }

  private static Optional<RecorderFloor> upTo(
      double lastHz, Spectrum spectrum, TransmitterRules rules) {
    double firstHz = (rules.widthHz() + BAND_HZ) / 2;
    if (!spectrum.holds(firstHz, BAND_HZ) || spectrum.seconds() == 0) {
      return Optional.empty();
    }
    double least = Double.POSITIVE_INFINITY;
    for (double hz = firstHz; hz <= Math.max(firstHz, lastHz); hz += BAND_HZ / 2) {
      least = Math.min(least, spectrum.bandPower(hz, BAND_HZ) + spectrum.bandPower(-hz, BAND_HZ));
    }
    return Optional.of(new RecorderFloor(least / 2 / BAND_HZ, spectrum.seconds()));
  }

  /** The most that it may put in a filter. The quietest band read low by chance, too. */
  double mostIn(double widthHz) {
    return RIPPLE * scatter(widthHz) * scatter(2 * BAND_HZ) * density * widthHz;
  }

  private double scatter(double widthHz) {
    return WorstInterval.scatter(SIGMAS, Spectrum.EFFICIENCY * widthHz * seconds);
  }
}
