package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Tdd384Draw.SLOT_SECONDS;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.FoundCell;
import utra.sim.Simulation;

/** 10 ms of a 3.84 Mcps TDD cell. */
class Tdd384OneFrameTest {
  private static final CellSearch SEARCH = CellSearch.builder().mode(Mode.TDD384).build();

  /** In groups 0 and 1, a burst of Case 1 is just like one of Case 2. */
  @ParameterizedTest
  @CsvSource({"1, true", "2, false"})
  void tellsAllThatTheSchDoes(int schCase, boolean loaded) {
    for (int seed = 0; seed < 4; seed += 3) {
      Tdd384Draw draw = Tdd384Draw.of(seed, 20);
      draw = seed == 0 ? draw : draw.with(loaded ? 5 : 2, (loaded ? 11.7 : 3.2) * SLOT_SECONDS);

      assertThat(isToldInFull(draw, schCase, loaded, -20)).as("%s", draw).isTrue();
    }
  }

  /** The midamble is at the input's start, and the SCH of the next frame at its end. */
  @Test
  void theEndsMayCutTheBeaconsSlot() {
    Tdd384Draw draw = new Tdd384Draw(0, 9, 77, 0.01 - 700 * CHIP_SECONDS, 19, List.of());

    assertThat(isToldInFull(draw, 1, false, -20)).isTrue();
  }

  /** The ends cut the midamble of slot k. Slot k+8 is whole. */
  @Test
  void eitherSlotOfCase2IsEnough() {
    Tdd384Draw draw = new Tdd384Draw(1, 70, 76, 0.01 - 1200 * CHIP_SECONDS, 0, List.of());

    assertThat(isToldInFull(draw, 2, true, -20)).isTrue();
  }

  /** The ends cut the midamble of the slot that would tell Case 1 from Case 2. */
  @Test
  void whatTheFrameCannotTellIsLeftOut() {
    double seconds = 7 * SLOT_SECONDS - 1200 * CHIP_SECONDS;
    Tdd384Draw draw = new Tdd384Draw(0, 2, 77, seconds, 5, List.of());

    FoundCell found = Signals.only(SEARCH.search(frame(draw, 1, false, -20).open()));

    assertThat(draw.isIn(List.of(found), 1)).isTrue();
    assertThat(found.schCase()).isEmpty();
    assertThat(found.clockPpm()).isEmpty();
  }

  @Test
  void isAnalysed() {
    Tdd384Draw draw = Tdd384Draw.of(1, 20);
    Scenario scenario = scenario(draw, 2, false);
    Analyzer analyzer = Analyzer.builder().search(SEARCH).expect(scenario).build();

    Analysis analysis = analyzer.analyze(frame(draw, 2, false, -30).open());

    assertThat(analysis.cells().get(0).codes()).isNotEmpty();
    assertThat(analysis.differences()).isEmpty();
  }

  /** With no SFN, the load's random data is tried at every frame count. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2"})
  void isAnalysedFullyLoaded(int seed, int schCase) {
    Tdd384Draw draw = Tdd384Draw.of(seed, 20);
    Simulation air = frame(draw, schCase, true, -40);
    Analyzer.Builder analyzer = Analyzer.builder().search(SEARCH);

    Analysis blind = analyzer.build().analyze(air.open());
    Analysis told = analyzer.expect(scenario(draw, schCase, true)).build().analyze(air.open());

    // The ends cut one slot, and beacon slots have 13 codes.
    assertThat(blind.cells().get(0).codes()).hasSizeGreaterThanOrEqualTo(14 * 16 - 3 * schCase);
    assertThat(told.cells()).hasSize(1);
    assertThat(told.differences()).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"-20, 95", "0, 90"})
  void atAnyTiming(double noiseDb, int least) {
    int found = 0;
    int inFull = 0;
    for (int seed = 0; seed < 100; seed++) {
      Tdd384Draw draw = Tdd384Draw.of(seed, 20);
      draw = draw.with(draw.cell(), draw.startSeconds() * 15 / 14);
      draw = seed % 3 == 0 ? draw.withEchoes() : draw;
      int schCase = 1 + seed / 2 % 2;
      List<FoundCell> cells =
          SEARCH.search(frame(draw, schCase, seed / 4 % 2 == 1, noiseDb).open()).cells();
      if (draw.isIn(cells, schCase)) {
        found++;
        inFull += isFull(cells.get(0)) ? 1 : 0;
      } else {
        assertThat(draw.startSeconds())
            .as("a whole slot is missed")
            .isGreaterThan(14 * SLOT_SECONDS);
      }
    }
    System.out.printf("10 ms, noise at %.0f dB: %d of 100, %d in full%n", noiseDb, found, inFull);
    assertThat(found).isGreaterThanOrEqualTo(least);
  }

  private static boolean isToldInFull(
      Tdd384Draw draw, int schCase, boolean loaded, double noiseDb) {
    FoundCell found = Signals.only(SEARCH.search(frame(draw, schCase, loaded, noiseDb).open()));
    return draw.isIn(List.of(found), schCase) && isFull(found);
  }

  private static boolean isFull(FoundCell found) {
    return found.cellAlternative().isEmpty() && found.schCase().isPresent();
  }

  private static Simulation frame(Tdd384Draw draw, int schCase, boolean loaded, double noiseDb) {
    return draw.air(0.01, noiseDb).add(draw.heard(scenario(draw, schCase, loaded), 0)).build();
  }

  private static Scenario scenario(Tdd384Draw draw, int schCase, boolean loaded) {
    return Signals.scenario(draw.cell(), draw.edition(), schCase, loaded);
  }
}
