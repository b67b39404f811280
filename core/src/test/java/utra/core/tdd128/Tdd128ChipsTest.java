package utra.core.tdd128;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.ChipSource;
import utra.core.coding.PhysicalCapacity;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.CellLayout;
import utra.core.tdd.ChannelBits;
import utra.core.tdd.Modulation;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd128.SubFrameSettings.UpPch;
import utra.core.traffic.TrafficSource;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;
import utra.testing.TddSlotBuilder;

class Tdd128ChipsTest {
  private static final double HALF = Math.pow(10, -0.3);
  private static final int[] S1 = {135, 45, 225, 135};
  private static final PowerPlan OFF = PowerPlan.steady(Double.NEGATIVE_INFINITY);

  @ParameterizedTest
  @CsvSource({"0,false", "1,false", "7,true", "-2,true"})
  void theCommonChannelsAreTheBchOnTwoCodesAndTheDwPch(long frame, boolean cycle) {
    Scenario scenario =
        scenario(TddCellBuilder.tdd128().parameter(58)).toBuilder().cycle(cycle).build();
    PlainFrame plain = new PlainFrame(cycle && frame % 2 != 0 ? 59 : 58);
    for (int subFrame = 0; subFrame < 2; subFrame++) {
      beacon(plain, scenario, frame, subFrame, 1, HALF);
      plain.sync(
          6400 * subFrame + 896, SyncDl.code(14), S1[2 * (int) (frame & 1) + subFrame], HALF);
    }
    plain.assertIs(AirInterfaces.plan(scenario).chips(), frame);
  }

  @Test
  void sctdRepeatsTheBeaconOnCodes3And4() {
    Scenario scenario = scenario(TddCellBuilder.tdd128().beaconDiversity(true));
    PlainFrame plain = new PlainFrame(0);
    beacon(plain, scenario, 0, 0, 2, HALF / 2);
    beacon(plain, scenario, 0, 1, 2, HALF / 2);
    plain.assertIs(AirInterfaces.plan(scenario).cells().get(0).chips(1), 0);
  }

  @Test
  void tstdGivesEachAntennaOneSubFrame() {
    Scenario scenario = scenario(TddCellBuilder.tdd128().tstd(true));
    for (int antenna = 0; antenna < 2; antenna++) {
      PlainFrame plain = new PlainFrame(0);
      beacon(plain, scenario, 0, antenna, 1, HALF);
      plain.sync(6400 * antenna + 896, SyncDl.code(0), S1[antenna], HALF);
      plain.assertIs(AirInterfaces.plan(scenario).cells().get(0).chips(antenna), 0);
    }
  }

  @Test
  void s2SaysThatNoPccpchFollows() {
    TddChannel pccpch =
        TddChannelBuilder.of("p", Kind.P_CCPCH)
            .transport(List.of(Tdd128Pccpch.BCH))
            .frames(new FramePattern(4, 0, 2))
            .build();
    ChipSource chips =
        AirInterfaces.plan(scenario(TddCellBuilder.tdd128().referencePower(OFF).channel(pccpch)))
            .chips();
    int[] degrees = {315, 225, 315, 45, 135, 45, 225, 135};
    for (int frame = 0; frame < 4; frame++) {
      PlainFrame plain = new PlainFrame(0);
      plain.sync(896, SyncDl.code(0), degrees[2 * frame], HALF);
      plain.sync(6400 + 896, SyncDl.code(0), degrees[2 * frame + 1], HALF);
      plain.assertIs(chips, frame);
    }
  }

