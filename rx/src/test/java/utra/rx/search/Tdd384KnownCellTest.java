package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.dsp.Decibels;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.sim.Simulation;

/** The search for one 3.84 Mcps TDD cell whose number is given. */
class Tdd384KnownCellTest {
  private static List<FoundCell> search(int number, double maxPpm, Simulation air) {
    CellSearch search =
        CellSearch.builder().cell(Mode.TDD384, number).maxPpm(maxPpm).diagnose(false).build();
    return search.search(air.open()).cells();
  }

  @Test
  void anSchTellsItFromThePairsOther() {
    Tdd384Draw draw = Tdd384Draw.of(1, 2);
    Scenario loaded = Signals.scenario(draw.cell(), draw.edition(), 2, true);
    Simulation air = draw.air(0.01, -20).add(draw.heard(loaded, 0)).build();

    List<FoundCell> cells = search(draw.cell(), 2, air);

    assertThat(draw.isIn(cells, 2)).isTrue();
    assertThat(cells.get(0).schCase()).hasValue(2);
    assertThat(search(draw.cell() ^ 1, 2, air)).isEmpty();
    assertThat(search(draw.cell() ^ 2, 2, air)).isEmpty();
  }

  @Test
  void withNoSchEitherOfThePairIsFoundWithTheOtherAsItsAlternative() {
    Tdd384Draw draw = Tdd384Draw.of(2, 20);
    Simulation air = draw.bursts(List.of(RandomBursts.beacon(0, 0.5)), 0.01, 0);

    for (int number : List.of(draw.cell(), draw.cell() ^ 1)) {
      List<FoundCell> cells = search(number, 20, air);

      assertThat(draw.isIn(cells, 1)).isTrue();
      assertThat(cells.get(0).cell()).isEqualTo(number);
      assertThat(cells.get(0).cellAlternative()).hasValue(number ^ 1);
    }
  }

  @Test
  void twoMillisecondsThatHoldTheBeaconAreEnough() {
    Tdd384Draw draw = Tdd384Draw.of(4, 2).with(41, 0.0007);
    Simulation air = draw.air(0.002, -10).add(draw.heard(Signals.plain(41), 0)).build();

    assertThat(draw.isIn(search(41, 2, air), 1)).isTrue();
  }

  @Test
  void isFoundAloneUnderAStrongerCell() {
    assertThat(findsUnderAnother(0, 0.02, -22, 2)).isTrue();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"-17, 36", "-18, 24"})
  void printsTheTable(double ecIoDb, int least) {
    int known = 0;
    int blind = 0;
    CellSearch any = CellSearch.builder().mode(Mode.TDD384).diagnose(false).build();
    for (int seed = 0; seed < 40; seed++) {
      known += findsInNoise(seed, ecIoDb, 20) ? 1 : 0;
      Tdd384Draw draw = Tdd384Draw.of(seed, 20);
      blind += draw.isIn(any.search(inNoise(draw, ecIoDb).open()).cells(), 1) ? 1 : 0;
    }
    System.out.printf("P-CCPCH at %.0f dB, of 40: %d known, %d blind%n", ecIoDb, known, blind);
    assertThat(known).isGreaterThanOrEqualTo(least).isGreaterThanOrEqualTo(blind);
  }

  @Tag("long")
  @Test
  void printsTheRowUnderAStrongerCell() {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      found += findsUnderAnother(seed, 0.08, -30, 20) ? 1 : 0;
    }
    System.out.printf("30 dB under another cell: %d of 20%n", found);
    assertThat(found).isGreaterThanOrEqualTo(18);
  }

  private static boolean findsInNoise(int seed, double ecIoDb, double maxPpm) {
    Tdd384Draw draw = Tdd384Draw.of(seed, maxPpm);
    return draw.isIn(search(draw.cell(), maxPpm, inNoise(draw, ecIoDb)), 1);
  }

  /** The P-CCPCH has half of a full slot's power. */
  private static Simulation inNoise(Tdd384Draw draw, double ecIoDb) {
    double noiseDb = Decibels.ofPower(0.5 / Decibels.toPower(ecIoDb) - 0.5);
    return draw.air(0.08, noiseDb).add(draw.heard(plain(draw), 0)).build();
  }

  /** In the same slot, with noise 30 dB under the stronger. */
  private static boolean findsUnderAnother(int seed, double seconds, double db, double maxPpm) {
    Tdd384Draw draw = Tdd384Draw.of(seed, maxPpm);
    Tdd384Draw other = draw.with((draw.cell() + 5 + seed) % 128, draw.startSeconds() + 1e-6);
    Simulation air =
        draw.air(seconds, -30)
            .add(other.heard(plain(other), 0))
            .add(draw.heard(plain(draw), db))
            .build();
    return draw.isIn(search(draw.cell(), maxPpm, air), 1);
  }

  private static Scenario plain(Tdd384Draw draw) {
    return Signals.scenario(draw.cell(), draw.edition(), 1, false);
  }
}
