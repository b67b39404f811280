package utra.lab.demo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.lab.convert.WideCarrier;
import utra.rx.result.ChannelPath;
import utra.rx.result.FoundCell;
import utra.sim.SimulatedCell;

/** Holds a found cell against the cell that was sent. */
final class Comparison {
  private static final double TIMING_CHIPS = 0.25;
  private static final double FREQUENCY_HZ = 100;
  private static final double CLOCK_PPM = 1;
  private static final double PATH_DB = 1;

  static final String TOLERANCES =
      String.format(
          Locale.ROOT,
          "%.2f chip, %.0f Hz, %.0f ppm and %.0f dB",
          TIMING_CHIPS,
          FREQUENCY_HZ,
          CLOCK_PPM,
          PATH_DB);

  private final List<String> differences = new ArrayList<>();

  private Comparison() {}

  /**
   * Names what differs. The sent cell has its SCH in slot 0, starts within the recording's first
   * frame, and has its strongest path at no delay and 0 dB.
   */
  static List<String> differences(SimulatedCell sent, FoundCell found) {
    Comparison comparison = new Comparison();
    comparison.compareIdentity(sent, found);
    comparison.compareClocks(sent, found);
    comparison.comparePaths(sent.taps(), found.paths());
    return List.copyOf(comparison.differences);
  }

  private void compareIdentity(SimulatedCell sent, FoundCell found) {
    Scenario scenario = sent.scenario();
    expect("mode", found.mode() == scenario.mode());
    expect("cell", found.cell() == scenario.cell());
    expect("edition", found.edition().equals(Optional.of(scenario.edition())));
    expect("SCH case", found.schCase().equals(OptionalInt.of(scenario.schCase())));
    expect("SFN parity", found.sfnOdd().equals(Optional.of(sent.firstSfn() % 2 == 1)));
    expect("I/Q order", !found.iqSwapped());
  }

  private void compareClocks(SimulatedCell sent, FoundCell found) {
    double lateChips = (found.timingSeconds() - sent.startSeconds()) * WideCarrier.CHIP_RATE_HZ;
    expectSmall("timing", lateChips, TIMING_CHIPS);
    expectSmall("frequency", found.frequencyOffsetHz() - sent.frequencyOffsetHz(), FREQUENCY_HZ);
    expectSmall(
        "clock", found.clockPpm().orElse(Double.POSITIVE_INFINITY) - sent.clockPpm(), CLOCK_PPM);
  }

  private void comparePaths(List<Tap> taps, List<ChannelPath> paths) {
    if (paths.size() != taps.size()) {
      differences.add("number of paths");
      return;
    }
    List<Tap> byDelay = taps.stream().sorted(Comparator.comparing(Tap::delaySeconds)).toList();
    for (int i = 0; i < paths.size(); i++) {
      double sentChips = byDelay.get(i).delaySeconds() * WideCarrier.CHIP_RATE_HZ;
      expectSmall("delay of path " + (i + 1), paths.get(i).delayChips() - sentChips, TIMING_CHIPS);
      expectSmall(
          "power of path " + (i + 1), paths.get(i).powerDb() - byDelay.get(i).powerDb(), PATH_DB);
    }
  }

  private void expectSmall(String what, double error, double tolerance) {
    expect(what, Math.abs(error) <= tolerance);
  }

  private void expect(String what, boolean holds) {
    if (!holds) {
      differences.add(what);
    }
  }
}
