package utra.core.tdd384;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.core.ImportedTables;
import utra.core.air.Limits;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleChoice;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.SlotRules;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.RandomAccess;
import utra.dsp.kernel.IqBuffer;

/**
 * The long and the short midambles, and which of them layer 1 picks (TS 25.221 5.6). K tells the
 * burst type: 4, 8 and 16 belong to types 1 and 3, and 3 and 6 to type 2.
 */
record Tdd384Midambles(EditionRules edition, ImportedTables tables) implements MidambleRules {
  /**
   * The default midamble of each SF 16 code for K = 16. This is the tree of the 7.68 Mcps option;
   * that Annex A.3 has the same is unconfirmed.
   */
  private static final int[] LEAVES = {1, 9, 2, 10, 3, 11, 6, 14, 5, 13, 4, 12, 7, 15, 8, 16};

  /** Annex A.3 gives burst type 2 these in place of m(1) to m(6), and none for m(7) and m(8). */
  private static final int[] SHORT_OF_LONG = {1, 5, 3, 6, 2, 4};

  private static final List<Integer> RESERVED_BY_BEACON = List.of(1, 2, 9, 10);

  private static final int PRACH_SHIFTS = 8;

  @Override
  public IqBuffer basicCode(BurstGeometry geometry, CellParameter parameter) {
    return geometry.equals(Tdd384.BURST_TYPE_2)
        ? ShortMidambles.basicCode(parameter, tables)
        : LongMidambles.basicCode(parameter);
  }

  @Override
  public IqBuffer midamble(
      BurstGeometry geometry, CellParameter parameter, boolean inverted, int k) {
    return inverted || geometry.equals(Tdd384.BURST_TYPE_2)
        ? MidambleRules.super.midamble(geometry, parameter, inverted, k)
        : LongMidambles.midamble(parameter, k);
  }

  /** Annex A.1. */
  @Override
  public List<Integer> shifts(int k) {
    return IntStream.rangeClosed(1, k).map(i -> k == 4 ? 2 * i - 1 : i).boxed().toList();
  }

  /** TS 25.221 5.5.2. */
  @Override
  public boolean isReservedByBeacon(int midamble) {
    return RESERVED_BY_BEACON.contains(midamble);
  }

  /**
   * Annex A.3. It is empty for the last quarter of the tree in burst type 2, which is not known.
   */
  @Override
  public OptionalInt byDefault(int k, int sf, int code) {
    int leaf = SlotRules.firstLeaf(sf, code);
    int midamble = LEAVES[leaf - leaf % leavesPerMidamble(k)];
    if (!isShort(k)) {
      return OptionalInt.of(midamble);
    }
    return midamble > SHORT_OF_LONG.length
        ? OptionalInt.empty()
        : OptionalInt.of(SHORT_OF_LONG[midamble - 1]);
  }

  @Override
  public boolean isSecondary(int k, int sf, int code) {
    return SlotRules.firstLeaf(sf, code) % leavesPerMidamble(k) != 0;
  }

  /**
   * The figures of 5.3.3.5 are not available, so this order is a guess: the first four codes take
   * the odd shifts, and the next four the even ones, or the odd ones of the inverted code.
   */
  @Override
  public Optional<MidambleChoice> ofPrach(TddChannel.Prach channel, Code code) {
    RandomAccess access = channel.access();
    if (access.invertedCodeToo() && !access.oddShiftsOnly()) {
      throw channel.refusal(
          "has the inverted code, which only goes with odd shifts",
          "TS 25.221 5.3.3.5",
          "use odd shifts only");
    }
    int place = edition.prachPlace(code.sf(), code.code());
    if (place >= PRACH_SHIFTS) {
      throw channel
          .origin()
          .refusal(
              "a PRACH of the final edition has only codes 1 to 8",
              "TS 25.331, PRACH channelisation code list",
              "use one of them");
    }
    MidambleChoice usual = ofPrachPlace(place, access.invertedCodeToo());
    int shift = code.midamble().orElse(usual.shift());
    List<Integer> allowed = shifts(access.oddShiftsOnly() ? PRACH_SHIFTS / 2 : PRACH_SHIFTS);
    if (!allowed.contains(shift)) {
      throw channel.refusal(
          "would use m(" + shift + "), which is not among this PRACH's shifts",
          "TS 25.221 5.3.3.3",
          "use a lower code, or state midamble " + Limits.listed(allowed));
    }
    return Optional.of(new MidambleChoice(shift, usual.inverted()));
  }

  static MidambleChoice ofPrachPlace(int place, boolean invertedCodeToo) {
    boolean secondHalf = place >= PRACH_SHIFTS / 2;
    boolean inverted = secondHalf && invertedCodeToo;
    int shift = 2 * (place % (PRACH_SHIFTS / 2)) + (secondHalf && !inverted ? 2 : 1);
    return new MidambleChoice(shift, inverted);
  }

  private static boolean isShort(int k) {
    return k % 3 == 0;
  }

  /** K = 3 and 6 follow the trees of K = 4 and 8. */
  private static int leavesPerMidamble(int k) {
    return LEAVES.length / (isShort(k) ? k / 3 * 4 : k);
  }
}
