package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.TddModulationTest.dpch;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.CommandPattern;
import utra.core.plan.Cycle;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.Analyzer;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.OverallVerdict;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;

/** A described UE is held to its limit of 17.5 %, whatever makes its error. */
class DescribedUplinkEvmTest {
  private static final double IOR_DBFS = -20;

  @ParameterizedTest
  @CsvSource({
    "TDD384, 6, PASS", "TDD384, 22, FAIL", "TDD384, 40, FAIL",
    "FDD, 6, PASS", "FDD, 22, FAIL", "FDD, 40, FAIL",
    "TDD128, 6, PASS", "TDD128, 22, FAIL", "TDD128, 40, FAIL"
  })
  void noiseReadsAsItsShare(Mode mode, double percent, OverallVerdict verdict) {
    Scenario ue = speech(mode);

    Analysis analysis =
        analyse(ue, air(ue).add(sent(ue, IOR_DBFS)).noiseDbfs(IOR_DBFS + db(percent)));

    assertThat(evm(analysis).value().orElseThrow()).isCloseTo(percent, within(0.04 * percent));
    assertThat(evm(analysis).verdict().name()).isEqualTo(verdict.name());
    assertThat(analysis.verdict() == OverallVerdict.FAIL).isEqualTo(verdict == OverallVerdict.FAIL);
  }

  @Test
  void anFddUplinkKeepsItsReleasedIds() {
    Scenario ue = speech(Mode.FDD);

    Analysis analysis = analyse(ue, air(ue).add(sent(ue, IOR_DBFS)));

    assertThat(analysis.cells().get(0).figures())
        .filteredOn(figure -> figure.verdict() == Figure.Verdict.PASS)
        .map(Figure::id)
        .contains("evm_percent", "peak_code_domain_error_db");
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void anImageIsNoCodeOfItsOwn(Mode mode) {
    Scenario ue = speech(mode);
    ChipSource clean = AirInterfaces.plan(ue).chips();
    ChipSource withImage =
        new ChipSource() {
          @Override
          public void frame(long frameCount, IqBuffer chips) {
            clean.frame(frameCount, chips);
            for (int i = 0; i < chips.length(); i++) {
              chips.re[i] *= 1.4f;
              chips.im[i] *= 0.6f;
            }
          }

          @Override
          public List<Cycle> cycles() {
            return clean.cycles();
          }
        };

    Figure evm = evm(analyse(ue, air(ue).add(sent(ue, IOR_DBFS), withImage)));

    assertThat(evm.value().orElseThrow()).isCloseTo(40, within(1.0));
    assertThat(evm.verdict()).isEqualTo(Figure.Verdict.FAIL);
  }

  @Test
  void anFddUeIsJudgedInEveryWindow() {
    Scenario ue = speech(Mode.FDD);
    Scenario other = ue.toBuilder().uplinkScramblingCode(77).build();
    ChipSource noise = AirInterfaces.plan(other).chips();
    ChipSource inOneFrame =
        new ChipSource() {
          @Override
          public void frame(long frameCount, IqBuffer chips) {
            noise.frame(frameCount, chips);
            chips.clear(0, frameCount == 13 ? 0 : chips.length());
          }

          @Override
          public List<Cycle> cycles() {
            return List.of();
          }
        };
    Simulation.Builder air =
        Simulation.builder(7.68e6, 0.215)
            .add(sent(ue, IOR_DBFS))
            .add(sent(other, IOR_DBFS + db(30)), inOneFrame);

    Analysis analysis = analyse(ue, air);

    assertThat(evm(analysis).id()).isEqualTo("uplink_evm_percent");
    assertThat(evm(analysis).value().orElseThrow()).isCloseTo(30 / Math.sqrt(21.5), within(0.3));
    assertThat(analysis.failures())
        .filteredOn(figure -> figure.id().equals("uplink_evm_worst_slot_percent"))
        .singleElement()
        .satisfies(worst -> assertThat(worst.worstSeconds().orElseThrow()).isBetween(0.131, 0.141));
  }

  @ParameterizedTest
  @CsvSource({"200, -100, FAIL", "1, -8, NOT_JUDGED"})
  void anFddUeFailsUnderTheNoiseButNotForAnEcho(
      double percent, double echoDb, Figure.Verdict verdict) {
    Scenario ue = speech(Mode.FDD);
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(2e-6, echoDb, 1));
    SimulatedCell sent = new SimulatedCell(ue, 0, 1e-3, IOR_DBFS, 9000, 0, taps);

    Analysis analysis = analyse(ue, air(ue).add(sent).noiseDbfs(IOR_DBFS + db(percent)));

    assertThat(evm(analysis).verdict()).isEqualTo(verdict);
  }

