package utra.rx.measure.recording;

import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.air.Checks;
import utra.rx.front.Carrier;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;
import utra.rx.front.Passband;
import utra.rx.front.Resolution;
import utra.rx.measure.Conditions;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.TransmitterRules;

/**
 * The set-up of a recording, and what it lets a figure show.
 *
 * @param centreHz the radio frequency at the centre of the input
 * @param floor flat noise that is not held against the transmitter
 */
public record RecordingSetup(
    MeasureSettings settings,
    OptionalDouble centreHz,
    double rateHz,
    Resolution resolution,
    Optional<RecorderFloor> floor) {
  private static final double BURST_SECONDS = 0.6e-3;
  private static final double ROUNDING_SIGMAS = 4;

  public RecordingSetup {
    // Some programs write a frequency of zero when they do not know it.
    centreHz = centreHz.stream().filter(hz -> hz > 0).findAny();
  }

  public RecordingSetup(
      MeasureSettings settings, OptionalDouble centreHz, double rateHz, Resolution resolution) {
    this(settings, centreHz, rateHz, resolution, Optional.empty());
  }

  RecordingSetup over(Optional<RecorderFloor> noise) {
    return new RecordingSetup(settings, centreHz, rateHz, resolution, noise);
  }

  RecordingSetup atPowerDbm(double dbm) {
    Conditions stated = conditions();
    Conditions assumed =
        new Conditions(
            stated.lockedReference(),
            OptionalDouble.of(dbm),
            stated.fullScaleDbm(),
            stated.stationClass(),
            stated.testLimits());
    return new RecordingSetup(
        new MeasureSettings(settings.extent(), assumed, clock()),
        centreHz,
        rateHz,
        resolution,
        floor);
  }

  /** The same, with as few bits as the samples use. */
  public RecordingSetup asUsedIn(Excerpt excerpt) {
    return new RecordingSetup(settings, centreHz, rateHz, resolution.asUsedIn(excerpt), floor);
  }

  Conditions conditions() {
    return settings.conditions();
  }

  InputClock clock() {
    return settings.clock();
  }

  /** The nearest multiple of 100 kHz, in radio frequency if that is known, from the centre. */
  public double nominalHz(double offsetHz) {
    double stepHz = Carrier.RASTER_HZ / 2;
    return stepHz * Math.rint((centreHz.orElse(0) + offsetHz) / stepHz) - centreHz.orElse(0);
  }

  /** What of a carrier is missing, if its power cannot be the reference for other bands. */
  Optional<String> cutOff(double carrierHz, TransmitterRules rules) {
    return Optional.of(Passband.of(rateHz, carrierHz, rules.chipRateHz()))
        .filter(Passband::cutsCarrier)
        .map(Passband::whyNotMeasured);
  }

  /** The most that the recording itself may have added to a band. */
  double mostOwnNoise(double widthHz) {
    return Math.max(mostRoundingNoise(widthHz), floor.map(one -> one.mostIn(widthHz)).orElse(0.0));
  }

  /**
   * The most that the sample format may have added to a band. That noise is only roughly white, so
   * twice its nominal power is allowed for. A waveform may repeat one burst, and with it that
   * burst's rounding errors, whose scatter then never averages out.
   */
  private double mostRoundingNoise(double widthHz) {
    double scatter = WorstInterval.scatter(ROUNDING_SIGMAS, widthHz * BURST_SECONDS);
    return 2 * scatter * resolution.noise() * widthHz / rateHz;
  }

  String blameRecording() {
    if (floor.filter(one -> one.density() * rateHz > 4 * resolution.noise()).isPresent()) {
      return "a flat noise floor, which may be the recorder's, hides the limit; record with less noise";
    }
    return "the rounding noise of "
        + resolution.name()
        + " hides the limit at this level; record with more bits or more gain";
  }

  static String needsRate(double centreHz, double widthHz) {
    double megasamples = Math.ceil((2 * Math.abs(centreHz) + widthHz) / 1e5) / 10;
    return "it takes a recording of " + Checks.plain(megasamples) + " MS/s or more";
  }
}
