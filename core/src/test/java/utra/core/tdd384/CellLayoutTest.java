package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static utra.core.plan.TransportChannel.Kind.DCH;
import static utra.core.plan.TransportChannel.Kind.FACH;
import static utra.core.plan.TransportChannel.Kind.PCH;
import static utra.core.tdd384.Cells.cell;
import static utra.core.tdd384.Cells.channel;
import static utra.core.tdd384.Cells.down;
import static utra.core.tdd384.Cells.layout;
import static utra.core.tdd384.Cells.transport;
import static utra.core.tdd384.Cells.up;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.air.Powers;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CommandPattern;
import utra.core.plan.Cycle;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.PowerPlan;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.SlotRules;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddChannel.Paging;
import utra.core.tdd.TddChannel.RandomAccess;
import utra.core.traffic.Cctrch;
import utra.core.traffic.DataBits;
import utra.dsp.kernel.IqBuffer;
import utra.testing.Chains;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;

/** What goes where, and when. */
class CellLayoutTest {
  @Test
  void aMultiframeSharesTheBeaconsCodeAndAFillerTakesTheRest() {
    CellLayout layout =
        layout(
            cell(
                channel("bch", Kind.P_CCPCH).frames(new FramePattern(8, 0, 2)),
                channel("fach", Kind.S_CCPCH)
                    .code(0, 16, 1)
                    .frames(new FramePattern(8, 4, 4))
                    .tfciBits(4)
                    .transport(List.of(transport(FACH, 0, 1)))));
    assertThat(IntStream.range(-8, 0).mapToObj(frame -> names(layout, frame, 0)))
        .containsExactly(
            "bch", "bch", "beacon-1", "beacon-1", "beacon-1", "beacon-1", "fach", "fach");
  }

  @Property(seed = "7", tries = 500)
  void patternsMeetIfSomeFrameIsInBoth(
      @ForAll @IntRange(min = 1, max = 24) int p,
      @ForAll @IntRange(min = 1, max = 24) int q,
      @ForAll @IntRange(max = 9999) int pick) {
    FramePattern a = new FramePattern(p, pick % p, 1 + pick / 7 % Math.min(p, 4));
    FramePattern b = new FramePattern(q, pick / 24 % q, 1 + pick / 11 % Math.min(q, 4));
    assertThat(SlotRules.meet(a, b))
        .isEqualTo(
            IntStream.range(0, p * q).anyMatch(frame -> a.includes(frame) && b.includes(frame)));
  }

  @Test
  void uncodedDataRunsOnThroughCodesAndSentFrames() {
    PlannedChannel channel =
        layout(cell(down("a", 1, 1, 2).frames(new FramePattern(8, 3, 2)))).channels().get(1);
    StringBuilder sent = new StringBuilder();
    byte[] bits = new byte[244];
    for (int frame : List.of(3, 4, 11)) {
      for (int p = 0; p < 2; p++) {
        channel.rawBits(frame, p, bits);
        sent.append(Cells.text(bits));
      }
    }
    byte[] pn9 = new byte[6 * 244];
    DataBits.of(new DataSource.Pn9()).fill(0, pn9.length, pn9, 0);
    assertThat(sent).hasToString(Cells.text(pn9));
  }

  @ParameterizedTest
  @CsvSource({"YEAR_2000, 5", "FINAL, 3"})
  void tpcGoesWithTheTfciOnTheEditionsCodeOfEachMarkedSlot(Edition edition, int code) {
    TddChannelBuilder channel =
        up("a").tfciBits(8).code(2, 16, 1).code(3, 16, 5).code(marked(3, 3)).code(marked(4, 7));
    CellLayout layout = CellLayout.of(cell(channel).build(), Tdd384Rules.of(edition));
    assertThat(withControl(layout)).containsExactly("3/" + code + ": 8+2", "4/7: 8+2");
  }

