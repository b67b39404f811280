package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.core.plan.TransportChannel.Kind.DCH;
import static utra.core.plan.TransportChannel.Kind.FACH;
import static utra.core.plan.TransportChannel.Kind.PCH;
import static utra.core.tdd.TddSlot.Allocation.COMMON;
import static utra.core.tdd.TddSlot.Allocation.UE_SPECIFIC;
import static utra.core.tdd384.Cells.cell;
import static utra.core.tdd384.Cells.channel;
import static utra.core.tdd384.Cells.down;
import static utra.core.tdd384.Cells.slot;
import static utra.core.tdd384.Cells.stated;
import static utra.core.tdd384.Cells.transport;
import static utra.core.tdd384.Cells.up;

import java.util.List;
import org.junit.jupiter.api.Test;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.PowerPlan.Step;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddChannel.Paging;
import utra.core.tdd.TddChannel.RandomAccess;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;

/** Each description breaks one rule, and is refused with its line, the rule and the clause. */
class RefusalsTest {
  private static final PowerPlan LOW = PowerPlan.steady(-12);

  @Test
  void twoCodesOnOneBranch() {
    String rule = "one branch of the code tree with ";
    refused(
        cell(up("a").code(1, 4, 2), up("b").code(1, 16, 7)), rule + "a in slot 1 (TS 25.223 6.2)");
    refused(cell(down("a", 1, 1, 1)), rule + "another of its own");
    refused(cell(down("a", 0, 1)), rule + "p-ccpch");
    refused(cell(down("a", 8).code(8, 1, 1)).sync(new SchSettings(2, 0, 0)), rule + "the beacon");
    refused(
        cell(
            down("a", 1, 1).frames(new FramePattern(4, 1, 1)),
            down("b", 1, 1).frames(new FramePattern(6, 3, 1))),
        rule + "a");
    refusedInFinal(
        cell(down("a", 8, 2))
            .sync(new SchSettings(2, 0, 0))
            .beaconDiversity(true)
            .slot(slot(8).allocation(COMMON).build()),
        rule + "the beacon");
  }

  @Test
  void burstTypes() {
    String rule = "mix burst type 2 with type 1 or 3 in slot ";
    refused(cell(down("a", 1, 1), down("b", 1, 5).burstType(2)), rule + "1 (TS 25.221 5.2.3)");
    refused(cell(up("a").code(1, 16, 1).burstType(2), up("b").code(1, 16, 5).burstType(3)), rule);
    refused(
        cell(down("a", 8, 1).burstType(2)).sync(new SchSettings(2, 0, 0)),
        "the beacon " + rule + "8");
    refused(cell(down("a", 1, 1).burstType(3)), "for the uplink only (TS 25.221 5.2.2)");
    refused(cell(down("a", 1, 1).burstType(4)), "burst type 4 is out of range");
  }

  @Test
  void reservedMidambles() {
    refused(
        cell(down("a", 0, 3)),
        "m(2), a midamble reserved for the beacon in slot 0 (TS 25.221 5.5.2)");
    refused(cell(down("a", 0, 2)), "m(1), a midamble reserved");
    for (int k : List.of(1, 2, 9, 10)) {
      refused(
          cell(down("a", 8).code(stated(8, 7, k)))
              .sync(new SchSettings(2, 0, 0))
              .slot(slot(8).midambles(16).allocation(UE_SPECIFIC).build()),
          "m(" + k + "), a midamble reserved");
    }
    refused(
        cell(down("a", 8).code(stated(8, 1, 3))).sync(new SchSettings(2, 0, 0)),
        "which uses m(1) (TS 25.221 5.6.1)");
  }

  @Test
  void secondaryCodes() {
    refused(cell(down("a", 1, 6)), "without its primary, code 5 (TS 25.221 5.6.1.2.1)");
    refused(cell(down("a", 1, 5), down("b", 1, 6)), "b has the secondary SF 16 code 6 without");
    refused(
        cell(down("a", 1, 5, 7)).slot(slot(1).midambles(4).build()),
        "without the secondary before it, code 6");
  }

  @Test
  void directions() {
    String rule = "holds the SCH and a beacon, so it cannot be uplink (TS 25.221 5.3.4, 5.5.1)";
    refused(cell(up("a").code(0, 16, 5)), rule);
    refused(cell().sync(new SchSettings(2, 0, 0)).slot(slot(8).uplink(true).build()), rule);
    refused(cell(down("a", 1, 1), up("b").code(1, 16, 5)), "either uplink or downlink");
    refused(cell(down("a", 1, 1)).slot(slot(1).uplink(true).build()), "either uplink or downlink");
    refused(cell().downlink(false), "no uplink channel");
  }

