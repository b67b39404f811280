package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CHIP_SECONDS;

import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.Scenario;
import utra.io.Recordings;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.tx.Transmitter;

/** The transmitter's own samples come back as exactly one cell with exactly one path. */
class LoopbackTest {
  private static final CellSearch NARROW = CellSearch.builder().mode(Mode.TDD384).maxPpm(0).build();
  private static final CellSearch DEFAULT = CellSearch.builder().build();

  /** Each cell is loaded in two of the four kinds, and plain in the others. */
  @ParameterizedTest
  @CsvSource({"YEAR_2000, 1", "YEAR_2000, 2", "FINAL, 1", "FINAL, 2"})
  void everyCellComesBack(Edition edition, int schCase) {
    for (int cell = 0; cell < 128; cell++) {
      boolean fullLoad = (cell + schCase) % 2 == 0;
      check(
          NARROW, Signals.scenario(cell, edition, schCase, fullLoad), 2, 7.68e6, SampleFormat.CF32);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"YEAR_2000, 1", "YEAR_2000, 2", "FINAL, 1", "FINAL, 2"})
  void everyCellComesBackFromADefaultSearch(Edition edition, int schCase) {
    for (int cell = 0; cell < 128; cell++) {
      for (boolean fullLoad : new boolean[] {false, true}) {
        Scenario scenario = Signals.scenario(cell, edition, schCase, fullLoad);
        check(DEFAULT, scenario, 8, 7.68e6, SampleFormat.CF32);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "5e6, CS16",
    "6.25e6, CU8",
    "10e6, CS8",
    "15.36e6, CS8",
    "20e6, CF32",
    "61.44e6, CS8"
  })
  void everyRateAndFormatComesBack(double rateHz, SampleFormat format) {
    check(DEFAULT, Signals.scenario(57, Edition.YEAR_2000, 2, true), 4, rateHz, format);
  }

  /** Without noise, such a code leaves nothing at all in the PSC's partial correlations. */
  @Test
  void aScramblingCodeOrthogonalToThePscDoesNotHideIt() {
    check(DEFAULT, Signals.plain(5), 3, 7.68e6, SampleFormat.CF32);
  }

  @ParameterizedTest
  @CsvSource({"1, 14", "2, 6"})
  void timingIsThatOfSlotK(int schCase, int slot) {
    Scenario scenario =
        Scenario.builder().cell(77).schCase(schCase).schSlot(slot).preset("full-load").build();
    check(DEFAULT, scenario, 4, 7.68e6, SampleFormat.CF32);
  }

  /** In groups 11 to 20 the SCH lies on the other codes' midambles, which do not average out. */
  @ParameterizedTest
  @ValueSource(ints = {5, 50, 71})
  void aWeakSchInALoadedCellIsFound(int number) {
    SimulatedCell cell =
        Signals.heard(Signals.scenario(number, Edition.YEAR_2000, 1, true), 0.003, -15, 11);
    Simulation air =
        Simulation.builder(Signals.RATE_HZ, 0.06)
            .add(cell, new LouderSch(cell.scenario(), -8))
            .build();

    assertThat(Signals.only(CellSearch.builder().build().search(air.open())).cell())
        .isEqualTo(number);
  }

  private static void check(
      CellSearch search, Scenario scenario, int frames, double rateHz, SampleFormat format) {
    int sfn = 4094 + scenario.cell() / 2 % 2;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SampleSink sink = Recordings.writer(bytes).format(format).sampleRateHz(rateHz).open()) {
      Transmitter.builder(scenario).firstSfn(sfn).frames(frames).build().run(sink);
    }

    FoundCell found =
        Signals.only(search.search(Signals.source(bytes.toByteArray(), format, rateHz)));

    String what = found.toString();
    assertThat(found.cell()).as(what).isEqualTo(scenario.cell());
    assertThat(found.cellAlternative()).as(what).isEmpty();
    assertThat(found.codeGroup()).as(what).isEqualTo(scenario.cell() / 4);
    assertThat(found.edition()).as(what).contains(scenario.edition());
    assertThat(found.schCase()).as(what).hasValue(scenario.schCase());
    assertThat(found.sfnOdd()).as(what).contains(sfn % 2 == 1);
    assertThat(found.timingSeconds() / CHIP_SECONDS)
        .as(what)
        .isCloseTo(2560.0 * scenario.schSlot(), within(0.05));
    assertThat(found.frequencyOffsetHz()).as(what).isCloseTo(0, within(10.0));
    assertThat(found.clockPpm().orElseThrow()).as(what).isCloseTo(0, within(1.0));
    assertThat(found.rscpDbfs()).as(what).isCloseTo(-15, within(0.1));
    // The SCH adds -9 dB to 256 of the burst's 2464 chips.
    double io = (scenario.preset().isPresent() ? 1 : 0.501) + 0.126 * 256 / 2464;
    assertThat(found.ecIoDb()).as(what).isCloseTo(10 * Math.log10(0.501 / io), within(0.25));
    assertThat(found.paths()).as(what).hasSize(1);
  }
}
