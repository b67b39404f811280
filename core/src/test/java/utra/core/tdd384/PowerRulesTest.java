package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.tdd384.Cells.cell;
import static utra.core.tdd384.Cells.down;
import static utra.core.tdd384.Cells.meanPower;
import static utra.core.tdd384.Cells.slot;
import static utra.core.tdd384.Cells.slotChips;
import static utra.core.tdd384.Cells.stated;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.air.Powers;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.FramePattern;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.CellParameter;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.TddSlot.Allocation;
import utra.dsp.kernel.IqBuffer;
import utra.testing.TddCellBuilder;

/** Powers, as measured on the chips. */
class PowerRulesTest {
  private static final PowerPlan TENTH = PowerPlan.steady(-10);
  private static final PowerPlan HUNDREDTH = PowerPlan.steady(-20);
  private static final double OFF = Double.NEGATIVE_INFINITY;

  @Test
  void aDefaultMidambleHasThePowerOfItsCodes() {
    TddCellBuilder cell =
        cell(down("a", 1, 1, 2, 3).power(TENTH), down("b", 1, 7).power(HUNDREDTH));
    assertMidambles(chips(cell, 0, 1), Map.of(1, 0.2, 2, 0.1, 6, 0.01));
  }

  @Test
  void theCommonMidambleHasThePowerOfAllCodes() {
    TddCellBuilder cell =
        cell(
            down("a", 1, 2, 9).power(TENTH),
            down("b", 1, 4).power(HUNDREDTH).frames(new FramePattern(4, 0, 1)));
    cell.slot(slot(1).allocation(Allocation.COMMON).build());
    assertMidambles(chips(cell, 0, 1), Map.of(3, 0.21));
    assertMidambles(chips(cell, 2, 1), Map.of(2, 0.2));
  }

  @Test
  void aUeSpecificMidambleHasThePowerOfItsUser() {
    TddCellBuilder cell =
        cell(
            down("a", 1, 9).code(stated(1, 2, 16)).power(TENTH),
            down("b", 1).code(stated(1, 4, 9)).power(HUNDREDTH));
    cell.slot(slot(1).midambles(16).allocation(Allocation.UE_SPECIFIC).build());
    assertMidambles(chips(cell, 0, 1), Map.of(16, 0.2, 9, 0.01));
  }