  @Test
  void withoutATfciTheTpcIsOnTheFirstAllocatedCode() {
    assertThat(withControl(layout(cell(up("a").code(6, 16, 5).code(2, 16, 1)))))
        .containsExactly("6/5: 0+2");
  }

  @Test
  void aVariableSpreadingFactorFollowsTheLowerBranchWithItsMidamble() {
    TddChannelBuilder channel =
        up("a")
            .code(1, 4, 2)
            .tfciBits(8)
            .variableSf(true)
            .puncturingLimit(1)
            .transport(List.of(transport(DCH, 1, 4, 8)));
    CellLayout layout = layout(cell(channel).slot(Cells.slot(1).midambles(16).build()));
    assertThat(IntStream.of(0, 2, 4).mapToObj(frame -> layout.bursts(frame, 1).get(0)))
        .extracting(PlannedBurst::sf, PlannedBurst::code, PlannedBurst::midamble)
        .containsExactly(tuple(16, 8, 14), tuple(8, 4, 6), tuple(4, 2, 3));
  }

  /** With L = 4 there are 30 indicators a frame, so PI 31 is P_1 of the block's second frame. */
  @Test
  void anIndicatorIsHalfInEachDataFieldAndTheReservedBitsAreZero() {
    PlannedChannel pich = pich(Edition.YEAR_2000, 1, 4, List.of(31));
    byte[] bits = new byte[244];
    pich.rawBits(2, 0, bits);
    assertThat(bits).containsOnly(0);
    pich.rawBits(3, 0, bits);
    String field = "0000" + "1111" + "0".repeat(112);
    assertThat(Cells.text(bits)).isEqualTo(field + "0000" + field);
  }

  /** The scrambler starts 0x8016. Its odd-numbered bits go to field 1, and P_0 inverts four. */
  @Test
  void theFinalPichIsScrambledAndDealtToBothFields() {
    byte[] bits = new byte[244];
    pich(Edition.FINAL, 1, 2, List.of(0)).rawBits(2, 0, bits);
    assertThat(Cells.text(bits)).startsWith("01000001");
    assertThat(Cells.text(bits).substring(124)).startsWith("11000110");
  }

  @ParameterizedTest
  @EnumSource(Edition.class)
  void indicatorsOfEveryLengthAreReadBack(Edition edition) {
    for (int type = 1; type <= 2; type++) {
      for (int length : List.of(2, 4, 8)) {
        int count = (type == 1 ? 120 : 136) / length;
        PlannedChannel pich = pich(edition, type, length, List.of(0, 7, count - 1, count + 3));
        byte[] bits = new byte[type == 1 ? 244 : 276];
        pich.rawBits(18, 0, bits);
        float[] soft = new float[bits.length];
        IntStream.range(0, bits.length).forEach(i -> soft[i] = 1 - 2 * bits[i]);
        boolean[] read = pich.readIndicators(soft);
        assertThat(read).hasSize(count).isEqualTo(pich.indicators(18));
        assertThat(IntStream.range(0, count).filter(q -> read[q])).containsExactly(0, 7, count - 1);
      }
    }
  }

  @Test
  void thePchBlockFollowsThePichBlockAfterTheGap() {
    TddChannelBuilder pich =
        channel("pich", Kind.PICH)
            .code(1, 16, 1)
            .frames(new FramePattern(16, 2, 2))
            .paging(new Paging(2, List.of(), "s", 4, 2));
    CellLayout alone =
        layout(
            cell(
                pich,
                channel("s", Kind.S_CCPCH).code(1, 16, 1).transport(List.of(transport(PCH, 1)))));
    assertThat(IntStream.range(0, 32).filter(frame -> names(alone, frame, 1).equals("s")))
        .containsExactly(8, 9, 10, 11, 24, 25, 26, 27);

    CellLayout shared =
        layout(
            cell(
                pich,
                channel("s", Kind.S_CCPCH)
                    .code(2, 16, 1)
                    .tfciBits(4)
                    .transport(List.of(transport(PCH, 1), transport(FACH, 1)))));
    Cctrch coding = shared.channels().get(2).coding().orElseThrow();
    assertThat(
            IntStream.range(0, 16).filter(frame -> coding.traffic().format(0, frame).blocks() > 0))
        .containsExactly(8, 9, 10, 11);
    assertThat(names(shared, 0, 2)).isEqualTo("s");
  }