  @Test
  void midambleAllocations() {
    refused(cell().slot(slot(0).midambles(16).build()), "K = 8 (TS 25.221 5.6.1)");
    refused(cell().slot(slot(0).allocation(COMMON).build()), "K = 8 (TS 25.221 5.6.1)");
    refused(cell(down("a", 1, 1)).slot(slot(1).midambles(6).build()), "cannot be 6");
    refused(cell(down("a", 1, 1).burstType(2)).slot(slot(1).midambles(8).build()), "use 3 or 6");
    refused(cell().slot(slot(1).midambles(4).allocation(COMMON).build()), "(TS 25.221 Annex B)");
    refused(
        cell()
            .sync(new SchSettings(2, 0, 0))
            .beaconDiversity(true)
            .slot(slot(8).midambles(4).build()),
        "needs m(2)");
    refused(
        cell(up("a").code(1, 16, 1)).slot(slot(1).allocation(COMMON).build()),
        "only the downlink has a common");
    refused(
        cell(down("a", 1).code(stated(1, 1, 1))).slot(slot(1).allocation(COMMON).build()),
        "decides the common one");
    refused(cell(down("a", 1, 1)).slot(slot(1).allocation(UE_SPECIFIC).build()), "has no midamble");
    refused(
        cell(up("a").code(stated(1, 1, 3)), up("b").code(stated(1, 2, 3)))
            .slot(slot(1).allocation(UE_SPECIFIC).build()),
        "a midamble of its own (TS 25.221 5.6.2)");
    refused(
        cell(down("a", 1).code(stated(1, 1, 2)))
            .slot(slot(1).midambles(4).allocation(UE_SPECIFIC).build()),
        "use 1, 3, 5 or 7");
    refused(cell(down("a", 1).code(stated(1, 7, 4))), "SF 16 code 7 is m(6)");
    refused(
        cell(down("a", 1, 13).burstType(2)),
        "is not known (TS 25.221 Annex A.3); state its midamble");
    refused(cell(down("a", 1).code(1, 1, 1)).slot(slot(1).ocnsFillDb(0).build()), "left for OCNS");
  }

  @Test
  void codesAndSpreadingFactors() {
    refused(cell(down("a", 1)), "has no code");
    refused(cell(down("a", 15, 1)), "slot 15 is out of range");
    refused(cell(down("a", 1, 17)), "SF 16 code 17 is out of range");
    refused(cell(down("a", 1).code(1, 8, 1)), "cannot be 8 (TS 25.221 5.2.2.3); use 1 or 16");
    refused(cell(up("a").code(1, 3, 1)), "use 1, 2, 4, 8 or 16");
    refused(cell(channel("a", Kind.S_CCPCH).code(1, 1, 1)), "use 16");
    refused(cell(up("a").code(1, 16, 1).code(1, 16, 2).code(1, 16, 3)), "two at most");
    refused(cell(down("a", 1, 1).variableSf(true)), "cannot vary its spreading factor");
  }

  @Test
  void tfciAndTpc() {
    refused(cell(down("a", 1, 1).tfciBits(6)), "use 0, 4, 8, 16 or 32");
    refused(
        cell(down("a", 1, 1).transport(List.of(transport(DCH, 1, 2)))),
        "a TFCI of 0 bits cannot tell apart");
    refused(
        cell(down("a", 1, 1).tfciBits(4).transport(List.of(transport(DCH, 0, 1, 2)))),
        "3 transport format combinations");
    refused(cell(up("a").code(1, 16, 1).tpc(CommandPattern.NONE)), "has no TPC");
    refused(
        cell(channel("a", Kind.PUSCH).code(1, 16, 1).tfciBits(4).tpc(CommandPattern.NONE)),
        "(TS 25.221 5.2.2.2)");
    refused(
        cell(down("a", 1, 1).tpc(CommandPattern.of("1"))), "only an uplink DPCH or a PUSCH sends");
    refused(cell(up("a").code(1, 16, 1).tpc(CommandPattern.of("1-"))), "not all 0 or 1");
  }

  @Test
  void commonChannels() {
    refused(cell(channel("a", Kind.P_CCPCH).code(1, 16, 1)), "lies on code 1 of the SCH's slot k");
    refused(cell(channel("a", Kind.P_CCPCH), channel("b", Kind.P_CCPCH)), "one P-CCPCH");
    refused(
        cell(down("a", 8, 1).power(LOW)).sync(new SchSettings(2, 0, 0)),
        "the reference power (TS 25.221 5.5.2)");
    refused(
        cell(down("a", 1, 1).transport(List.of(transport(FACH, 1)))),
        "a DPCH cannot carry a FACH (TS 25.221 6)");
  }

  @Test
  void paging() {
    refused(cell(pich(4, 1).power(LOW), pch()), "the reference power (TS 25.221 5.3.7)");
    refused(cell(pich(4, 1), pch().power(LOW)), "the reference power (TS 25.221 6.2.2)");
    refused(cell(pich(4, 1).code(3, 16, 1), pch()), "which has one code");
    refused(cell(pich(4, 1).paging(new Paging(3, List.of(), "", 4, 1))), "use 2, 4 or 8");
    refused(cell(pich(4, 1).paging(new Paging(8, List.of(30), "", 4, 1))), "from 0 to 29");
    refused(cell(pich(4, 1)), "no S-CCPCH with a PCH");
    refused(cell(pich(0, 1), pch()), "N_GAP 0 is out of range (TS 25.221 6.2.2.1)");
    refused(cell(pich(4, 0), pch()), "N_PCH 0 is out of range");
    refused(cell(pich(4, 6), pch()), "takes 18 frames, but comes every 16");
    refused(cell(pich(3, 1), pch()), "starts in an odd frame");
    refused(cell(pich(4, 1), pch().frames(new FramePattern(16, 0, 2))), "is not sent in frame 6");
  }

