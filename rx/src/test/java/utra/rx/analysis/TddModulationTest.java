package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CommandPattern;
import utra.core.plan.Cycle;
import utra.core.plan.PowerPlan;
import utra.core.tdd.Modulation;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddSlot;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;
import utra.rx.result.Plot;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;
import utra.testing.TddSlotBuilder;

/** Known faults are measured truly, in both TDD modes, with a description and without. */
class TddModulationTest {
  private static final double IOR_DBFS = -20;
  private static final double SECONDS = 0.042;

  static Stream<Scenario> ownSignals() {
    List<Scenario> all = new ArrayList<>();
    for (Scenario.Builder builder :
        List.of(
            Scenario.builder().cell(37),
            Scenario.builder().cell(70).edition(Edition.FINAL).schCase(2).schSlot(3),
            Scenario.builder().mode(Mode.TDD128).cell(9))) {
      all.add(builder.build());
      all.add(builder.preset("full-load").build());
    }
    all.add(narrow8psk());
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("ownSignals")
  void ourOwnSignalReadsHalfAPercentOrLess(Scenario scenario) {
    for (CellAnalysis cell : bothWays(scenario, air(scenario, 0, 0, List.of(Tap.DIRECT)))) {
      assertThat(value(cell, "evm_worst_slot_percent")).isLessThan(0.5);
      assertThat(figure(cell, "evm_percent").verdict()).isEqualTo(Figure.Verdict.PASS);
      assertThat(value(cell, "peak_code_domain_error_db")).isLessThan(-50);
      assertThat(cell.plots())
          .extracting(Plot::id)
          .containsExactly("code_power", "constellation", "impulse_response", "evm_by_slot");
    }
  }

  @ParameterizedTest
  @CsvSource({"TDD384, 5, PASS", "TDD128, 5, PASS", "TDD128, 15, FAIL"})
  void noiseReadsAsItsShareAndAnOffsetWithinTwoHertz(
      Mode mode, double percent, Figure.Verdict verdict) {
    Scenario scenario = Scenario.builder().mode(mode).cell(21).preset("full-load").build();
    double noiseDb = 20 * Math.log10(percent / 100);
    Simulation.Builder air =
        air(scenario, 123, 5, List.of(Tap.DIRECT)).noiseDbfs(IOR_DBFS + noiseDb);

    for (Analysis analysis : analyses(scenario, air)) {
      CellAnalysis cell = analysis.cells().get(0);
      assertThat(analysis.search().cells().get(0).frequencyOffsetHz()).isCloseTo(123, within(2.0));
      assertThat(value(cell, "evm_percent")).isCloseTo(percent, within(0.3));
      assertThat(figure(cell, "evm_percent").verdict()).isEqualTo(verdict);
      // White noise lies evenly on the 16 codes, and the peak of many is a little over the mean.
      assertThat(value(cell, "peak_code_domain_error_db") - (noiseDb - 12.04)).isBetween(0.0, 3.0);
      assertThat(cell.codes())
          .filteredOn(code -> code.slot() == 4)
          .hasSize(16)
          .allSatisfy(
              code ->
                  assertThat(code.evmPercent().orElseThrow())
                      .isCloseTo(percent, within(0.12 * percent)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void aCodeAtMinus17DbReadsWithinAFifthOfADecibel(Mode mode) {
    TddCellBuilder sent =
        (mode == Mode.TDD128 ? TddCellBuilder.tdd128() : TddCellBuilder.tdd384())
            .parameter(58)
            .channel(dpch("weak", -20).code(4, 16, 7).build())
            .channel(dpch("strong", -3).code(4, 16, 1).build());
    Scenario scenario =
        mode == Mode.TDD128
            ? RandomCell.narrowScenario(sent.build())
            : RandomCell.scenario(sent.build(), Edition.FINAL);

    for (CellAnalysis cell :
        bothWays(scenario, air(scenario, 123, 0, List.of(Tap.DIRECT)).noiseDbfs(IOR_DBFS - 29))) {
      List<ActiveCode> codes = cell.codes().stream().filter(code -> code.slot() == 4).toList();
      assertThat(codes).extracting(ActiveCode::code).containsExactly(1, 7);
      assertThat(codes.get(1).powerDb()).isCloseTo(-17, within(0.2));
      double[] map = cell.plots().get(0).series().get(0).values();
      assertThat(map[4 * 16 + 6]).isCloseTo(-17, within(0.2));
      assertThat(map[4 * 16 + 7]).isCloseTo(-29 + 3 - 12.04, within(1.0));
      assertThat(map[5 * 16]).isNaN();
    }
  }

  @ParameterizedTest
  @EnumSource(Edition.class)
  void spreadingFactorsAndMidamblesAreFoundAndAnUplinkHasItsOwnLimits(Edition edition) {
    TddCell sent =
        TddCellBuilder.tdd384()
            .parameter(37)
            .slot(TddSlotBuilder.of(3).midambles(16).build())
            .slot(TddSlotBuilder.of(4).allocation(TddSlot.Allocation.COMMON).build())
            .channel(dpch("whole", -3).code(2, 1, 1).build())
            .channel(dpch("sixteen", -9).code(3, 16, 1).code(3, 16, 2).code(3, 16, 11).build())
            .channel(dpch("common", -9).code(4, 16, 5).code(4, 16, 6).code(4, 16, 7).build())
            .channel(dpch("short", -6).burstType(2).code(5, 16, 1).build())
            .channel(dpch("up", -6).uplink(true).tpc(CommandPattern.of("01")).code(9, 4, 2).build())
            .channel(dpch("late", -6).uplink(true).burstType(3).code(10, 8, 3).build())
            .build();
    Scenario scenario = RandomCell.scenario(sent, edition);

    List<CellAnalysis> cells = bothWays(scenario, air(scenario, -900, 0.4, List.of(Tap.DIRECT)));

    Function<ActiveCode, List<Object>> facts =
        code -> List.of(code.slot(), code.spreadingFactor(), code.code(), code.midamble());
    assertThat(cells.get(0).codes().stream().map(facts))
        .hasSize(11)
        .containsExactlyElementsOf(cells.get(1).codes().stream().map(facts).toList());
    for (CellAnalysis cell : cells) {
      assertThat(value(cell, "evm_worst_slot_percent")).isLessThan(0.5);
      assertThat(value(cell, "uplink_evm_worst_slot_percent")).isLessThan(0.5);
      assertThat(figure(cell, "evm_percent").limit()).hasValue(12.5);
      assertThat(figure(cell, "uplink_evm_percent").limit()).hasValue(17.5);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void aModulatorsFaultsAreMeasured(Mode mode) {
    Scenario scenario = Scenario.builder().mode(mode).cell(5).preset("full-load").build();
    ChipSource chips = AirInterfaces.plan(scenario).chips();
    double gain = Math.pow(10, 0.5 / 20);
    double skew = Math.toRadians(2);
    ChipSource faulty =
        new ChipSource() {
          @Override
          public void frame(long frameCount, IqBuffer out) {
            chips.frame(frameCount, out);
            for (int i = 0; i < out.length(); i++) {
              out.re[i] = (float) (gain * out.re[i] - Math.sin(skew) * out.im[i] + 0.02);
              out.im[i] *= (float) Math.cos(skew);
            }
          }

          @Override
          public List<Cycle> cycles() {
            return chips.cycles();
          }
        };
    Simulation.Builder air = empty(scenario).add(cell(scenario, 0, 0, List.of(Tap.DIRECT)), faulty);

    for (CellAnalysis cell : bothWays(scenario, air)) {
      assertThat(value(cell, "iq_gain_imbalance_db")).isCloseTo(-0.5, within(0.03));
      assertThat(value(cell, "iq_quadrature_error_deg")).isCloseTo(-2, within(0.15));
      // The gain of I raises the signal by 0.25 dB; the image is (0.0576^2 + 0.0349^2) / 4.
      assertThat(value(cell, "iq_offset_db")).isCloseTo(-34.23, within(0.5));
      assertThat(value(cell, "iq_image_rejection_db")).isCloseTo(29.46, within(0.4));
    }
  }

  @ParameterizedTest
  @CsvSource({"TDD384, 3.84e6", "TDD128, 1.28e6"})
  void anEchoCountsAsErrorButGetsNoVerdict(Mode mode, double chipRateHz) {
    Scenario scenario = Scenario.builder().mode(mode).cell(21).preset("full-load").build();
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(4 / chipRateHz, -10, 1));

    for (CellAnalysis cell :
        bothWays(scenario, air(scenario, 500, 1, taps).noiseDbfs(IOR_DBFS - 30))) {
      assertThat(value(cell, "evm_percent")).isCloseTo(31.8, within(1.5));
      assertThat(figure(cell, "evm_percent").verdict()).isEqualTo(Figure.Verdict.NOT_JUDGED);
      assertThat(figure(cell, "evm_percent").note()).contains("multipath");
      // The noise, against the power of both paths.
      assertThat(value(cell, "evm_equalised_percent")).isCloseTo(3.02, within(0.3));
      assertThat(value(cell, "iq_quadrature_error_deg")).isCloseTo(0, within(0.2));
      Plot.Series response = cell.plots().get(2).series().get(0);
      assertThat(response.y()[Arrays.binarySearch(response.x(), 4)]).isCloseTo(-10, within(0.5));
    }
  }

  static Scenario narrow8psk() {
    return RandomCell.narrowScenario(
        TddCellBuilder.tdd128()
            .parameter(58)
            .channel(
                dpch("a", -9).modulation(Modulation.PSK8).code(3, 16, 9).code(3, 16, 10).build())
            .channel(dpch("b", -9).code(3, 16, 1).build())
            .channel(dpch("c", 0).modulation(Modulation.PSK8).code(5, 1, 1).build())
            .build());
  }

  static TddChannelBuilder dpch(String name, double powerDb) {
    return TddChannelBuilder.of(name, TddChannel.Kind.DPCH).power(PowerPlan.steady(powerDb));
  }

  private static Simulation.Builder empty(Scenario scenario) {
    return Simulation.builder(scenario.mode() == Mode.TDD128 ? 2.56e6 : 7.68e6, SECONDS)
        .centreFrequencyHz(2e9);
  }

  private static SimulatedCell cell(
      Scenario scenario, double offsetHz, double ppm, List<Tap> taps) {
    return new SimulatedCell(scenario, 100, 0.0012345, IOR_DBFS, offsetHz, ppm, taps);
  }

  private static Simulation.Builder air(
      Scenario scenario, double offsetHz, double ppm, List<Tap> taps) {
    return empty(scenario).add(cell(scenario, offsetHz, ppm, taps));
  }

  /** Without the description, and then with it. */
  private static List<Analysis> analyses(Scenario scenario, Simulation.Builder air) {
    return Stream.of(
            Analyzer.builder().search(CellSearch.builder().mode(scenario.mode()).build()),
            Analyzer.builder().expect(scenario))
        .map(builder -> builder.build().analyze(air.build().open()))
        .toList();
  }

  private static List<CellAnalysis> bothWays(Scenario scenario, Simulation.Builder air) {
    return analyses(scenario, air).stream().map(analysis -> analysis.cells().get(0)).toList();
  }

  private static Figure figure(CellAnalysis cell, String id) {
    return cell.figures().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
  }

  private static double value(CellAnalysis cell, String id) {
    return figure(cell, id).value().orElseThrow();
  }
}
