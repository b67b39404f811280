package utra.rx.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import utra.core.modes.AirInterfaces;
import utra.rx.front.Passband;
import utra.rx.result.FoundCell;

/** Tells of the carriers that reach beyond the edge of the recorded band, and what that costs. */
public final class CutCarriers {
  private CutCarriers() {}

  /** One for each such carrier. */
  public static List<String> warnings(List<FoundCell> cells, double rateHz) {
    List<Double> toldHz = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (FoundCell cell : cells) {
      double chipRateHz = AirInterfaces.of(cell.mode()).chipRateHz();
      double hz = cell.frequencyOffsetHz();
      if (Passband.of(rateHz, hz, chipRateHz).cutsCarrier()
          && toldHz.stream().allMatch(told -> Math.abs(told - hz) > chipRateHz / 2)) {
        toldHz.add(hz);
        warnings.add(warning(hz, chipRateHz, rateHz));
      }
    }
    return warnings;
  }

  private static String warning(double hz, double chipRateHz, double rateHz) {
    double leastHz = 2 * (Math.abs(hz) + Passband.SKIRT_END * chipRateHz);
    return String.format(
        Locale.ROOT,
        "%s at %+.1f MHz, so its RSCP and Ec/Io are estimates for the whole carrier, close paths"
            + " merge, weak cells and codes may be missed, and its EVM, bandwidth, mask and ACLR"
            + " cannot be measured; record at %.1f MS/s or more%s",
        Passband.of(rateHz, hz, chipRateHz).whyNotMeasured(),
        Math.round(hz / 1e5) / 10.0,
        Math.ceil(leastHz / 1e5) / 10,
        Passband.of(rateHz, 0, chipRateHz).cutsCarrier() ? "" : ", or tune nearer to it");
  }
}
