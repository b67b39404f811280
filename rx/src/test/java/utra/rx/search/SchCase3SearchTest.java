package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.Simulation;

class SchCase3SearchTest {
  @Test
  void everyGroupComesBackWithItsBits() {
    for (int group = 0; group < 32; group++) {
      int cell = 4 * group + group % 4;
      int bits = 3 * group % 8;
      FoundCell found = Signals.only(search(case3(cell, bits), true));
      assertThat(found.cell()).isEqualTo(cell);
      assertThat(found.schCase()).hasValue(3);
      assertThat(found.schBits()).hasValue(bits);
      assertThat(found.sfn()).hasValue(100);
      assertThat(found.timingSeconds()).isCloseTo(0.001, within(0.25 * Signals.CHIP_SECONDS));
    }
  }

  @ParameterizedTest
  @CsvSource({"YEAR_2000, 1, 0", "YEAR_2000, 2, 5", "FINAL, 2, 0"})
  void theOtherCasesAreStillToldApart(Edition edition, int schCase, int cell) {
    FoundCell found = Signals.only(search(Signals.scenario(cell, edition, schCase, false), true));
    assertThat(found.schCase()).hasValue(schCase);
    assertThat(found.schBits()).isEmpty();
  }

  @Test
  void itIsTriedOnlyOnRequest() {
    assertThat(search(case3(90, 5), false).cells())
        .extracting(FoundCell::schCase)
        .doesNotContain(OptionalInt.of(3));
    assertThat(Signals.only(search(case3(0, 0), false)).schCase()).hasValue(2);
  }

  private static Scenario case3(int cell, int bits) {
    return Scenario.builder().cell(cell).schCase(3).schBits(bits).build();
  }

  private static SearchResult search(Scenario scenario, boolean case3Too) {
    Simulation simulation =
        Simulation.builder(Signals.RATE_HZ, 0.04)
            .add(Signals.heard(scenario, 0.001, -20, 0))
            .noiseDbfs(-25)
            .build();
    return CellSearch.builder()
        .mode(Mode.TDD384)
        .maxPpm(0)
        .schCase3(case3Too)
        .build()
        .search(simulation.open());
  }
}
