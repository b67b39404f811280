package utra.rx.measure.recording;

import java.util.Optional;
import utra.dsp.Decibels;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.TransmitterRules;
import utra.rx.result.Figure;

/** The occupied bandwidth, in a span of two channels (TS 25.104 6.6.1). */
record BandwidthGauge(RecordingSetup setup, Emission emission) implements Gauge {
  private static final double SHARE_ON_EACH_SIDE = 0.005;

  /** Of the channel spacing. In a recording no wider than the limit, nothing could fail. */
  private static final double LEAST_SPAN = 1.2;

  /** Of the rate. A recorder's filter may fall from here on. */
  private static final double FLAT_REACH = 0.4;

  /** A floor is flat if its parts differ by no more than chance, or by this ripple. */
  private static final double RIPPLE = 0.03;

  private static final double FLAT_SIGMAS = 4;

  /** A part of the span on both sides of the channel. */
  private record Zone(double power, double widthHz) {
    double density() {
      return power / widthHz;
    }
  }

  @Override
  public Measurand measurand() {
    return new Measurand("occupied_bandwidth_mhz", "Occupied bandwidth (99 %)", "MHz");
  }

  @Override
  public double filterHz() {
    return emission.rules().spacingHz() / 2;
  }

  /** Without a verdict, its worst interval is of no use. */
  @Override
  public double badness(Spectrum interval, Spectrum whole) {
    return whyNotJudged().isEmpty() ? Decibels.ofPowerFloored(widthHz(interval)) : Double.NaN;
  }

  @Override
  public Figure figure(Measurand name, Spectrum interval, Spectrum whole) {
    double leastHz = apartHz() + LEAST_SPAN * emission.rules().spacingHz();
    if (!interval.holds(centreHz(), leastHz)) {
      return name.notMeasured(RecordingSetup.needsRate(centreHz(), leastHz));
    }
    double mhz = widthHz(interval) / 1e6;
    if (whyNotJudged().isPresent()) {
      return name.notJudged(mhz, whyNotJudged().orElseThrow());
    }
    Limit limit = limit().orElseThrow();
    if (mhz > limit.value() && roundingExplains(interval, 1e6 * limit.value())) {
      return name.notMeasured(setup.blameRecording());
    }
    return mhz > limit.value() && isFlatOutside(interval, 1e6 * limit.value())
        ? name.notMeasured(
            "a flat noise floor holds more than 1 % of the power; record with less noise")
        : name.atMost(mhz, limit);
  }

  private Optional<String> whyNotJudged() {
    if (emission.carriers().size() > 1) {
      return Optional.of("of all carriers together");
    }
    if (emission.standing() == Emission.Standing.SHARED) {
      return Optional.of("several cells share the carrier, so it is not one transmitter's");
    }
    return limit().isEmpty() ? Optional.of(TransmitterRules.NO_LIMIT) : Optional.empty();
  }

  private Optional<Limit> limit() {
    return emission.rules().limits().occupiedMhz().limit(setup.conditions());
  }

  private double widthHz(Spectrum spectrum) {
    return spectrum.quantileHz(centreHz(), spanHz(), 1 - SHARE_ON_EACH_SIDE)
        - spectrum.quantileHz(centreHz(), spanHz(), SHARE_ON_EACH_SIDE);
  }

  private boolean roundingExplains(Spectrum spectrum, double limitHz) {
    double all = spectrum.bandPower(centreHz(), spanHz());
    double excess = (all - spectrum.bandPower(centreHz(), limitHz)) / 2 - SHARE_ON_EACH_SIDE * all;
    double outsideHz = (Math.min(spanHz(), setup.rateHz()) - limitHz) / 2;
    return excess > 0 && excess <= setup.mostOwnNoise(outsideHz);
  }

  /**
   * Regrowth falls away from the carrier, and a receiver's noise does not. At the edge of the
   * recorded band a floor may fall, but must not rise.
   */
  private boolean isFlatOutside(Spectrum spectrum, double limitHz) {
    Zone inner = zone(spectrum, limitHz, 0);
    Zone outer = zone(spectrum, limitHz, 1);
    Zone edge = zone(spectrum, limitHz, 2);
    double terms = spectrum.terms(Math.min(inner.widthHz, edge.widthHz));
    double most = 1 + Math.max(RIPPLE, FLAT_SIGMAS * Math.sqrt(2 / terms));
    return inner.density() < most * outer.density()
        && outer.density() < most * inner.density()
        && edge.density() < most * outer.density();
  }

  /** Outside the limit, 0 and 1 are the halves of what a recorder keeps flat, and 2 is the rest. */
  private Zone zone(Spectrum spectrum, double limitHz, int index) {
    double power = 0;
    double widthHz = 0;
    for (int side = -1; side <= 1; side += 2) {
      double fromHz = side * centreHz() + limitHz / 2;
      double endHz = Math.min(side * centreHz() + spanHz() / 2, spectrum.rateHz() / 2);
      double flatHz =
          EmissionMask.bounded(
              FLAT_REACH * spectrum.rateHz() - fromHz,
              (endHz - fromHz) / 2,
              (endHz - fromHz) * 2 / 3);
      double lowHz = fromHz + index * flatHz / 2;
      double highHz = index < 2 ? lowHz + flatHz / 2 : endHz;
      power += spectrum.bandPower(side * (lowHz + highHz) / 2, highHz - lowHz);
      widthHz += highHz - lowHz;
    }
    return new Zone(power, widthHz);
  }

  private double centreHz() {
    return (emission.outermostHz(-1) + emission.outermostHz(1)) / 2;
  }

  private double apartHz() {
    return emission.outermostHz(1) - emission.outermostHz(-1);
  }

  private double spanHz() {
    return apartHz() + 2 * emission.rules().spacingHz();
  }
}