  /** The data is all 1 and the TFCI all 0, so each field shows. */
  @ParameterizedTest
  @CsvSource({
    "QPSK,16,16,false,40,0000 01 11 0000,0000 00 00 0000,36",
    "QPSK,16,4,false,42,00 01 11,00 00 00,40",
    "QPSK,8,0,true,88,0101 1111,0000 0000,80",
    "PSK8,4,12,false,261,000 011 110 000,000 000 000 000,255",
    "PSK8,16,6,false,63,000 011 110,000 000 000,60"
  })
  void aBurstHasItsFieldsInOrder(
      Modulation modulation,
      int sf,
      int tfciBits,
      boolean repeat,
      int data1,
      String first,
      String second,
      int data2) {
    TddChannel dpch =
        TddChannelBuilder.of("a", Kind.DPCH)
            .uplink(true)
            .code(new TddChannel.Code(3, sf, 3, OptionalInt.of(2), false))
            .modulation(modulation)
            .tfciBits(tfciBits)
            .tpc(CommandPattern.of("10"))
            .ss(CommandPattern.of("-0"))
            .repeatCommands(repeat)
            .rawData(new DataSource.Pattern("1"))
            .power(PowerPlan.steady(-10))
            .build();
    PlainFrame plain = new PlainFrame(0);
    for (int subFrame = 0; subFrame < 2; subFrame++) {
      String control = (subFrame == 0 ? first : second).replace(" ", "");
      plain.burst(subFrame, 3, sf, 3, "1".repeat(data1) + control + "1".repeat(data2), 0.1);
      plain.midamble(subFrame, 3, 6, 2, 0.1);
    }
    plain.assertIs(
        AirInterfaces.plan(
                scenario(
                    TddCellBuilder.tdd128()
                        .downlink(false)
                        .channel(dpch)
                        .slot(TddSlotBuilder.of(3).midambles(6).build())))
            .chips(),
        5);
  }

  @Test
  void theUpPchIsACodeOfTheGroupAndIsWarnedOf() {
    UpPch upPch =
        new UpPch("up", 3, PowerPlan.steady(-10), FramePattern.ALWAYS, List.of(1), Origin.BUILT_IN);
    Scenario scenario =
        scenario(
            TddCellBuilder.tdd128()
                .parameter(9)
                .downlink(false)
                .sync(new SubFrameSettings(false, OptionalInt.empty(), List.of(upPch))));
    PlainFrame plain = new PlainFrame(9);
    plain.sync(6400 + 1056, SyncUl.code(19, ImportedTables.NONE), 0, 0.1);
    plain.assertIs(AirInterfaces.plan(scenario).chips(), 0);
    assertThat(AirInterfaces.plan(scenario).warnings())
        .singleElement()
        .asString()
        .contains("not the 3GPP codes");
  }

  @Test
  void twoCodesWithTfciSsAndTpcLeave328Bits() {
    assertThat(frameBits(dpch(4, 1).code(4, 16, 2).tfciBits(16).tpc(CommandPattern.of("1"))))
        .isEqualTo(328);
  }

  /** TS 25.142 A.2.1.2 punctures 492 bits by 33 %, and TS 25.102 A.3.2 has 1760 in a sub-frame. */
  @Test
  void theReferenceChannelsHaveTheirPrintedBits() {
    TddChannelBuilder uplink =
        TddChannelBuilder.of("a", Kind.DPCH).uplink(true).code(1, 8, 1).tfciBits(16);
    TddChannelBuilder twoSlots = TddChannelBuilder.of("a", Kind.PDSCH);
    for (int code = 1; code <= 10; code++) {
      twoSlots.code(4, 16, code).code(5, 16, code);
    }

    assertThat(frameBits(uplink)).isEqualTo(492 * 2 / 3);
    assertThat(frameBits(twoSlots)).isEqualTo(2 * 1760);
  }

  @Test
  void aPichSetsOneIndicatorInItsFourBursts() {
    TddChannel pich =
        TddChannelBuilder.of("pich", Kind.PICH)
            .code(0, 16, 5)
            .code(0, 16, 6)
            .paging(new TddChannel.Paging(2, List.of(87), "", 4, 1))
            .build();
    PlannedChannel planned = layout(TddCellBuilder.tdd128().channel(pich)).channels().get(1);
    float[] soft = new float[352];
    for (int i = 0; i < soft.length; i++) {
      soft[i] = 1 - 2 * new ChannelBits(planned, TrafficSource.DESCRIBED).data(0, i / 88)[i % 88];
    }
    assertThat(planned.readIndicators(soft)).hasSize(88).containsOnlyOnce(true).endsWith(true);
  }

