package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.code.Ovsf;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddLayout;
import utra.core.fdd.FddPayload;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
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

/** Faults of known size are put into an FDD downlink, and must be read back. */
class FddModulationTest {
  private static final double IOR_DBFS = -20;
  private static final Scenario TM1 = preset("tm1");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noiseForFivePercentReadsSo(boolean described) {
    Simulation.Builder air = air().add(sent(TM1, 123)).noiseDbfs(IOR_DBFS + 20 * Math.log10(0.05));
    Analysis analysis =
        (described ? analyzer().expect(TM1) : analyzer()).build().analyze(air.build().open());

    CellAnalysis cell = analysis.cells().get(0);
    assertThat(value(cell, "evm_percent")).isCloseTo(5, within(0.1));
    assertThat(figure(cell, "evm_percent").verdict()).isEqualTo(Figure.Verdict.PASS);
    // A code of SF 256 gets -50.1 dB of it. The most of 11000 means of 10 symbols is 4 to 6 dB
    // more.
    assertThat(value(cell, "peak_code_domain_error_db")).isBetween(-46.6, -43.6);
    assertThat(analysis.search().cells().get(0).frequencyOffsetHz()).isCloseTo(123, within(2.0));
    // Code 23 is at -17 dB, and the P-CPICH at -10 dB.
    ActiveCode code = code(cell, 128, 23);
    assertThat(code.powerDb()).isCloseTo(-7, within(0.2));
    assertThat(code.evmPercent().orElseThrow()).isCloseTo(5 * Math.sqrt(50.1 / 128), within(0.25));
    assertThat(cell.plots())
        .map(Plot::id)
        .containsExactlyInAnyOrder(
            "code_power", "constellation", "impulse_response", "evm_by_slot");
  }

  @Test
  void aCleanTestModelGivesBackItsTable() {
    CellAnalysis cell = blind(Simulation.builder(15.36e6, 0.03).add(sent(TM1, -30_000)));

    assertThat(value(cell, "evm_percent")).isLessThan(0.5);
    List<FddChannelPlan> table =
        FddLayout.of(AirInterfaces.plan(TM1).placedCells().get(0)).channels();
    assertThat(cell.codes()).hasSize(68).allMatch(code -> code.modulation().equals("qpsk"));
    for (FddChannelPlan plan : table) {
      // The PICH is silent for 4 % of the time.
      double tolerance = plan.description().kind() == FddChannel.Kind.PICH ? 0.25 : 0.1;
      assertThat(code(cell, plan.format().sf(), plan.description().codes().get(0)).powerDb())
          .isCloseTo(plan.description().power().db() + 10, within(tolerance));
    }
    Plot.Series map = cell.plots().get(0).series().get(0);
    assertThat(map.values()).hasSize(15 * 256);
    assertThat(map.values()[3]).isCloseTo(-8, within(0.1));
    assertThat(map.values()[2]).isLessThan(-35);
  }

  @Test
  void theFaultsOfAnIqModulatorAreRead() {
    double gain = Math.pow(10, 0.5 / 20);
    double skew = Math.toRadians(2);
    ChipSource faulty =
        changed(
            TM1,
            (frame, chips) -> {
              for (int i = 0; i < CHIPS_PER_FRAME; i++) {
                chips.re[i] = (float) (gain * chips.re[i] - Math.sin(skew) * chips.im[i] + 0.0316);
                chips.im[i] *= (float) Math.cos(skew);
              }
            });

    CellAnalysis cell = blind(air().add(sent(TM1, 700), faulty));

    assertThat(value(cell, "iq_gain_imbalance_db")).isCloseTo(-0.5, within(0.03));
    assertThat(value(cell, "iq_quadrature_error_deg")).isCloseTo(-2, within(0.1));
    assertThat(value(cell, "iq_offset_db")).isCloseTo(-30.25, within(0.4));
  }

  @Test
  void anOffsetAtTheCentreIsReadThoughTheFrontEndRemovesIt() {
    ChipSource faulty =
        changed(
            TM1,
            (frame, chips) ->
                IntStream.range(0, CHIPS_PER_FRAME).forEach(i -> chips.im[i] += 0.1f));

    CellAnalysis cell = blind(air().add(sent(TM1, 0), faulty));

    assertThat(value(cell, "iq_offset_db")).isCloseTo(-20, within(0.3));
    assertThat(value(cell, "evm_percent")).isCloseTo(10, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"2, qpsk, 17.5", "4, 16qam, 12.5", "8, 64qam, 12.5"})
  void sharedChannelsShowTheirModulation(int levels, String modulation, double limit) {
    Scenario common = preset("tm4");
    ChipSource hsdpa = changed(common, (frame, chips) -> addSharedChannels(levels, frame, chips));

    CellAnalysis cell = blind(air().add(sent(common, 0), hsdpa).noiseDbfs(IOR_DBFS - 32));

    assertThat(cell.codes().subList(2, cell.codes().size()))
        .map(code -> code.spreadingFactor() + "/" + code.code() + " " + code.modulation())
        .containsExactly("16/14 " + modulation, "16/15 " + modulation);
    assertThat(value(cell, "evm_percent")).isCloseTo(2.51 / Math.sqrt(0.6), within(0.15));
    assertThat(figure(cell, "evm_percent").limit()).hasValue(limit);
  }

