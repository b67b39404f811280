package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.fdd.DownlinkChannel.Beam;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddSlotFormat;
import utra.core.fdd.FractionalDpch;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.dsp.channel.Tap;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.check.Differences;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.ErrorCount;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TestTransports;

/**
 * The FDD downlink receiver: slot formats, diversity, levels, the code domain, noise and fading.
 */
class FddDownlinkTest {
  private static final double CHIP_SECONDS = 1 / 3.84e6;
  private static final double IOR_DBFS = -20;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyDpchFormatDecodes(boolean sttd) {
    List<FddChannel> channels = new ArrayList<>();
    int leaf = 512;
    for (int format = FddSlotFormat.DPCH_FORMATS - 1; format >= 0; format--) {
      int sf = FddSlotFormat.dpch(format).sf();
      leaf -= 512 / sf;
      channels.add(
          new FddDownlinkDpch(
              Basics.of("f" + format, sf <= 16 ? -10 : -20).withOffsetChips(512 * format + 256),
              Slots.of(format),
              List.of(leaf * sf / 512),
              new Beam(sttd, FddChannel.PRIMARY_CPICH),
              FddChannel.DOWN_AND_UP,
              FddPayload.PN9));
    }

    Analysis analysis = AnyCellTest.analyze(cell(sttd, channels), 3);

    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.cells().get(0).channels())
        .filteredOn(channel -> channel.uncodedBits().total() > 0)
        .hasSize(FddSlotFormat.DPCH_FORMATS);
  }

  @Test
  void tenFractionalChannelsShareOneCode() {
    List<FddChannel> channels = new ArrayList<>();
    for (int ue = 0; ue < 10; ue++) {
      channels.add(
          new FractionalDpch(
              Basics.of("ue" + ue, -10 - ue).withOffsetChips(ue % 2 * 256),
              ue / 2 * 2,
              9,
              Beam.CELL_WIDE,
              CommandPattern.of(Integer.toBinaryString(16 + ue))));
    }

    Analysis analysis = AnyCellTest.analyze(cell(false, channels), 3);

    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.cells().get(0).channels())
        .filteredOn(channel -> channel.tpc().total() > 0)
        .hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 14})
  void twoAntennasWithOnePathDoNotSpoilTheQuality(int format) {
    Scenario scenario = cell(true, List.of(dpch(format, 9, -10, true)));

    Analysis analysis = AnyCellTest.analyze(scenario, 3);

    assertThat(analysis.cells().get(0).channels())
        .flatMap(channel -> channel.synchronisation())
        .isNotEmpty()
        .allSatisfy(run -> assertThat(run.qualityDb()).isGreaterThan(20));
  }

  @Test
  void sttdAndTstdDecodeWhereAntennaTwoIsStrongerAndLater() {
    Scenario scenario = cell(true, List.of(dpch(11, 40, -12, true)));
    Simulation air =
        Simulation.builder(7.68e6, 0.1)
            .addAntenna(sent(scenario, List.of(new Tap(0, -6, 1))), 1)
            .addAntenna(sent(scenario, List.of(new Tap(2.4 * CHIP_SECONDS, 0, 4))), 2)
            .noiseDbfs(IOR_DBFS - 15)
            .build();

    Analysis analysis = analyzer().expect(scenario).build().analyze(air.open());

    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.search().cells().get(0).sfn()).hasValue(1001);
  }

  @Test
  void aWrongLevelAStrayCodeAndAWrongSignAreNamed() {
    Scenario sent = cell(false, List.of(dpch(11, 40, -12, false), dpch(13, 20, -15, false)));
    Scenario louder = cell(false, List.of(dpch(11, 40, -9, false)));
    Scenario diverse = cell(true, List.of());

    assertThat(analyzer().expect(louder).build().analyze(clean(sent)).differences())
        .containsExactly(
            "a: code 20 of SF 32 is on at -5.0 dB, but is not described",
            "a/f11: code 40 of SF 128 is 3.0 dB weaker than described, against the P-CPICH");
    assertThat(analyzer().expect(diverse).build().analyze(clean(sent)).differences())
        .anyMatch(line -> line.contains("the SCH's sign says that the P-CCPCH has no STTD"));
  }

  @ParameterizedTest
  @CsvSource({"tm1, 68", "tm2, 7", "tm3, 36", "rmc-384, 21"})
  void theCodesAreFoundWithNoDescription(String preset, int count) {
    List<ActiveCode> described =
        analyzer()
            .expect(preset(preset))
            .build()
            .analyze(clean(preset(preset)))
            .cells()
            .get(0)
            .codes();

    List<ActiveCode> found =
        analyzer().build().analyze(clean(preset(preset))).cells().get(0).codes();

    assertThat(found).hasSize(count).hasSameSizeAs(described);
    for (int i = 0; i < count; i++) {
      assertThat(found.get(i).spreadingFactor()).isEqualTo(described.get(i).spreadingFactor());
      assertThat(found.get(i).code()).isEqualTo(described.get(i).code());
      assertThat(found.get(i).powerDb()).isCloseTo(described.get(i).powerDb(), within(1.0));
    }
  }

  @Test
  void theCodesOfTestModelTwoHaveTheirPrintedLevels() {
    List<ActiveCode> found =
        analyzer().build().analyze(clean(preset("tm2"))).cells().get(0).codes();

    assertThat(found.stream().filter(code -> code.spreadingFactor() == 128))
        .map(code -> code.code() + ": " + Math.round(10 * code.powerDb()) / 10.0)
        .containsExactly("24: 0.0", "72: 0.0", "120: 7.0");
  }

  /** Case 3 of TS 25.101: 120 km/h at 2 GHz. Its limit is -11.8 dB at an Ior/Ioc of -3 dB. */
  @Test
  void theChannelEstimateFollowsFastFading() {
    TransportChannel dtch =
        TestTransports.channel(
            "dtch",
            TransportChannel.Kind.DCH,
            2,
            244,
            List.of(1),
            16,
            TransportChannel.Coding.CONVOLUTIONAL_THIRD,
            256,
            new DataSource.Pn9(),
            Origin.BUILT_IN);
    FddChannel dpch =
        FddDownlinkDpch.of(Basics.of("f11", -11.8), 11, 40, FddPayload.Coded.of(dtch));
    Scenario scenario =
        RandomFddCell.scenario(RandomFddCell.cell(77, false, false, true, List.of(dpch)));
    Simulation.Builder air = Simulation.builder(7.68e6, 0.65).noiseDbfs(IOR_DBFS + 3).seed(2);
    for (int path = 0; path < 4; path++) {
      Tap tap = new Tap(path * CHIP_SECONDS, -2.73 - 3 * path, 0);
      ChipSource chips = AirInterfaces.plan(scenario).chips();
      air.add(sent(scenario, List.of(tap)), new FadedChips(chips, 222, new Random(path)));
    }

    Analysis analysis = analyzer().expect(scenario).build().analyze(air.build().open());

    ErrorCount blocks = Differences.leading(analysis.cells()).orElseThrow().blocks();
    assertThat(blocks.total()).isGreaterThanOrEqualTo(30);
    assertThat(blocks.errors()).isZero();
  }

  private static FddChannel dpch(int format, int code, double db, boolean sttd) {
    return new FddDownlinkDpch(
        Basics.of("f" + format, db),
        Slots.of(format),
        List.of(code),
        new Beam(sttd, FddChannel.PRIMARY_CPICH),
        FddChannel.DOWN_AND_UP,
        FddPayload.PN9);
  }

  private static Scenario cell(boolean diversity, List<FddChannel> channels) {
    return RandomFddCell.scenario(RandomFddCell.cell(77, diversity, diversity, false, channels));
  }

  private static Scenario preset(String name) {
    return Scenario.builder().mode(Mode.FDD).preset(name).build();
  }

  private static SimulatedCell sent(Scenario scenario, List<Tap> taps) {
    return new SimulatedCell(scenario, 1001, 0.00123, IOR_DBFS, 300, -0.15, taps);
  }

  private static SampleSource clean(Scenario scenario) {
    return Simulation.builder(7.68e6, 0.08).add(sent(scenario, List.of())).build().open();
  }

  private static Analyzer.Builder analyzer() {
    return Analyzer.builder().search(CellSearch.builder().mode(Mode.FDD).maxPpm(1).build());
  }
}