  @Test
  void fullLoadFillsEverySlotButTs1() {
    Scenario scenario = Scenario.builder().mode(Mode.TDD128).preset("full-load").build();
    CellLayout layout = CellLayout.from(AirInterfaces.plan(scenario).cells().get(0));
    for (int slot = 0; slot < 14; slot++) {
      assertThat(layout.bursts(0, slot).stream().mapToDouble(burst -> burst.power(0)).sum())
          .isCloseTo(slot % 7 == 1 ? 0 : 1, within(1e-9));
      assertThat(layout.isUplink(slot)).isEqualTo(slot % 7 == 1);
    }
  }

  @Test
  void refusesWhatTheOptionLacks() {
    refused(TddCellBuilder.tdd128().channel(dpch(1, 1).build()), "TS1 is uplink");
    refused(TddCellBuilder.tdd128().channel(dpch(0, 9).uplink(true).build()), "TS0 is downlink");
    refused(
        TddCellBuilder.tdd128()
            .channel(dpch(2, 1).build())
            .channel(TddChannelBuilder.of("b", Kind.PRACH).code(3, 8, 1).build()),
        "after TS3");
    refused(TddCellBuilder.tdd128().channel(dpch(7, 1).build()), "from 0 to 6");
    refused(TddCellBuilder.tdd128().channel(dpch(0, 3).build()), "reserved for the beacon");
    refused(TddCellBuilder.tdd128().channel(dpch(0, 2).build()), "one of the beacon's two codes");
    refused(
        TddCellBuilder.tdd128()
            .channel(dpch(2, 1).build())
            .slot(TddSlotBuilder.of(2).midambles(10).build()),
        "K = 10 is not known");
    refused(
        TddCellBuilder.tdd128()
            .channel(dpch(2, 1).modulation(Modulation.PSK8).tfciBits(16).build()),
        "6, 12, 24 or 48");
    refused(TddCellBuilder.tdd128().tstd(true).beaconDiversity(true), "either TSTD or SCTD");
    refused(TddCellBuilder.tdd384(), "not one of tdd128 cells");
  }

  private static void beacon(
      PlainFrame plain, Scenario scenario, long frame, int subFrame, int antenna, double power) {
    CellLayout layout = CellLayout.from(AirInterfaces.plan(scenario).cells().get(0));
    byte[][] bits = new byte[4][88];
    layout
        .channels()
        .get(0)
        .coding()
        .orElseThrow()
        .encoder(TrafficSource.DESCRIBED)
        .encode(frame, bits);
    for (int p = 0; p < 2; p++) {
      plain.burst(
          subFrame, 0, 16, 2 * antenna - 1 + p, PlainFrame.text(bits[2 * subFrame + p]), power / 2);
    }
    plain.midamble(subFrame, 0, 8, antenna, power);
  }

  private static int frameBits(TddChannelBuilder channel) {
    return layout(TddCellBuilder.tdd128().channel(channel.build()))
        .channels()
        .get(1)
        .options()
        .get(0)
        .stream()
        .mapToInt(PhysicalCapacity::dataBits)
        .sum();
  }

  private static TddChannelBuilder dpch(int slot, int code) {
    return TddChannelBuilder.of("a", Kind.DPCH).code(slot, 16, code);
  }

  private static void refused(TddCellBuilder cell, String words) {
    assertThatThrownBy(() -> AirInterfaces.plan(scenario(cell)))
        .isInstanceOf(UtraException.class)
        .hasMessageContaining(words);
  }

  private static CellLayout layout(TddCellBuilder cell) {
    return CellLayout.of(cell.build(), Tdd128.RULES);
  }

  private static Scenario scenario(TddCellBuilder builder) {
    TddCell cell = builder.build();
    PlacedCell placed = new PlacedCell("a", PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
    return Scenario.builder()
        .mode(Mode.TDD128)
        .cell(cell.parameter())
        .description(new CellSet(List.of(placed)))
        .build();
  }
}