  @Test
  void randomAccess() {
    refused(cell(prach("a", 1).burstType(1)), "has burst type 3 (TS 25.221 5.3.3.2)");
    refused(cell(channel("a", Kind.PRACH).code(1, 4, 1)), "(TS 25.221 5.3.3.1); use 8 or 16");
    refused(
        cell(prach("a", 9).randomAccess(new RandomAccess(true, false))),
        "not among this PRACH's shifts");
    refused(
        cell(prach("a", 1).randomAccess(new RandomAccess(false, true))),
        "only goes with odd shifts");
    refused(cell(prach("a", 1), prach("b", 2)), "both use m(1)");
    refused(
        cell(prach("a", 1), prach("b", 3).randomAccess(new RandomAccess(true, false))),
        "different sets of shifts");
    refusedInFinal(cell(prach("a", 9)), "only codes 1 to 8");
  }

  @Test
  void rangesAndNames() {
    refused(cell().parameter(128), "cell parameter 128 is out of range");
    refused(cell().sync(new SchSettings(4, 0, 0)), "SCH case 4");
    refused(cell().sync(new SchSettings(3, 7, 0)), "Case 3 SCH slot 7");
    refused(cell().sync(new SchSettings(3, 0, 8)), "SCH bits 8");
    refusedInFinal(cell().sync(new SchSettings(3, 0, 0)), "Case 3 was withdrawn");
    refused(cell().slot(slot(2).build()).slot(slot(2).build()), "described twice");
    refused(cell().slot(slot(2).ocnsFillDb(0).ocnsCodes(0).build()), "OCNS codes 0");
    refused(cell(down("a", 1, 1), down("A", 2, 1)), "another channel has the name 'A'");
    refused(cell(down("sch", 1, 1)), "another channel has the name");
    refused(cell(down("a b", 1, 1)), "not one word");
    refused(cell(down("a", 1, 1).power(PowerPlan.steady(Double.NaN))), "power in dB NaN");
    refused(
        cell().schPower(new PowerPlan(0, List.of(new Step(4, -1), new Step(4, -2)), 0)),
        "not later");
    refused(
        cell().schPower(new PowerPlan(0, List.of(new Step(4, -1)), 4)),
        "power step 4 is out of range");
    refused(cell(down("a", 1, 1).frames(new FramePattern(0, 0, 1))), "frame period 0");
    refused(
        cell(
            down("a", 1, 1)
                .frames(new FramePattern(4, 1, 2))
                .transport(List.of(transport(DCH, 1)))),
        "cut its TTI");
    refused(cell(down("a", 1, 1).rawData(new DataSource.Pattern("012"))), "holds no bits");
  }

  @Test
  void setsOfCells() {
    PlacedCell good = Cells.placed("a", cell().build());
    refused(scenario(good, good).build(), "another cell has the name 'a'");
    refused(
        scenario(good, Cells.placed("b", cell(down("a", 1, 2)).build())).build(),
        "without its primary");
    refused(
        scenario(new PlacedCell("a", LOW, 1e9, 0, good.content(), good.origin())).build(),
        "delay in chips");
    assertThatThrownBy(() -> AirInterfaces.plan(scenario(good).preset("full-load").build()))
        .hasMessageContaining("both say what to send");
    assertThatThrownBy(() -> AirInterfaces.plan(scenario().build()))
        .hasMessageContaining("has no cell");
  }

  private static Scenario.Builder scenario(PlacedCell... cells) {
    return Scenario.builder().description(new CellSet(List.of(cells)));
  }

  private static TddChannelBuilder pich(int gapFrames, int subChannels) {
    return channel("pich", Kind.PICH)
        .code(1, 16, 1)
        .frames(new FramePattern(16, 0, 2))
        .paging(new Paging(2, List.of(), "pch", gapFrames, subChannels));
  }

  private static TddChannelBuilder pch() {
    return channel("pch", Kind.S_CCPCH).code(2, 16, 1).transport(List.of(transport(PCH, 1)));
  }

  private static TddChannelBuilder prach(String name, int code) {
    return channel(name, Kind.PRACH).code(1, 16, code);
  }

  private static void refused(TddCellBuilder cell, String words) {
    refused(Cells.scenario(cell, Edition.YEAR_2000), words);
  }

  private static void refused(Scenario scenario, String words) {
    assertThatThrownBy(() -> AirInterfaces.plan(scenario))
        .isInstanceOf(UtraException.class)
        .hasMessageStartingWith("cell.toml line 7: ")
        .hasMessageContaining(words);
  }

  private static void refusedInFinal(TddCellBuilder cell, String words) {
    refused(Cells.scenario(cell, Edition.FINAL), words);
  }
}
