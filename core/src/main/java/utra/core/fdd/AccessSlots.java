package utra.core.fdd;

import java.util.List;
import java.util.stream.LongStream;

/**
 * The uplink's access slots, as a UE sees them (TS 25.214 6.1.1, TS 25.211 7.3). Slots and chips
 * are counted on from SFN 0, so slot n is number n mod 15 of its pair of frames. The period of the
 * SFN holds whole turns of the sub-channels, so counts may pass it, or be negative.
 *
 * @param aichTiming the AICH transmission timing, 0 or 1
 */
public record AccessSlots(int aichTiming) {
  public static final int CHIPS = 5120;
  public static final int PER_TWO_FRAMES = 15;
  public static final int SUB_CHANNELS = 12;

  /** Set 1 has slots 0 to 7, and set 2 the others. */
  private static final int SET_2_START = 8;

  /** A slot's number, 0 to 14. */
  public static int number(long slot) {
    return Math.floorMod(slot, PER_TWO_FRAMES);
  }

  /** Table 7 of TS 25.214. */
  public static int subChannel(long slot) {
    return Math.floorMod(slot, SUB_CHANNELS);
  }

  /** The first slot from this one on that is in one of the sub-channels. */
  public static long firstAllowed(long slot, List<Integer> subChannels) {
    return allowed(slot, slot + SUB_CHANNELS, subChannels).get(0);
  }

  /** Tau p-a: by how much an uplink slot starts before the AICH's slot of its number. */
  public int leadChips() {
    return 7680 + CHIPS * aichTiming;
  }

  /** From a preamble to its message, and at least to the next preamble. */
  public int spacingSlots() {
    return 3 + aichTiming;
  }

  /** Against the start of the P-CCPCH's frame with SFN 0. */
  public long startChip(long slot) {
    return slot * CHIPS - leadChips();
  }

  /** The slot whose start is nearest. */
  public long nearest(double chip) {
    return Math.round((chip + leadChips()) / CHIPS);
  }

  /** Where a UE repeats a preamble that it sent in this slot, and that got no answer. */
  public long nextAllowed(long slot, List<Integer> subChannels) {
    return firstAllowed(slot + spacingSlots(), subChannels);
  }

  /**
   * The slots among which a UE draws its first preamble's: the allowed ones of the next full set,
   * or of the set after it if that has none (TS 25.214 6.1, step 1).
   */
  public List<Long> firstChoices(long chip, List<Integer> subChannels) {
    long start = nextSet(Math.floorDiv(chip + leadChips() + CHIPS - 1, CHIPS));
    long end = nextSet(start + 1);
    List<Long> choices = allowed(start, end, subChannels);
    return choices.isEmpty() ? allowed(end, nextSet(end + 1), subChannels) : choices;
  }

  /** The first slot from this one on that starts a set. */
  private static long nextSet(long slot) {
    int number = number(slot);
    return number == 0
        ? slot
        : slot - number + (number <= SET_2_START ? SET_2_START : PER_TWO_FRAMES);
  }

  private static List<Long> allowed(long from, long to, List<Integer> subChannels) {
    return LongStream.range(from, to)
        .filter(slot -> subChannels.contains(subChannel(slot)))
        .boxed()
        .toList();
  }
}