  @ParameterizedTest
  @CsvSource({
    "YEAR_2000, 8, 2, false, 3, false, 66", "YEAR_2000, 16, 3, false, 3, false, 60",
    "FINAL, 16, 6, false, 4, false, 60", "FINAL, 8, 6, true, 3, true, 66"
  })
  void aPrachHasAGuessedMidambleAndSaysSo(
      Edition edition,
      int sf,
      int code,
      boolean large,
      int midamble,
      boolean inverted,
      int format) {
    TddCellBuilder cell =
        cell(
            channel("r", Kind.PRACH)
                .code(1, sf, code)
                .power(PowerPlan.steady(0))
                .randomAccess(new RandomAccess(large, large)));
    Scenario scenario = Cells.scenario(cell, edition);
    assertThat(layout(scenario).bursts(0, 1).get(0).format().number()).isEqualTo(format);
    assertThat(AirInterfaces.plan(scenario).warnings())
        .hasSize(inverted ? 2 : 1)
        .allMatch(text -> text.contains("guess"));
    IqBuffer chips = Cells.slotChips(scenario, Powers.AS_PLANNED, 0, 0, 1);
    IqBuffer basic = LongMidambles.basicCode(new CellParameter(0));
    for (int i = 0; i < 512; i++) {
      int at = (i + (8 - midamble) * 57) % 456;
      int from = inverted ? 455 - at : at;
      assertThat(binary(chips, 976 + i, at)).isCloseTo(binary(basic, from, from), within(1e-6));
    }
  }

  @Test
  void aStatedMidambleNeedsNoWarning() {
    assertThat(layout(cell(channel("r", Kind.PRACH).code(Cells.stated(1, 1, 7)))).warnings())
        .isEmpty();
    assertThat(layout(cell(down("a", 1, 1).burstType(2))).warnings())
        .anyMatch(text -> text.contains("default midambles of burst type 2"));
  }

  @Test
  void aCellInPlaceOfAUeSendsOnlyItsUplink() {
    CellLayout layout =
        layout(
            cell(
                    down("a", 1, 1),
                    up("handover").burstType(3).code(2, 16, 1),
                    up("b").code(2, 16, 3))
                .downlink(false));
    assertThat(layout.channels()).extracting(PlannedChannel::name).containsExactly("handover", "b");
    assertThat(IntStream.range(0, 3).mapToObj(slot -> names(layout, 0, slot)))
        .containsExactly("", "", "handover b");
    assertThat(layout.sch(0, 0)).isEmpty();
    assertThat(layout.geometry(2)).isEqualTo(Tdd384.BURST_TYPE_1);
  }

  @Test
  void case3SendsItsBitsInBothSchSlots() {
    CellLayout layout = layout(cell().parameter(90).sync(new SchSettings(3, 2, 5)));
    SchWord word = EditionRules.of(Edition.YEAR_2000).schWordCase3(22, true, true, 5);
    assertThat(layout.sch(1, 10).orElseThrow().chips().re).isEqualTo(word.chips().re);
    assertThat(names(layout, 1, 2) + " " + names(layout, 1, 10)).isEqualTo("p-ccpch beacon-2");
  }

