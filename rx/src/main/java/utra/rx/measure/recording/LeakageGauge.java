package utra.rx.measure.recording;

import java.util.Optional;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.TransmitterRules;
import utra.rx.result.Figure;

/**
 * The ACLR of an outermost carrier (TS 25.104 6.6.2.2).
 *
 * @param side -1 for below the carriers, and 1 for above
 * @param neighbour 1 for the next channel, and 2 for the one after
 */
record LeakageGauge(RecordingSetup setup, Emission emission, int side, int neighbour)
    implements Gauge {
  /** A carrier that is so far under its mean is off, and is no reference for what others leak. */
  private static final double OFF_SHARE = 0.1;

  @Override
  public Measurand measurand() {
    return new Measurand(
        "aclr_" + (side < 0 ? "lower_" : "upper_") + neighbour + "_db",
        "ACLR at " + (side < 0 ? "-" : "+") + Checks.plain(offsetHz() / 1e6) + " MHz",
        "dB");
  }

  @Override
  public double filterHz() {
    return emission.rules().chipRateHz();
  }

  @Override
  public double badness(Spectrum interval, Spectrum whole) {
    return interval.holds(neighbourHz(), emission.rules().widthHz())
        ? Decibels.ofPowerFloored(leaked(interval) / wanted(interval, whole))
        : Double.NaN;
  }

  @Override
  public Figure figure(Measurand name, Spectrum interval, Spectrum whole) {
    TransmitterRules rules = emission.rules();
    if (!interval.holds(neighbourHz(), rules.widthHz())) {
      return name.notMeasured(RecordingSetup.needsRate(neighbourHz(), rules.widthHz()));
    }
    Optional<String> cutOff = setup.cutOff(emission.outermostHz(side), rules);
    if (cutOff.isPresent()) {
      return name.notMeasured(cutOff.orElseThrow());
    }
    Limit limit =
        rules.limits().aclrDb().get(neighbour - 1).limit(setup.conditions()).orElseThrow();
    double excess = leaked(interval) - wanted(interval, whole) / Decibels.toPower(limit.value());
    return excess > 0 && excess <= setup.mostOwnNoise(filterHz())
        ? name.notMeasured(setup.blameRecording())
        : name.atLeast(-badness(interval, whole), limit);
  }

  private double wanted(Spectrum interval, Spectrum whole) {
    double carrierHz = emission.outermostHz(side);
    boolean isOff =
        emission.power(interval, carrierHz) < OFF_SHARE * emission.power(whole, carrierHz);
    return (isOff ? whole : interval).channelPower(carrierHz, filterHz());
  }

  double leaked(Spectrum interval) {
    return interval.channelPower(neighbourHz(), filterHz());
  }

  private double offsetHz() {
    return neighbour * emission.rules().spacingHz();
  }

  private double neighbourHz() {
    return emission.outermostHz(side) + side * offsetHz();
  }
}
