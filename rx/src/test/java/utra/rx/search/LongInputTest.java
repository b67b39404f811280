package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.RATE_HZ;
import static utra.rx.search.Signals.heard;
import static utra.rx.search.Signals.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Inputs of many windows. The timeout only turns a hang into a failure. */
@Timeout(120)
class LongInputTest {
  private final CellSearch search = CellSearch.builder().mode(Mode.TDD384).build();
  private final List<SearchResult> reports = new ArrayList<>();

  @Test
  void followingReportsEachSecondAndAtTheEnd() {
    SampleSource source =
        recording(2.35, heard(plain(11), 0.002, -20, 18), heard(plain(90), 0.002, -32, 18));

    SearchResult last = search.follow(source, reports::add);

    assertThat(reports)
        .extracting(r -> Math.round(100 * r.signalSeconds()))
        .containsExactly(100L, 200L, 235L);
    assertThat(last).isSameAs(reports.get(2));
    for (SearchResult report : reports) {
      assertThat(report.cells()).extracting(FoundCell::cell).containsExactly(11, 90);
      for (FoundCell cell : report.cells()) {
        assertThat(cell.timingSeconds()).isCloseTo(0.002, within(0.1 * CHIP_SECONDS));
        assertThat(cell.sfnOdd()).contains(false);
        assertThat(cell.clockPpm().orElseThrow()).isCloseTo(18, within(0.3));
        assertThat(cell.frequencyOffsetHz()).isCloseTo(-38_520, within(10.0));
      }
    }
  }

  @Test
  void followingSeesCellsComeAndGo() {
    SampleSource source =
        joined(
            recording(1.2, heard(plain(11), 0.002, -20, 0)),
            recording(1.0, heard(plain(64), 0.007, -20, 0)),
            recording(0.3));

    search.follow(source, reports::add);

    assertThat(reports)
        .extracting(report -> report.cells().stream().map(FoundCell::cell).toList())
        .containsExactly(List.of(11), List.of(64), List.of(64), List.of());
    assertThat(reports).extracting(SearchResult::signalSeconds).containsExactly(1.0, 1.5, 2.0, 2.5);
    assertThat(reports.get(3).diagnosis()).isPresent();
  }

  @Test
  void aSearchGoesOnToTheLastPieceAndCountsTimingFromTheFirstSample() {
    SampleSource source = joined(recording(0.21), recording(0.06, heard(plain(33), 0.004, -20, 0)));

    FoundCell found = Signals.only(search.search(source));

    assertThat(found.cell()).isEqualTo(33);
    assertThat(found.timingSeconds()).isCloseTo(0.004, within(0.25 * CHIP_SECONDS));
    assertThat(found.sfnOdd()).contains(true);
    // The last 100 ms were searched, and the cell is in only six of their ten frames.
    assertThat(found.rscpDbfs()).isCloseTo(-23, within(0.2));
    assertThat(found.paths()).hasSize(1);
  }

  @Test
  void aSearchStopsAtTheFirstPieceWithACell() {
    SearchResult result = search.search(recording(1e5, heard(plain(1), 0, -20, 0)));

    assertThat(result.signalSeconds()).isEqualTo(0.1);
  }

  @Test
  void stopEndsAnEndlessInputWithAResult() {
    SearchResult last =
        search.follow(recording(1e5, heard(plain(1), 0, -20, 0)), r -> search.stop());

    assertThat(Signals.only(last).cell()).isEqualTo(1);
  }

  @Test
  void stopHoldsForLaterSearchesAndStopRunningDoesNot() {
    SearchResult last =
        search.follow(recording(1e5, heard(plain(1), 0, -20, 0)), r -> search.stopRunning());

    assertThat(Signals.only(last).cell()).isEqualTo(1);
    assertThat(search.search(recording(0.02, heard(plain(2), 0, -20, 0))).cells()).hasSize(1);
    search.stop();
    assertThat(search.search(recording(0.02, heard(plain(2), 0, -20, 0))).cells()).isEmpty();
  }

  @Test
  void aFailingListenerEndsTheSearch() {
    SampleSource endless = recording(1e5, heard(plain(1), 0, -20, 0));
    RuntimeException failure = new IllegalStateException("listener");

    assertThatThrownBy(
            () ->
                search.follow(
                    endless,
                    report -> {
                      throw failure;
                    }))
        .isSameAs(failure);
  }

  private static SampleSource recording(double seconds, SimulatedCell... cells) {
    Simulation.Builder builder = Simulation.builder(RATE_HZ, seconds).format(SampleFormat.CS8);
    Stream.of(cells).forEach(builder::add);
    return builder.noiseDbfs(-38).centreFrequencyHz(CARRIER_HZ).build().open();
  }

  private static SampleSource joined(SampleSource... parts) {
    return Signals.source(Signals.bytes(parts), SampleFormat.CS8, RATE_HZ);
  }
}
