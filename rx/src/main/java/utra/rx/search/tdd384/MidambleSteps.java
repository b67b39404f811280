package utra.rx.search.tdd384;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.tdd.CellParameter;
import utra.rx.channel.CellClock;
import utra.rx.search.CellScan;
import utra.rx.search.ChipRateLine;
import utra.rx.search.Hypothesis;
import utra.rx.search.SearchSettings;
import utra.rx.search.tdd.MidambleTrial;

/** The way in from the midambles alone, which needs neither an SCH nor a beacon's data. */
final class MidambleSteps {
  /** Echoes may put a carrier's place in the spectrum so far off. */
  private static final double PLACE_DOUBT_HZ = 400e3;

  private final MidambleTrial midambleTrial;
  private final MidambleScan midambleScan = new MidambleScan();
  private final PrefixScan prefixScan = new PrefixScan();

  MidambleSteps(MidambleTrial midambleTrial) {
    this.midambleTrial = midambleTrial;
  }

  /** For either cell of a number's pair. {@code filtersHz} is asked only if its prefixes fail. */
  Stream<MidambleTrial.Candidate> ofKnownCell(
      int number, Hypothesis hypothesis, Supplier<List<Double>> filtersHz, CellScan scan) {
    List<CellParameter> pair = List.of(new CellParameter(number), new CellParameter(number ^ 1));
    List<Supplier<Stream<MidambleTrial.Candidate>>> ways =
        List.of(
            () ->
                fromPrefixes(
                    prefixScan.prefixes(scan.filtered(0)), pair, hypothesis.reachHz(), scan),
            () -> places(number / 2, hypothesis, filtersHz.get(), scan));
    return ways.stream().flatMap(way -> scan.count() == 0 ? way.get() : Stream.empty());
  }

  /** For a cell with no SCH whose slots are too full for its beacon's data to stand out. */
  Stream<MidambleTrial.Candidate> ofAnyCell(Hypothesis hypothesis, CellScan scan) {
    SearchSettings settings = scan.settings();
    if (!settings.deep()
        && ChipRateLine.find(scan.residual(), settings.maxClockError()).isEmpty()) {
      return Stream.empty();
    }
    List<CellParameter> all =
        IntStream.range(0, CellParameter.COUNT).mapToObj(CellParameter::new).toList();
    List<CellClock> prefixes = prefixScan.prefixes(scan.filtered(0));
    List<CellClock> best = prefixes.stream().limit(1).toList();
    List<Supplier<Stream<MidambleTrial.Candidate>>> ways =
        List.of(
            () -> fromPrefixes(prefixes, all, hypothesis.reachHz(), scan),
            () -> fromPrefixes(best, all, hypothesis.reachHz() + PLACE_DOUBT_HZ, scan));
    return scan.untilACell(ways).flatMap(Supplier::get);
  }

  /** Every slot of a cell that has one of these codes in a loaded slot. */
  private Stream<MidambleTrial.Candidate> fromPrefixes(
      List<CellClock> prefixes, List<CellParameter> codes, double reachHz, CellScan scan) {
    Set<Integer> pairs = new HashSet<>();
    return scan.untilACell(prefixes)
        .flatMap(prefix -> prefixScan.slot(scan.residual(), prefix, codes, reachHz).stream())
        .filter(slot -> pairs.add(slot.parameter().value() / 2))
        .flatMap(slot -> scan.untilACell(CellProof.everySlot(slot.parameter(), slot.clock())));
  }

  /**
   * Where a pair of codes has its midambles, with the carrier measured; until one is a beacon's.
   */
  private Stream<MidambleTrial.Candidate> places(
      int pair, Hypothesis hypothesis, List<Double> filtersHz, CellScan scan) {
    double maxClockError = scan.settings().maxClockError();
    return scan.untilACell(filtersHz)
        .map(hz -> midambleScan.scan(scan.filtered(hz), pair, hypothesis.reachHz(), maxClockError))
        .flatMap(scan::untilACell)
        .flatMap(
            place ->
                midambleTrial
                    .run(
                        scan.residual(),
                        place.clock(),
                        List.of(place.schedule()),
                        scan.evidence().steps())
                    .stream());
  }
}
