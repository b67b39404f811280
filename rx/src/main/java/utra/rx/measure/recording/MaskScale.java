package utra.rx.measure.recording;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.dsp.Decibels;
import utra.rx.measure.Conditions;

/**
 * Relates the levels of a recording to a mask's, which are in dBm.
 *
 * @param powerDbm that of the main carrier
 * @param fullScaleDbm what 0 dBFS stands for
 * @param stated whether the user gave one of the two
 */
record MaskScale(double powerDbm, double fullScaleDbm, boolean stated) {
  private static final double ASSUMED_DBM = 43;

  /** About what a power meter and a calibration may differ by. */
  private static final double AGREEMENT_DB = 0.5;

  static MaskScale of(Conditions conditions, Emission emission, Spectrum whole) {
    double dbfs = Decibels.ofPowerFloored(emission.power(whole, emission.main().offsetHz()));
    OptionalDouble fullScale = conditions.fullScaleDbm();
    double dbm =
        conditions
            .powerDbm()
            .orElse(fullScale.isPresent() ? dbfs + fullScale.orElseThrow() : ASSUMED_DBM);
    return new MaskScale(
        dbm, dbm - dbfs, conditions.powerDbm().isPresent() || fullScale.isPresent());
  }

  double dbm(double power) {
    return Decibels.ofPowerFloored(power) + fullScaleDbm;
  }

  /** A warning, if the user gave both and they do not fit. */
  Optional<String> disagreement(Conditions conditions) {
    double offDb = conditions.fullScaleDbm().orElse(fullScaleDbm) - fullScaleDbm;
    return Math.abs(offDb) <= AGREEMENT_DB
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "--full-scale makes the carrier %.1f dBm, but --power says %.1f dBm;"
                    + " the mask follows --power, and the levels --full-scale",
                powerDbm + offDb,
                powerDbm));
  }
}
