package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.tap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.Cycle;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.core.tdd384.EditionRules;
import utra.core.tdd384.SchWord;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;

/** The SFN that a search reads from the BCH. */
class BchSearchTest {
  private static final CellSearch SEARCH = CellSearch.builder().mode(Mode.TDD384).maxPpm(3).build();
  private static final int CELL = 37;

  @ParameterizedTest
  @CsvSource({"YEAR_2000, 1, 0", "YEAR_2000, 2, 4095", "FINAL, 1, 1201", "FINAL, 2, 2048"})
  void aLoadedCellInMultipathAndNoiseGivesItsSfn(Edition edition, int schCase, int sfn) {
    Scenario scenario = Signals.scenario(CELL, edition, schCase, true);
    SimulatedCell cell = heard(scenario, sfn, tap(0, 0, 0), tap(4.5, -3, 2));
    assertThat(found(recording(0.1).add(cell).noiseDbfs(-17)).sfn()).hasValue(sfn);
  }

  /** At 180 degrees the antennas' first symbols cancel; with Block STTD, neither is read alone. */
  @ParameterizedTest
  @CsvSource({
    "YEAR_2000, 0, 0, 0",
    "YEAR_2000, 0, 0, 90",
    "YEAR_2000, 0, 0, 180",
    "YEAR_2000, 0, 6, 50",
    "YEAR_2000, 3.5, 0, 230",
    "FINAL, 0, 0, 0",
    "FINAL, 0, 6, 50",
    "FINAL, 3.5, 0, 50"
  })
  void transmitDiversityGivesTheSfn(
      Edition edition, double delayChips, double powerDb, double degrees) {
    Scenario scenario = withDiversity(edition);
    Simulation.Builder recording =
        recording(0.05)
            .add(heard(scenario, 77), antenna(scenario, 0))
            .add(
                heard(scenario, 77, tap(delayChips, powerDb, Math.toRadians(degrees))),
                antenna(scenario, 1));
    FoundCell found = found(recording);
    assertThat(found.sfn()).hasValue(77);
    assertThat(found.frequencyOffsetHz()).isCloseTo(-4280, within(10.0));
    assertThat(found.timingSeconds()).isCloseTo(0.002, within(0.25 * Signals.CHIP_SECONDS));
  }

  @Test
  void withSctdTheSecondAntennaAloneCanCarryTheBlock() {
    Edition edition = Edition.FINAL;
    Scenario scenario = withDiversity(edition);
    ChipSource mute = withoutData(antenna(scenario, 0), edition);
    Simulation.Builder recording =
        recording(0.05)
            .add(heard(scenario, 77), mute)
            .add(heard(scenario, 77, tap(0, 0, 1)), antenna(scenario, 1));
    assertThat(found(recording).sfn()).hasValue(77);
  }

  @Test
  void withNoGoodBlockTheCellIsFoundWithoutAnSfn() {
    Scenario scenario = Signals.plain(CELL);
    FoundCell found =
        found(
            recording(0.1)
                .add(heard(scenario, 77), withoutData(antenna(scenario, 0), scenario.edition())));
    assertThat(found.sfn()).isEmpty();
    assertThat(found.sfnOdd()).contains(true);
    assertThat(found.cell()).isEqualTo(CELL);
  }

  @ParameterizedTest
  @CsvSource({"76", "77"})
  void aGoodBlockSettlesTheParity(int sfn) {
    Scenario scenario = Signals.plain(CELL);
    ChipSource chips = withoutParity(antenna(scenario, 0));
    assertThat(
            found(recording(0.02).add(heard(scenario, 77), chips).noiseDbfs(-90)).cellAlternative())
        .isPresent();

    FoundCell found = found(recording(0.04).add(heard(scenario, sfn), chips).noiseDbfs(-90));

    assertThat(found.sfn()).hasValue(sfn);
    assertThat(found.sfnOdd()).contains(sfn % 2 == 1);
    assertThat(found.cell()).isEqualTo(CELL);
    assertThat(found.cellAlternative()).isEmpty();
  }

  @Test
  void aCellThatComesOnLateHasTheSfnOfTheInputsFirstFrame() {
    Scenario scenario = Signals.plain(CELL);
    ChipSource late =
        changed(
            antenna(scenario, 0),
            (chips, frame) -> chips.clear(0, frame < 4090 + 35 ? chips.length() : 0));
    Simulation simulation = recording(1.2).add(heard(scenario, 4090), late).build();
    List<SearchResult> reports = new ArrayList<>();

    reports.add(SEARCH.search(simulation.open()));
    SEARCH.follow(simulation.open(), reports::add);

    assertThat(reports)
        .hasSize(3)
        .allSatisfy(report -> assertThat(Signals.only(report).sfn()).hasValue(4090));
  }

  private static Simulation.Builder recording(double seconds) {
    return Simulation.builder(Signals.RATE_HZ, seconds).noiseDbfs(-35).seed(1);
  }

  private static SimulatedCell heard(Scenario scenario, int sfn, Tap... taps) {
    return new SimulatedCell(scenario, sfn, 0.002, -20, -4280, 2, List.of(taps));
  }

  private static FoundCell found(Simulation.Builder recording) {
    return Signals.only(SEARCH.search(recording.build().open()));
  }

  private static Scenario withDiversity(Edition edition) {
    TddCell cell = TddCellBuilder.tdd384().beaconDiversity(true).build();
    PlacedCell placed = new PlacedCell("cell", PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
    return Scenario.builder()
        .description(new CellSet(List.of(placed)))
        .cell(CELL)
        .edition(edition)
        .build();
  }

  private static ChipSource antenna(Scenario scenario, int antenna) {
    return AirInterfaces.plan(scenario).cells().get(0).chips(antenna);
  }

  /** Keeps only the midamble and the chips of the SCH. */
  private static ChipSource withoutData(ChipSource source, Edition edition) {
    int sch = EditionRules.of(edition).tOffsetChips(CELL / 4);
    return changed(
        source,
        (chips, frame) -> {
          chips.clear(0, sch);
          chips.clear(sch + 256, 976);
          chips.clear(976 + 512, 2560);
        });
  }

  /** Takes away the third SSC, whose sign is the parity in Case 1. */
  private static ChipSource withoutParity(ChipSource source) {
    EditionRules rules = EditionRules.of(Edition.YEAR_2000);
    float half = (float) Math.pow(10, -9.0 / 20) / 2;
    return changed(
        source,
        (chips, frame) -> {
          for (boolean odd : List.of(false, true)) {
            SchWord word = rules.schWord(1, CELL / 4, odd, false);
            IqBuffer sch = word.chips();
            float gain = odd == ((frame & 1) != 0) ? -half : half;
            for (int i = 0; i < sch.length(); i++) {
              chips.re[rules.tOffsetChips(CELL / 4) + i] += gain * sch.re[i];
              chips.im[rules.tOffsetChips(CELL / 4) + i] += gain * sch.im[i];
            }
          }
        });
  }

  private static ChipSource changed(ChipSource source, ObjLongConsumer<IqBuffer> change) {
    return new ChipSource() {
      @Override
      public void frame(long frameCount, IqBuffer chips) {
        source.frame(frameCount, chips);
        change.accept(chips, frameCount);
      }

      @Override
      public List<Cycle> cycles() {
        return source.cycles();
      }
    };
  }
}
