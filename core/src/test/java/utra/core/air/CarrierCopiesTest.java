package utra.core.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellContent;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;

class CarrierCopiesTest {
  @Property(tries = 40, seed = "1")
  void copiesAreCentredDistinctStaggeredAndShareThePower(
      @ForAll Mode mode,
      @ForAll @IntRange(min = 2, max = 12) int count,
      @ForAll @IntRange(max = 127) int cell) {
    List<PlacedCell> cells = cells(Scenario.builder().mode(mode).cell(cell).carriers(count));
    double spacingHz = mode == Mode.TDD128 ? 1.6e6 : 5e6;
    assertThat(cells).hasSize(count);
    assertThat(cells.get(0).content().number()).isEqualTo(cell);
    assertThat(cells)
        .map(one -> one.content().number() / (mode == Mode.FDD ? 1 : 4))
        .doesNotHaveDuplicates();
    assertThat(cells).map(PlacedCell::delayChips).doesNotHaveDuplicates();
    for (int i = 0; i < count; i++) {
      assertThat(cells.get(i).offsetHz()).isEqualTo((2 * i + 1 - count) * spacingHz / 2);
      assertThat(Math.pow(10, cells.get(i).power().db() / 10)).isCloseTo(1.0 / count, within(1e-9));
      if (mode == Mode.FDD) {
        assertThat(cells.get(i).delayChips()).isEqualTo(512 * i);
      } else {
        assertThat(cells.get(i).delayChips()).isLessThan(mode == Mode.TDD128 ? 8 : 48);
      }
    }
  }

  @Test
  void theCopiesOfSeveralCellsAvoidEachOthersCodeGroups() {
    List<PlacedCell> copies = cells(twoCells(0).carriers(3));
    assertThat(copies).map(one -> one.content().number()).containsExactly(0, 5, 8, 13, 16, 21);
    assertThat(copies).map(PlacedCell::name).containsExactly("a", "5", "a-2", "13", "a-3", "21");
  }

  @Test
  void copiesThatWouldCollideAreRefused() {
    assertThatThrownBy(() -> cells(twoCells(5e6).carriers(2))).hasMessageContaining("overlap");
    assertThat(cells(twoCells(5e6).carriers(2).carrierSpacingHz(10e6))).hasSize(4);
  }

  private static Scenario.Builder twoCells(double offsetHz) {
    CellContent first = cells(Scenario.builder()).get(0).content();
    PowerPlan power = PowerPlan.steady(0);
    return Scenario.builder()
        .description(
            new CellSet(
                List.of(
                    new PlacedCell("a", power, 0, 0, first, Origin.BUILT_IN),
                    new PlacedCell(
                        "5", power, 0, offsetHz, first.renumbered(5), Origin.BUILT_IN))));
  }

  private static List<PlacedCell> cells(Scenario.Builder scenario) {
    return AirInterfaces.plan(scenario.build()).placedCells();
  }
}
