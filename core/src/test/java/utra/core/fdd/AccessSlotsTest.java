package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AccessSlotsTest {
  /** TS 25.214 Table 7: SFN modulo 8, an access slot in it, and that slot's sub-channel. */
  @Test
  void subChannelsAreThoseOfTheTable() {
    int[][] rows = {
      {0, 7, 7}, {1, 12, 0}, {1, 8, 8}, {2, 0, 3}, {3, 9, 0}, {4, 6, 0}, {6, 0, 9}, {7, 14, 11}
    };
    for (int[] row : rows) {
      assertThat(AccessSlots.subChannel(row[0] / 2 * 15L + row[1])).isEqualTo(row[2]);
    }
  }

  @Test
  void aUeDrawsFromTheNextFullSetThatHasItsSubChannel() {
    AccessSlots slots = new AccessSlots(0);

    assertThat(slots.firstChoices(-7680, List.of(1, 7, 8))).containsExactly(1L, 7L);
    assertThat(slots.firstChoices(-7679, List.of(1, 7, 8))).containsExactly(8L, 13L);
    assertThat(slots.firstChoices(-7679, List.of(3))).containsExactly(15L);
    assertThat(slots.nextAllowed(1, List.of(3, 4))).isEqualTo(4);
    assertThat(new AccessSlots(1).nextAllowed(1, List.of(3, 4))).isEqualTo(15);
  }

  @Property(tries = 200)
  void aChipNearAStartGivesThatSlot(
      @ForAll int slot,
      @ForAll @IntRange(max = 1) int timing,
      @ForAll @IntRange(min = -2559, max = 2559) int lateChips) {
    AccessSlots slots = new AccessSlots(timing);

    assertThat(slots.startChip(slot)).isEqualTo(5120L * slot - (timing == 0 ? 7680 : 12800));
    assertThat(slots.nearest((double) (slots.startChip(slot) + lateChips))).isEqualTo(slot);
  }
}
