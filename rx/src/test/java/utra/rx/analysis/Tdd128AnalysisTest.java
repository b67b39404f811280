package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.plan.CellSet;
import utra.core.plan.CommandPattern;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.Modulation;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd128.SubFrameSettings;
import utra.dsp.channel.Tap;
import utra.rx.Analyzer;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.ChannelReading;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;
import utra.testing.TddSlotBuilder;

class Tdd128AnalysisTest {
  private static final double CODE_DB = -12.05;

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8, 16})
  void eachCodesModulationIsRecognisedWithNoDescription(int k) {
    TddCell cell =
        bare()
            .sync(SubFrameSettings.USUAL.withCycling(k == 4))
            .beaconDiversity(k == 8)
            .slot(TddSlotBuilder.of(3).midambles(k).build())
            .channel(dpch("up", Modulation.PSK8).uplink(true).code(1, 4, 3).build())
            .channel(dpch("a", Modulation.QPSK).code(3, 16, 1).code(3, 16, 2).build())
            .channel(dpch("b", Modulation.PSK8).code(3, 16, 9).code(3, 16, 10).build())
            .channel(dpch("c", Modulation.PSK8).code(5, 1, 1).build())
            .build();

    List<ActiveCode> codes =
        Analyzer.builder()
            .build()
            .analyze(air(RandomCell.narrowScenario(cell), 2.56e6))
            .cells()
            .get(0)
            .codes();

    assertThat(codes)
        .filteredOn(code -> code.slot() > 0)
        .extracting(
            ActiveCode::slot, ActiveCode::spreadingFactor, ActiveCode::code, ActiveCode::modulation)
        .containsExactly(
            tuple(1, 4, 3, "8psk"),
            tuple(3, 16, 1, "qpsk"),
            tuple(3, 16, 2, "qpsk"),
            tuple(3, 16, 9, "8psk"),
            tuple(3, 16, 10, "8psk"),
            tuple(5, 1, 1, "8psk"));
    assertThat(codes)
        .filteredOn(code -> code.slot() == 0)
        .extracting(ActiveCode::modulation)
        .hasSize(k == 8 ? 4 : 2)
        .containsOnly("qpsk");
    if (k != 8) {
      assertThat(codes)
          .allSatisfy(
              code ->
                  assertThat(code.powerDb())
                      .isCloseTo(code.slot() == 0 ? -3 : CODE_DB + 3, within(0.5)));
    }
  }

  @Test
  void commandsAreListedAndAWrongOneIsADifference() {
    TddChannelBuilder channel =
        dpch("d", Modulation.PSK8)
            .code(4, 16, 5)
            .tpc(CommandPattern.of("1"))
            .ss(CommandPattern.of("-"));
    Scenario sent = RandomCell.narrowScenario(bare().tstd(true).channel(channel.build()).build());
    Scenario other =
        RandomCell.narrowScenario(
            bare().tstd(true).channel(channel.ss(CommandPattern.of("0")).build()).build());

    Analysis right = Analyzer.builder().expect(sent).build().analyze(air(sent, 2.56e6));
    Analysis wrong = Analyzer.builder().expect(other).build().analyze(air(sent, 2.56e6));

    assertThat(right.differences()).isEmpty();
    ChannelReading reading = right.cells().get(0).channels().get(1);
    assertThat(reading.firstSs()).isEqualTo("-".repeat(2 * (int) reading.frames()));
    assertThat(reading.firstTpc()).isEqualTo("1".repeat(2 * (int) reading.frames()));
    assertThat(right.cells().get(0).codes().get(2).powerDb()).isCloseTo(CODE_DB + 3, within(0.3));
    assertThat(wrong.differences()).singleElement().asString().contains("SS commands are wrong");
  }

  /** Antenna 2 has other paths, and is the stronger. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachAntennaIsDecodedThroughItsOwnPaths(boolean tstd) {
    TddCell cell =
        bare()
            .tstd(tstd)
            .beaconDiversity(!tstd)
            .channel(dpch("d", Modulation.PSK8).code(4, 16, 5).build())
            .build();
    Scenario scenario = RandomCell.narrowScenario(cell);
    List<Tap> first = List.of(new Tap(0, -6, 0));
    List<Tap> second = List.of(new Tap(1.5 / 1.28e6, 0, 2), new Tap(3.2 / 1.28e6, -5, 4));
    Simulation air =
        Simulation.builder(2.56e6, 0.1)
            .addAntenna(new SimulatedCell(scenario, 100, 0.003, -20, -4000, 2, first), 1)
            .addAntenna(new SimulatedCell(scenario, 100, 0.003, -20, -4000, 2, second), 2)
            .noiseDbfs(-50)
            .centreFrequencyHz(2e9)
            .build();

    Analysis analysis = Analyzer.builder().expect(scenario).build().analyze(air.open());

    assertThat(analysis.search().cells())
        .singleElement()
        .satisfies(found -> assertThat(found.sfn()).hasValue(100));
    List<ChannelReading> channels = analysis.cells().get(0).channels();
    assertThat(channels.get(0).transport().get(0).blocks().total()).isPositive();
    assertThat(channels.get(0).transport().get(0).blocks().errors()).isZero();
    assertThat(channels.get(1).uncodedBits().total()).isPositive();
    // With SCTD, a stronger antenna 2 pulls the carrier off: see the limits in
    // docs/reference/search.md.
    if (tstd) {
      assertThat(channels.get(1).uncodedBits().errors()).isZero();
    }
  }

  @Test
  void cellsOnSeveralCarriersAreEachDecoded() {
    List<PlacedCell> cells = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      TddCell cell =
          bare()
              .parameter(7 + 40 * (i / 2))
              .channel(dpch("d", Modulation.PSK8).code(2 + i, 16, 5).build())
              .build();
      cells.add(
          new PlacedCell(
              "c" + i, PowerPlan.steady(-3.0 * i), 0, 1.6e6 * (i - 1), cell, Origin.BUILT_IN));
    }
    Scenario scenario =
        Scenario.builder().mode(Mode.TDD128).cell(7).description(new CellSet(cells)).build();

    Analysis analysis = Analyzer.builder().expect(scenario).build().analyze(air(scenario, 7.68e6));

    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.cells())
        .hasSize(3)
        .allSatisfy(cell -> assertThat(cell.channels().get(1).uncodedBits().total()).isPositive());
  }

  private static SampleSource air(Scenario scenario, double rateHz) {
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(1.3 / 1.28e6, -8, 1));
    return Simulation.builder(rateHz, 0.1)
        .add(new SimulatedCell(scenario, 100, 0.003, -20, -4000, 2, taps))
        .noiseDbfs(-50)
        .centreFrequencyHz(2e9)
        .build()
        .open();
  }

  private static TddCellBuilder bare() {
    return TddCellBuilder.tdd128().parameter(58);
  }

  private static TddChannelBuilder dpch(String name, Modulation modulation) {
    return TddChannelBuilder.of(name, Kind.DPCH)
        .modulation(modulation)
        .power(PowerPlan.steady(CODE_DB));
  }
}