  @ParameterizedTest
  @EnumSource(Edition.class)
  void diversityPutsHalfTheReferencePowerOnEachMidamble(Edition edition) {
    Scenario scenario =
        Cells.scenario(
            cell(down("a", 8, 5).power(HUNDREDTH))
                .sync(new SchSettings(2, 0, 0))
                .referencePower(TENTH)
                .beaconDiversity(true),
            edition);
    assertThat(AirInterfaces.plan(scenario).antennas()).isEqualTo(2);
    assertMidambles(slotChips(scenario, Powers.AS_PLANNED, 0, 0, 0), Map.of(1, 0.05));
    assertMidambles(slotChips(scenario, Powers.AS_PLANNED, 1, 0, 0), Map.of(2, 0.05));
    assertMidambles(slotChips(scenario, Powers.AS_PLANNED, 0, 0, 8), Map.of(1, 0.05, 3, 0.01));
    assertMidambles(slotChips(scenario, Powers.AS_PLANNED, 1, 0, 8), Map.of(2, 0.05));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0, 0", "1, 1, 0, 1", "2, 1, 0, 0", "2, 0, 8, 1", "3, 1, 8, 1"})
  void tstdSendsSuccessiveSchBurstsFromAlternateAntennas(
      int schCase, int frame, int slot, int antenna) {
    TddCellBuilder cell =
        cell()
            .sync(new SchSettings(schCase, 0, 0))
            .tstd(true)
            .schPower(TENTH)
            .referencePower(PowerPlan.steady(OFF));
    Scenario scenario = Cells.scenario(cell, Edition.YEAR_2000);
    assertThat(meanPower(slotChips(scenario, Powers.AS_PLANNED, antenna, frame, slot), 0, 256))
        .isCloseTo(0.1, within(1e-6));
    assertThat(meanPower(slotChips(scenario, Powers.AS_PLANNED, 1 - antenna, frame, slot), 0, 2560))
        .isZero();
  }

  @ParameterizedTest
  @EnumSource(Allocation.class)
  void ocnsKeepsASlotAtItsFillWhateverTheOthersDo(Allocation allocation) {
    PowerPlan schedule =
        new PowerPlan(
            -10,
            List.of(
                new PowerPlan.Step(1, OFF), new PowerPlan.Step(2, -3), new PowerPlan.Step(3, 0)),
            4);
    TddCellBuilder cell =
        cell(
            (allocation == Allocation.COMMON ? down("a", 1, 1) : down("a", 1).code(stated(1, 1, 1)))
                .power(schedule));
    cell.slot(slot(1).allocation(allocation).ocnsFillDb(-3).ocnsCodes(3).build());
    for (int frame = 0; frame < 7; frame++) {
      double expected = frame == 3 ? 1 : Math.pow(10, -0.3);
      assertThat(meanPower(chips(cell, frame, 1), 0, 976)).isCloseTo(expected, within(1e-5));
    }
    List<Integer> codes =
        allocation == Allocation.DEFAULT ? List.of(1, 3, 4, 5) : List.of(1, 2, 3, 4);
    assertThat(Cells.layout(cell).bursts(0, 1)).extracting(PlannedBurst::code).isEqualTo(codes);
    assertThat(Cells.layout(cell).bursts(2, 1)).hasSize(1);
  }

  @Test
  void aControlledPowerMovesOnlyItsChannelAndTheOcns() {
    TddCellBuilder cell = cell(down("a", 1, 1).power(TENTH), down("b", 1, 3).power(TENTH));
    Scenario scenario =
        Cells.scenario(cell.slot(slot(1).ocnsFillDb(0).ocnsCodes(1).build()), Edition.FINAL);
    Powers powers = Powers.AS_PLANNED.withChannel(new Powers.Channel("a", "b"), -20);
    assertMidambles(slotChips(scenario, powers, 0, 0, 1), Map.of(1, 0.1, 2, 0.01, 3, 0.89));
    powers = powers.withChannel(new Powers.Channel("a", "ocns-1"), OFF).withCell("a", -10);
    assertMidambles(slotChips(scenario, powers, 0, 0, 1), Map.of(1, 0.01, 2, 0.001));
  }

  @Test
  void theNameLoadSwitchesAllOfAFullLoad() {
    Scenario scenario = Scenario.builder().schCase(2).preset("full-load").build();
    assertThat(AirInterfaces.plan(scenario).channels())
        .extracting(Powers.Channel::name)
        .containsExactly("p-ccpch", "sch", "beacon-2", "load");
    Powers powers = Powers.AS_PLANNED.withChannel(new Powers.Channel("0", "load"), OFF);
    assertMidambles(slotChips(scenario, powers, 0, 0, 8), Map.of(1, Math.pow(10, -0.3)));
    assertThat(meanPower(slotChips(scenario, powers, 0, 0, 1), 0, 2560)).isZero();
  }

  @Test
  void aCellsScheduleScalesAllOfIt() {
    PowerPlan fade = new PowerPlan(0, List.of(new PowerPlan.Step(10, -10)), 0);
    PlacedCell cell =
        new PlacedCell("a", fade, 0, 0, cell().referencePower(TENTH).build(), Cells.LINE_7);
    Scenario scenario = Scenario.builder().description(new CellSet(List.of(cell))).build();
    assertMidambles(slotChips(scenario, Powers.AS_PLANNED, 0, 8, 0), Map.of(1, 0.1));
    assertMidambles(slotChips(scenario, Powers.AS_PLANNED, 0, 10, 0), Map.of(1, 0.01));
  }

  private static IqBuffer chips(TddCellBuilder cell, int frame, int slot) {
    return slotChips(Cells.scenario(cell, Edition.YEAR_2000), Powers.AS_PLANNED, 0, frame, slot);
  }

  /** The midamble field of an even frame is these midambles at these powers, and nothing else. */
  private static void assertMidambles(IqBuffer slot, Map<Integer, Double> powers) {
    powers.forEach(
        (k, power) -> {
          IqBuffer midamble = LongMidambles.midamble(new CellParameter(0), k);
          for (int i = 0; i < 512; i++) {
            slot.re[976 + i] -= (float) Math.sqrt(power) * midamble.re[i];
            slot.im[976 + i] -= (float) Math.sqrt(power) * midamble.im[i];
          }
        });
    assertThat(meanPower(slot, 976, 512)).isLessThan(1e-12);
  }
}
