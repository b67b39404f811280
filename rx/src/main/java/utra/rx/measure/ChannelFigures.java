package utra.rx.measure;

import static utra.dsp.filter.RootRaisedCosine.ROLL_OFF;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.front.Excerpt;
import utra.rx.front.Passband;
import utra.rx.result.Figure;

/** What the spectrum says of a channel: its power, its occupied bandwidth, and its leakage. */
record ChannelFigures(Excerpt excerpt, Spectrum spectrum, Emission emission) {
  static final Measurand POWER = new Measurand("channel_power_dbfs", "Channel power", "dBFS");
  static final Measurand OCCUPIED =
      new Measurand("occupied_bandwidth_mhz", "Occupied bandwidth (99 %)", "MHz");

  private static final double SHARE_ON_EACH_SIDE = 0.005;

  /** Of the channel spacing. In a recording no wider than the limit, nothing could fail. */
  private static final double LEAST_OCCUPIED_SPAN = 1.2;

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    String note =
        cutOff(emission.carriersHz().get(0)).map(why -> "of what was recorded: " + why).orElse("");
    figures.add(POWER.notJudged(Decibels.ofPowerFloored(carrierPower()), note));
    figures.add(occupiedBandwidth());
    for (int neighbour = 1; neighbour <= 2; neighbour++) {
      figures.add(aclr(-1, neighbour));
      figures.add(aclr(1, neighbour));
    }
    return figures;
  }

  /** The mean power of the strongest carrier, in 1.22 times the chip rate. */
  double carrierPower() {
    return spectrum.bandPower(emission.carriersHz().get(0), filterHz());
  }

  /** What of a carrier is missing, if its power cannot be the reference for other bands. */
  Optional<String> cutOff(double carrierHz) {
    return Optional.of(Passband.of(excerpt.rateHz(), carrierHz, emission.rules().chipRateHz()))
        .filter(Passband::cutsCarrier)
        .map(Passband::whyNotMeasured);
  }

  private double filterHz() {
    return (1 + ROLL_OFF) * emission.rules().chipRateHz();
  }

  private Figure occupiedBandwidth() {
    TransmitterRules rules = emission.rules();
    double centreHz = (emission.outermostHz(-1) + emission.outermostHz(1)) / 2;
    double apartHz = emission.outermostHz(1) - emission.outermostHz(-1);
    double leastHz = apartHz + LEAST_OCCUPIED_SPAN * rules.spacingHz();
    if (!spectrum.holds(centreHz, leastHz)) {
      return OCCUPIED.notMeasured(needsRate(centreHz, leastHz));
    }
    double spanHz = apartHz + 2 * rules.spacingHz();
    double widthHz =
        spectrum.quantileHz(centreHz, spanHz, 1 - SHARE_ON_EACH_SIDE)
            - spectrum.quantileHz(centreHz, spanHz, SHARE_ON_EACH_SIDE);
    if (emission.carriersHz().size() > 1) {
      return OCCUPIED.notJudged(widthHz / 1e6, "of all carriers together");
    }
    if (rules.occupiedHz().isEmpty()) {
      return OCCUPIED.notJudged(widthHz / 1e6, TransmitterRules.NO_LIMIT);
    }
    double limitHz = rules.occupiedHz().orElseThrow();
    double allowed = SHARE_ON_EACH_SIDE * spectrum.bandPower(centreHz, spanHz);
    double outsideHz = (Math.min(spanHz, excerpt.rateHz()) - limitHz) / 2;
    double outside =
        (spectrum.bandPower(centreHz, spanHz) - spectrum.bandPower(centreHz, limitHz)) / 2;
    return widthHz > limitHz && roundingExplains(outside, allowed, outsideHz)
        ? OCCUPIED.notMeasured(blameFormat())
        : OCCUPIED.atMost(widthHz / 1e6, new Limit(limitHz / 1e6, rules.source()));
  }

  private Figure aclr(int side, int neighbour) {
    TransmitterRules rules = emission.rules();
    double offsetHz = neighbour * rules.spacingHz();
    Measurand aclr =
        new Measurand(
            "aclr_" + (side < 0 ? "lower_" : "upper_") + neighbour + "_db",
            "ACLR at " + (side < 0 ? "-" : "+") + Checks.plain(offsetHz / 1e6) + " MHz",
            "dB");
    double carrierHz = emission.outermostHz(side);
    double neighbourHz = carrierHz + side * offsetHz;
    if (!spectrum.holds(neighbourHz, filterHz())) {
      return aclr.notMeasured(needsRate(neighbourHz, filterHz()));
    }
    if (cutOff(carrierHz).isPresent()) {
      return aclr.notMeasured(cutOff(carrierHz).orElseThrow());
    }
    double wanted = spectrum.channelPower(carrierHz, rules.chipRateHz());
    double leaked = spectrum.channelPower(neighbourHz, rules.chipRateHz());
    double ratioDb = -Decibels.ofPowerFloored(leaked / wanted);
    double limitDb = rules.aclrDb().get(neighbour - 1);
    return roundingExplains(leaked, wanted / Decibels.toPower(limitDb), rules.chipRateHz())
        ? aclr.notMeasured(blameFormat())
        : aclr.atLeast(ratioDb, new Limit(limitDb, rules.source()));
  }

  /**
   * Whether a band is over its limit by no more than the sample format may have added. That noise
   * is only roughly white, so twice its nominal power is allowed for.
   */
  boolean roundingExplains(double power, double allowed, double widthHz) {
    return power > allowed
        && power <= allowed + 2 * excerpt.roundingNoise() * widthHz / excerpt.rateHz();
  }

  String blameFormat() {
    return "the rounding noise of "
        + excerpt.format().id()
        + " hides the limit at this level; record with more bits or more gain";
  }

  static String needsRate(double centreHz, double widthHz) {
    double megasamples = Math.ceil((2 * Math.abs(centreHz) + widthHz) / 1e5) / 10;
    return "it takes a recording of " + Checks.plain(megasamples) + " MS/s or more";
  }
}