  @Test
  void aDescribedPccpchMovesWithTheScenariosSchSlot() {
    Scenario scenario =
        Cells.scenario(cell(channel("bch", Kind.P_CCPCH).code(0, 16, 1)), Edition.FINAL);
    CellLayout moved = layout(scenario.toBuilder().schSlot(5).cell(9).build());
    assertThat(names(moved, 0, 5)).isEqualTo("bch");
    assertThat(moved.parameter()).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({
    "rmc-12.2, 382, 90, 3, -6",
    "rmc-64, 1150, 54, 6, -3",
    "rmc-144, 2418, 50, 9, 0",
    "rmc-384, 6557, 51, 8, 0"
  })
  void aReferenceChannelHasItsBitsAndLevels(
      String preset, int dtchBits, int dcchBits, int codes, double sumDb) {
    Scenario scenario = Scenario.builder().preset(preset).schSlot(14).build();
    CellLayout layout = layout(scenario);
    Cctrch coding = layout.channels().get(1).coding().orElseThrow();
    assertThat(List.of(Chains.matchedBits(coding, 0, 0), Chains.matchedBits(coding, 0, 1)))
        .containsExactly(dtchBits, dcchBits);
    assertThat(layout.bursts(0, 0))
        .extracting(PlannedBurst::code)
        .isEqualTo(IntStream.rangeClosed(1, codes).boxed().toList());
    double sum =
        layout.bursts(0, 0).stream()
            .filter(one -> one.channel() == 1)
            .mapToDouble(one -> one.power(0))
            .sum();
    assertThat(10 * Math.log10(sum)).isCloseTo(sumDb, within(1e-9));
    assertThat(Cells.meanPower(Cells.slotChips(scenario, Powers.AS_PLANNED, 0, 0, 0), 0, 976))
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void ttisPatternsAndSchedulesAreEssentialCyclesAndDataIsNot() {
    PowerPlan repeating = new PowerPlan(-6, List.of(new PowerPlan.Step(3, -9)), 10);
    PowerPlan once = new PowerPlan(-6, List.of(new PowerPlan.Step(100, -9)), 0);
    TddCellBuilder cell =
        cell(up("a")
                .code(1, 16, 1)
                .tpc(CommandPattern.of("011"))
                .power(repeating)
                .frames(new FramePattern(6, 0, 1)))
            .referencePower(once);
    ChipSource chips = AirInterfaces.plan(Cells.scenario(cell, Edition.FINAL)).chips();
    assertThat(chips.leastFrames()).isEqualTo(108);
    List<Cycle> cycles = chips.cycles();
    assertThat(cycles.stream().filter(Cycle::essential).map(Cycle::frames).distinct())
        .containsExactlyInAnyOrder(2L, 3L, 6L, 10L, 16L);
    assertThat(cycles).contains(new Cycle("the data of a", 6 * 511, false));
  }

  /** The element of the binary code, given its index from 0. */
  private static double binary(IqBuffer chips, int at, int index) {
    double phase = (index + 1) * Math.PI / 2;
    return chips.re[at] * Math.cos(phase) + chips.im[at] * Math.sin(phase);
  }

  private static PlannedChannel pich(Edition edition, int type, int length, List<Integer> paged) {
    TddChannelBuilder pich =
        channel("pich", Kind.PICH)
            .burstType(type)
            .code(1, 16, 1)
            .frames(new FramePattern(16, 2, 2))
            .paging(new Paging(length, paged, "", 4, 1));
    return CellLayout.of(cell(pich).build(), Tdd384Rules.of(edition)).channels().get(1);
  }

  private static Code marked(int slot, int code) {
    return new Code(slot, 16, code, OptionalInt.empty(), true);
  }

  private static List<String> withControl(CellLayout layout) {
    return IntStream.range(0, 15)
        .boxed()
        .flatMap(slot -> layout.bursts(0, slot).stream())
        .filter(burst -> burst.format().controlBits() > 0)
        .map(
            one ->
                one.slot()
                    + "/"
                    + one.code()
                    + ": "
                    + one.format().tfciBits()
                    + "+"
                    + one.format().tpcBits())
        .toList();
  }

  private static String names(CellLayout layout, int frame, int slot) {
    return String.join(
        " ",
        layout.bursts(frame, slot).stream()
            .map(burst -> layout.channels().get(burst.channel()).name())
            .toList());
  }
}
