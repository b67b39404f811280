package utra.rx.demod.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;
import static utra.core.tdd384.Tdd384.CHIPS_PER_FRAME;
import static utra.core.tdd384.Tdd384.CHIPS_PER_SLOT;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.EditionRules;
import utra.core.tdd384.LongMidambles;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconFormat;
import utra.rx.demod.tdd.BeaconSchedule;

/** The beacon at 3.84 Mcps: code c16(1) with midamble m(1) (TS 25.221 5.5). */
public final class Tdd384Beacon {
  /** From slot k to the second SCH and beacon of Case 2. */
  public static final int SECOND_SLOT_CHIPS = 8 * CHIPS_PER_SLOT;

  /** Most paths come after the strongest. */
  private static final int FIRST_LEAD_CHIPS = 12;

  private static final List<BeaconSchedule> ONE_SLOT =
      IntStream.range(0, CellParameter.COUNT).mapToObj(i -> oneSlot(new CellParameter(i))).toList();

  private Tdd384Beacon() {}

  /** As far as it is known before the edition is: a second antenna is left as noise. */
  public static BeaconFormat format() {
    return format(false);
  }

  public static BeaconFormat format(EditionRules rules) {
    return format(rules.hasBlockSttd());
  }

  private static BeaconFormat format(boolean blockSttd) {
    return new BeaconFormat(
        BURST_TYPE_1, List.of(1), LongMidambles::midamble, FIRST_LEAD_CHIPS, blockSttd);
  }

  /** Chip 0 of the clock starts slot k, in the frame that uses {@code inFrameZero}. */
  public static BeaconSchedule schedule(CellParameter inFrameZero, int schCase) {
    List<Integer> slotStarts = schCase == 1 ? List.of(0) : List.of(0, SECOND_SLOT_CHIPS);
    return new BeaconSchedule(CHIPS_PER_FRAME, CHIPS_PER_FRAME, slotStarts, inFrameZero, true, 0);
  }

  /** Every way in which one slot of a cell of this group can show itself. */
  public static List<BeaconSchedule> schedules(int codeGroup) {
    int first = codeGroup * CellParameter.PER_CODE_GROUP;
    return ONE_SLOT.subList(first, first + CellParameter.PER_CODE_GROUP);
  }

  /** One burst a frame. The search finds the two of the other cases one by one. */
  public static BeaconSchedule oneSlot(CellParameter inFrameZero) {
    return schedule(inFrameZero, 1);
  }

  public static long frameOf(BeaconBurst burst) {
    return Math.floorDiv(burst.startChip(), CHIPS_PER_FRAME);
  }

  public static boolean inSecondSlot(BeaconBurst burst) {
    return burst.startChip() % CHIPS_PER_FRAME != 0;
  }
}
