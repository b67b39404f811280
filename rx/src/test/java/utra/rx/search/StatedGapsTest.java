package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.modes.AirInterfaces;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.FoundCell;
import utra.rx.result.OverallVerdict;
import utra.rx.result.SearchResult;
import utra.rx.result.StatedGap;
import utra.rx.result.TransportReading;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Gaps that SigMF metadata states, in a loaded cell whose frame of SFN 100 starts at 1 ms. */
class StatedGapsTest {
  private static final double START_SECONDS = 0.001;
  private static final Map<List<Object>, byte[]> AIR = new ConcurrentHashMap<>();

  @TempDir Path folder;

  /** How the recording tells of its loss. */
  enum Telling {
    OVERRUN,
    OVERRUN_OVERESTIMATED,
    OVERRUN_UNKNOWN,
    GLOBAL_INDEX,
    DATETIME
  }

  /** A loss of air that starts at a time, with so much air in all. */
  private record Lossy(
      Mode mode, Telling telling, double atSeconds, double lostSeconds, double airSeconds) {
    double rateHz() {
      return 2 * AirInterfaces.of(mode).chipRateHz();
    }

    int samples(double seconds) {
      return (int) Math.round(seconds * rateHz());
    }

    int zeros() {
      return switch (telling) {
        case OVERRUN -> samples(lostSeconds);
        case OVERRUN_OVERESTIMATED -> samples(lostSeconds + 0.0123);
        case OVERRUN_UNKNOWN -> 100;
        case GLOBAL_INDEX, DATETIME -> 0;
      };
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TDD128, OVERRUN, 0.045, 0.0317",
    "TDD128, OVERRUN, 0, 0.0817",
    "TDD128, GLOBAL_INDEX, 0.012, 0.0043",
    "TDD128, GLOBAL_INDEX, 0.017, 0.1517",
    "TDD128, DATETIME, 0.045, 0.01137"
  })
  void aSearchGivesTheCellAsSent(Mode mode, Telling telling, double at, double lost)
      throws IOException {
    Lossy lossy = new Lossy(mode, telling, at, lost, 0.36);
    try (SampleSource source = open(lossy)) {
      SearchResult result = search(mode).search(source);
      FoundCell cell = Signals.only(result);
      assertThat(cell.timingSeconds()).isCloseTo(START_SECONDS, within(1e-7));
      assertThat(cell.sfn()).hasValue(100);
      assertThat(cell.rscpDbfs()).isCloseTo(mode == Mode.FDD ? -25 : -18, within(0.15));
      assertIsTold(result, lossy);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TDD128, OVERRUN, 0.045, 0.0317",
    "TDD128, GLOBAL_INDEX, 0.125, 0.1317",
    "TDD128, DATETIME, 0.125, 0.04137",
    "TDD128, OVERRUN_OVERESTIMATED, 0.125, 0.0217",
    "TDD128, OVERRUN_UNKNOWN, 0.185, 0.0217"
  })
  void theTransmitterIsNotBlamed(Mode mode, Telling telling, double at, double lost)
      throws IOException {
    Lossy lossy = new Lossy(mode, telling, at, lost, 0.36);
    try (SampleSource source = open(lossy)) {
      Analysis analysis = expecting(mode).limits(true).strict(true).build().analyze(source);
      assertThat(analysis.differences()).isEmpty();
      assertThat(analysis.failures()).isEmpty();
      assertThat(analysis.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
      assertThat(analysis.unjudged()).singleElement().asString().contains("was not recorded");
      assertIsTold(analysis.search(), lossy);
      TransportReading bch = bchOf(analysis);
      assertThat(bch.blocks().total() + bch.lostBlocks()).isBetween(16L, 18L);
      assertThat((double) bch.lostBlocks()).isBetween(lost / 0.02, lost / 0.02 + 5);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "FDD, OVERRUN, 0.045, 0.0317",
    "FDD, GLOBAL_INDEX, 0.125, 0.1317",
    "FDD, DATETIME, 0.125, 0.04137",
    "TDD384, OVERRUN, 0.125, 0.1317",
    "TDD384, OVERRUN_OVERESTIMATED, 0.125, 0.0217"
  })
  void norInAnyMode(Mode mode, Telling telling, double at, double lost) throws IOException {
    theTransmitterIsNotBlamed(mode, telling, at, lost);
  }

  @Test
  void theSameZerosAreADropOutIfNothingStatesThem() throws IOException {
    Lossy lossy = new Lossy(Mode.TDD128, Telling.OVERRUN, 0.045, 0.0317, 0.36);
    SampleSource source = Signals.source(samples(lossy), LossyRecording.FORMAT, lossy.rateHz());
    assertThat(expecting(lossy.mode).duration(0.12).build().analyze(source).differences())
        .anyMatch(line -> line.contains("drops out"));
  }

  @Test
  void aCellIsNotAbsentInAGapAtTheStart() throws IOException {
    Lossy lossy = new Lossy(Mode.TDD128, Telling.OVERRUN, 0.003, 0.28, 0.36);
    try (SampleSource source = open(lossy)) {
      assertThat(expecting(lossy.mode).strict(true).build().analyze(source).differences())
          .isEmpty();
    }
  }

  @Test
  void aSpanHasOnlyItsOwnGapsAtTheInputsTimes() throws IOException {
    Lossy lossy = new Lossy(Mode.TDD128, Telling.GLOBAL_INDEX, 0.125, 0.0317, 0.36);
    try (SampleSource source = open(lossy)) {
      Analysis across = expecting(lossy.mode).start(0.08).duration(0.1).build().analyze(source);
      assertThat(across.differences()).isEmpty();
      assertIsTold(across.search(), lossy);
    }
    try (SampleSource source = open(lossy)) {
      Analysis after = expecting(lossy.mode).start(0.125).duration(0.06).build().analyze(source);
      assertThat(after.verdict()).isEqualTo(OverallVerdict.PASS);
    }
  }

  /** The dwell at 1 s lies in the zeros, or just after the jump. */
  @ParameterizedTest
  @CsvSource({"OVERRUN, 0.85, 0.2", "GLOBAL_INDEX, 0.985, 0.1317", "DATETIME, 0.7, 0.04137"})
  void followingHoldsTheCell(Telling telling, double at, double lost) throws IOException {
    Lossy lossy = new Lossy(Mode.TDD128, telling, at, lost, 1.3);
    try (SampleSource source = open(lossy)) {
      List<SearchResult> reports = new ArrayList<>();
      assertIsTold(search(lossy.mode).follow(source, reports::add), lossy);
      for (SearchResult report : reports) {
        assertThat(Signals.only(report).timingSeconds()).isCloseTo(START_SECONDS, within(3e-7));
        assertThat(Signals.only(report).sfn()).hasValue(100);
        assertThat(Signals.only(report).rscpDbfs()).isCloseTo(-18, within(0.3));
      }
    }
  }

  @Test
  void nothingIsJudgedAfterAJumpTooLongToBridge() throws IOException {
    Lossy lossy = new Lossy(Mode.TDD128, Telling.GLOBAL_INDEX, 0.125, 0.0317, 0.36);
    String captures =
        "{'core:sample_start': 0}, {'core:sample_start': 320000, 'core:global_index': 1000000000320000}";
    try (SampleSource source = open(lossy, captures, "")) {
      Analysis analysis = expecting(lossy.mode).limits(true).build().analyze(source);
      assertThat(analysis.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
      assertThat(analysis.search().gaps())
          .extracting(StatedGap::samples, StatedGap::timingHeld)
          .containsExactly(tuple(1_000_000_000_000_000L, false));
      assertThat(bchOf(analysis).blocks().total()).isBetween(5L, 6L);
    }
  }

  private static void assertIsTold(SearchResult result, Lossy lossy) {
    assertThat(result.drops()).isEmpty();
    assertThat(result.gaps()).hasSize(1);
    StatedGap gap = result.gaps().get(0);
    assertThat(gap.timeSeconds()).isCloseTo(lossy.atSeconds, within(1e-6));
    assertThat(gap.samples()).isEqualTo(lossy.samples(lossy.lostSeconds));
    assertThat(gap.zeros()).isEqualTo(lossy.zeros());
    assertThat(gap.timingHeld()).isTrue();
    assertThat(result.warnings()).anyMatch(line -> line.startsWith("gap at"));
  }

  private static TransportReading bchOf(Analysis analysis) {
    return analysis.cells().get(0).channels().stream()
        .flatMap(channel -> channel.transport().stream())
        .filter(transport -> transport.kind().equals("bch"))
        .findAny()
        .orElseThrow();
  }

  private SampleSource open(Lossy lossy) throws IOException {
    int at = lossy.samples(lossy.atSeconds);
    String first = "{'core:sample_start': 0, 'core:datetime': '2026-03-01T10:00:00Z'}";
    String second = first + ", {'core:sample_start': " + at;
    String overrun =
        "{'core:label': 'overrun', 'core:sample_start': "
            + at
            + ", 'core:sample_count': "
            + lossy.zeros();
    long resumedMs = Math.round(1e3 * (lossy.atSeconds + lossy.lostSeconds) + 0.4);
    return switch (lossy.telling) {
      case OVERRUN -> open(lossy, first, overrun + "}");
      case OVERRUN_OVERESTIMATED -> open(lossy, first, overrun + ", 'utra:length': 'estimated'}");
      case OVERRUN_UNKNOWN -> open(lossy, first, overrun + ", 'utra:length': 'unknown'}");
      case GLOBAL_INDEX ->
          open(
              lossy,
              second + ", 'core:global_index': " + (at + lossy.samples(lossy.lostSeconds)) + "}",
              "");
      case DATETIME ->
          open(
              lossy,
              second
                  + ", 'core:datetime': '"
                  + Instant.parse("2026-03-01T10:00:00Z").plusMillis(resumedMs)
                  + "'}",
              "");
    };
  }

  private SampleSource open(Lossy lossy, String captures, String annotations) throws IOException {
    Files.write(folder.resolve("a.sigmf-data"), samples(lossy));
    String metadata =
        "{'global': {'core:datatype': 'ci16_le', 'core:sample_rate': %s}, 'captures': [%s], 'annotations': [%s]}"
            .formatted(lossy.rateHz(), captures, annotations);
    return Recordings.reader(
            Files.writeString(folder.resolve("a.sigmf-meta"), metadata.replace('\'', '"')))
        .open();
  }

  private static byte[] samples(Lossy lossy) {
    byte[] air = AIR.computeIfAbsent(List.of(lossy.mode, lossy.airSeconds), any -> air(lossy));
    int size = LossyRecording.FORMAT.bytesPerSample();
    int at = size * lossy.samples(lossy.atSeconds);
    int resumed = at + size * lossy.samples(lossy.lostSeconds);
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    kept.write(air, 0, at);
    kept.writeBytes(new byte[size * lossy.zeros()]);
    kept.write(air, resumed, air.length - resumed);
    return kept.toByteArray();
  }

  private static byte[] air(Lossy lossy) {
    SimulatedCell cell =
        new SimulatedCell(
            LossyRecording.loaded(lossy.mode, 37), 100, START_SECONDS, -15, 0, 0.8, List.of());
    return LossyRecording.air(
        Simulation.builder(lossy.rateHz(), lossy.airSeconds).add(cell).noiseDbfs(-70));
  }

  private static Analyzer.Builder expecting(Mode mode) {
    return Analyzer.builder()
        .search(search(mode))
        .expect(LossyRecording.loaded(mode, 37))
        .measure(true);
  }

  private static CellSearch search(Mode mode) {
    return CellSearch.builder().mode(mode).maxPpm(1).build();
  }
}