  @Test
  void anotherUeWithItsOwnMidambleIsNoError() {
    Scenario described = tdd(ue("a", 4, 1).downlink(false).build());
    Scenario stranger = tdd(ue("b", 4, 5).downlink(false).build());

    Analysis analysis =
        analyse(
            described,
            air(described).add(sent(described, IOR_DBFS)).add(sent(stranger, IOR_DBFS - 6)));

    assertThat(evm(analysis).value().orElseThrow()).isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({"-46, FAIL", "-100, NOT_MEASURED"})
  void aUeUnderTheNoiseDoesNotPassWithItsCell(double ueDbfs, Figure.Verdict verdict) {
    Scenario both = tdd(ue("a", 4, 1).build());
    Scenario ueAlone = tdd(ue("a", 4, 1).downlink(false).build());
    Scenario cellAlone = tdd(TddCellBuilder.tdd384().parameter(37).build());

    Analysis analysis =
        analyse(
            both,
            air(both)
                .add(sent(cellAlone, IOR_DBFS + 10))
                .add(sent(ueAlone, ueDbfs))
                .noiseDbfs(-40));

    assertThat(evm(analysis).id()).isEqualTo("uplink_evm_percent");
    assertThat(evm(analysis).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"8, FAIL", "4, NOT_JUDGED"})
  void onlyACellInItsOwnSlotExcusesAUe(int otherSlot, Figure.Verdict verdict) {
    List<PlacedCell> cells =
        List.of(
            placed("a", ue("a", 4, 1).downlink(false).build()),
            placed("b", ue("b", otherSlot, 5).downlink(false).build()));
    Scenario two = Scenario.builder().cell(37).description(new CellSet(cells)).build();

    Analysis analysis =
        analyse(two, air(two).add(sent(two, IOR_DBFS)).noiseDbfs(IOR_DBFS + db(40)));

    assertThat(evm(analysis).verdict()).isEqualTo(verdict);
  }

  private static Scenario speech(Mode mode) {
    return Scenario.builder().mode(mode).cell(37).preset("ul-rmc-12.2").build();
  }

  private static TddCellBuilder ue(String name, int slot, int code) {
    return TddCellBuilder.tdd384()
        .parameter(37)
        .channel(
            dpch(name, 0).uplink(true).tpc(CommandPattern.of("01")).code(slot, 8, code).build());
  }

  private static PlacedCell placed(String name, TddCell cell) {
    return new PlacedCell(name, PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
  }

  private static Scenario tdd(TddCell cell) {
    return RandomCell.scenario(cell, Edition.YEAR_2000);
  }

  private static double db(double percent) {
    return 20 * Math.log10(percent / 100);
  }

  private static SimulatedCell sent(Scenario scenario, double dbfs) {
    return new SimulatedCell(scenario, 0, 1.234e-3, dbfs, 75, 0, List.of());
  }

  private static Simulation.Builder air(Scenario scenario) {
    return Simulation.builder(2 * AirInterfaces.of(scenario.mode()).chipRateHz(), 0.045).seed(5);
  }

  private static Analysis analyse(Scenario expected, Simulation.Builder air) {
    return Analyzer.builder().expect(expected).limits(true).build().analyze(air.build().open());
  }

  /** The last of a cell's composite EVMs, which is its uplink's. */
  private static Figure evm(Analysis analysis) {
    return analysis.cells().get(0).figures().stream()
        .filter(figure -> figure.id().endsWith("evm_percent"))
        .reduce((first, last) -> last)
        .orElseThrow();
  }
}
