package utra.lab.uetest;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.lab.text.Decimals;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.ue.UeLimits;
import utra.rx.measure.ue.UeRules;
import utra.rx.result.Figure;

/** The frequency error and the EVM of a UE's bursts. */
record AccessQuality(TestCell cell, List<CallBurst> bursts, UplinkSetup uplink) {
  /** The listener's noise then adds 5 % in quadrature, which moves 17.5 % by less than a point. */
  private static final double CLEAN_DB = 26;

  private static final String TOO_WEAK =
      "the bursts are too near the listener's noise; raise --listen-gain, or lower --level";

  void addTo(FigureList list) {
    List<CallBurst> measured =
        bursts.stream()
            .filter(one -> one.evmPercent().isPresent() && one.isOverNoiseBy(0))
            .toList();
    if (measured.isEmpty()) {
      String why =
          "no burst was whole, over the listener's noise and clear of its full scale; change --listen-gain";
      list.add(UeLimits.FREQUENCY_ERROR.notMeasured(why));
      list.addInDoubt(UeLimits.EVM.notMeasured(why));
      return;
    }
    UeLimits limits = uplink.limits(cell.alone().mode());
    list.add(frequencyError(measured, limits));
    addEvm(list, measured, limits);
  }

  /** The mean, since one short burst gives the carrier no better than the limit is wide. */
  private Figure frequencyError(List<CallBurst> measured, UeLimits limits) {
    double meanHz =
        measured.stream()
            .mapToDouble(one -> one.frequencyHz().orElseThrow())
            .average()
            .orElseThrow();
    // A UE follows the carrier that it receives (TS 25.101 6.3).
    double followedHz = cell.placed().offsetHz() * uplink.carrierHz() / uplink.downlinkHz();
    return limits.frequencyError(
        UeLimits.FREQUENCY_ERROR, meanHz - followedHz, OptionalDouble.of(uplink.carrierHz()));
  }

  /** Where the limit does not apply, or noise adds to the EVM, a burst can pass but not fail. */
  private void addEvm(FigureList list, List<CallBurst> measured, UeLimits limits) {
    double fromDbm =
        limits
            .limit(UeRules.Bound.MODULATION_FROM_DBM)
            .map(Limit::value)
            .orElse(Double.NEGATIVE_INFINITY);
    double fromDbfs = fromDbm - uplink.fullScaleDbm().orElse(Double.POSITIVE_INFINITY);
    Optional<CallBurst> worst =
        measured.stream()
            .filter(one -> one.isOverNoiseBy(CLEAN_DB) && one.powerDbfs() >= fromDbfs)
            .max(Comparator.comparingDouble(one -> one.evmPercent().orElseThrow()));
    CallBurst burst =
        worst.orElse(Collections.max(measured, Comparator.comparingDouble(CallBurst::powerDbfs)));
    double percent = burst.evmPercent().orElseThrow();
    Figure figure = limits.evm(UeLimits.EVM, percent);
    if (worst.isPresent() || figure.verdict() != Figure.Verdict.FAIL) {
      list.add(Measurand.at(burst.seconds(), figure));
    } else {
      list.addInDoubt(
          UeLimits.EVM.notJudged(
              percent,
              burst.powerDbfs() < fromDbfs
                  ? "it is over the limit, which applies from "
                      + Decimals.plain(fromDbm)
                      + " dBm up; lower --level, and the UE sends more"
                  : TOO_WEAK));
    }
  }
}