  @Test
  void anEchoGetsNoVerdictButAnEqualisedFigure() {
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(5 / 3.84e6, -10, 1));
    CellAnalysis cell = blind(air().add(new SimulatedCell(TM1, 0, 0.001, IOR_DBFS, 0, 0, taps)));

    assertThat(value(cell, "evm_percent")).isCloseTo(31.6, within(1.0));
    assertThat(figure(cell, "evm_percent").verdict()).isEqualTo(Figure.Verdict.NOT_JUDGED);
    assertThat(value(cell, "evm_equalised_percent")).isLessThan(5);
  }

  @Test
  void aWrongDescriptionIsNoFaultOfTheModulation() {
    SampleSource source = air().add(sent(preset("tm2"), 0)).build().open();
    Analysis analysis = analyzer().expect(preset("tm3")).build().analyze(source);

    assertThat(analysis.differences()).isNotEmpty();
    assertThat(value(analysis.cells().get(0), "evm_percent")).isLessThan(0.5);
  }

  @Test
  void aSecondaryScramblingCodeIsMarkedAndMeasured() {
    FddChannel dpch =
        FddDownlinkDpch.of(
            new FddChannel.Basics("far", 3, 0, PowerPlan.steady(-20), Origin.BUILT_IN),
            10,
            9,
            new FddPayload.TestModel());
    Scenario scenario =
        RandomFddCell.scenario(RandomFddCell.cell(77, false, false, false, List.of(dpch)));
    SampleSource source = air().add(sent(scenario, 0)).build().open();

    CellAnalysis cell = analyzer().expect(scenario).build().analyze(source).cells().get(0);

    assertThat(code(cell, 128, 9).scramblingCode()).hasValue(3);
    assertThat(code(cell, 256, 0).scramblingCode()).isEmpty();
    assertThat(value(cell, "evm_percent")).isLessThan(0.5);
  }

  @Test
  void twoAntennasInOneRecordingAreMeasuredAndSoIsOne() {
    Scenario scenario =
        RandomFddCell.scenario(RandomFddCell.cell(77, true, true, false, List.of()));

    assertThat(value(blind(air().add(sent(scenario, 0))), "evm_percent")).isLessThan(0.5);
    assertThat(value(blind(air().addAntenna(sent(scenario, 0), 1)), "evm_percent")).isLessThan(0.5);
  }

  /** Two codes of SF 16, each at -7 dB, with so many levels on each axis. */
  private static void addSharedChannels(int levels, long frame, IqBuffer chips) {
    IqBuffer scrambling = new IqBuffer(CHIPS_PER_FRAME);
    DownlinkScrambling.code(0, 0, CHIPS_PER_FRAME, scrambling, 0);
    Random random = new Random(frame);
    double step = Math.sqrt(0.2 / 4 / ((levels * levels - 1) / 3.0));
    for (int code = 14; code < 16; code++) {
      float[] spreading = Ovsf.code(16, code);
      for (int at = 0; at < CHIPS_PER_FRAME; at += 16) {
        double re = step * (2 * random.nextInt(levels) + 1 - levels);
        double im = step * (2 * random.nextInt(levels) + 1 - levels);
        for (int i = at; i < at + 16; i++) {
          chips.re[i] +=
              (float) (spreading[i - at] * (re * scrambling.re[i] - im * scrambling.im[i]));
          chips.im[i] +=
              (float) (spreading[i - at] * (re * scrambling.im[i] + im * scrambling.re[i]));
        }
      }
    }
  }

  private static ChipSource changed(Scenario scenario, BiConsumer<Long, IqBuffer> change) {
    ChipSource plain = AirInterfaces.plan(scenario).chips();
    return new ChipSource() {
      @Override
      public void frame(long frameCount, IqBuffer chips) {
        plain.frame(frameCount, chips);
        change.accept(frameCount, chips);
      }

      @Override
      public List<Cycle> cycles() {
        return plain.cycles();
      }
    };
  }

  private static ActiveCode code(CellAnalysis cell, int spreadingFactor, int number) {
    return cell.codes().stream()
        .filter(code -> code.spreadingFactor() == spreadingFactor && code.code() == number)
        .findAny()
        .orElseThrow();
  }

  private static Figure figure(CellAnalysis cell, String id) {
    return cell.figures().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
  }

  private static double value(CellAnalysis cell, String id) {
    return figure(cell, id).value().orElseThrow();
  }

  private static CellAnalysis blind(Simulation.Builder air) {
    return analyzer().build().analyze(air.build().open()).cells().get(0);
  }

  private static Simulation.Builder air() {
    return Simulation.builder(7.68e6, 0.05).seed(1);
  }

  private static Scenario preset(String name) {
    return Scenario.builder().mode(Mode.FDD).preset(name).build();
  }

  /** One crystal gives the carrier's error and the clock's. */
  private static SimulatedCell sent(Scenario scenario, double offsetHz) {
    return new SimulatedCell(scenario, 0, 0.00123, IOR_DBFS, offsetHz, -offsetHz / 2140, List.of());
  }

  private static Analyzer.Builder analyzer() {
    return Analyzer.builder().search(CellSearch.builder().mode(Mode.FDD).build());
  }
}
