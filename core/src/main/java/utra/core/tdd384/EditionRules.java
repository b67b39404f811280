package utra.core.tdd384;

import static utra.core.air.Checks.requireInRange;

import java.util.Arrays;
import java.util.List;
import utra.core.Edition;
import utra.core.tdd.CellParameter;
import utra.core.tdd.CodeMultipliers;
import utra.core.tdd.PichProcessor;
import utra.core.tdd384.SchWord.Ssc;

/** The only type that knows how the editions differ. */
public final class EditionRules {
  private static final EditionRules YEAR_2000 =
      new EditionRules(new int[][] {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {9, 10, 11}}, 71, 0, false);

  /** The twelve codes are those of the 7.68 Mcps option. Everything else here is unconfirmed. */
  private static final EditionRules FINAL =
      new EditionRules(
          new int[][] {{1, 3, 5}, {10, 13, 14}, {0, 6, 12}, {4, 8, 15}}, 48, 720, true);

  /** The orders in which a set (A, B, C) is sent. All but the first put j on the first two. */
  private static final int[][] ORDERS = {{0, 1, 2}, {0, 1, 2}, {0, 2, 1}, {1, 2, 0}};

  /** Case 3 has a code set for each code group, as the text proposal of 1999 lists them. */
  private static final int[][] CASE_3_CODE_SETS = {
    {0, 1, 2},
    {3, 4, 5},
    {6, 7, 8},
    {9, 10, 11},
    {12, 13, 14},
    {0, 3, 6},
    {0, 4, 7},
    {0, 5, 8},
    {0, 9, 12},
    {0, 10, 13},
    {0, 11, 14},
    {1, 3, 7},
    {1, 4, 6},
    {1, 5, 9},
    {1, 8, 10},
    {1, 11, 12},
    {1, 13, 15},
    {2, 3, 8},
    {2, 4, 9},
    {2, 5, 6},
    {2, 7, 10},
    {2, 11, 13},
    {2, 12, 15},
    {3, 9, 13},
    {3, 10, 12},
    {3, 11, 15},
    {4, 8, 11},
    {4, 10, 14},
    {5, 7, 11},
    {5, 10, 15},
    {6, 9, 14},
    {7, 9, 15}
  };

  private static final int RESERVED_PICH_BITS = 4;

  private final int[][] codeSets;
  private final int tOffsetStepChips;
  private final int midambleJumpChips;
  private final boolean finalText;

  private EditionRules(
      int[][] codeSets, int tOffsetStepChips, int midambleJumpChips, boolean finalText) {
    this.codeSets = codeSets;
    this.tOffsetStepChips = tOffsetStepChips;
    this.midambleJumpChips = midambleJumpChips;
    this.finalText = finalText;
  }

  public static EditionRules of(Edition edition) {
    return switch (edition) {
      case YEAR_2000 -> YEAR_2000;
      case FINAL -> FINAL;
    };
  }

  /** From the start of the slot to the SCH. In the final edition it keeps off the midamble. */
  public int tOffsetChips(int codeGroup) {
    requireInRange("code group", codeGroup, 0, CellParameter.CODE_GROUPS - 1);
    return tOffsetStepChips * codeGroup + (codeGroup < 16 ? 0 : midambleJumpChips);
  }

  /** The power of j that turns the data of code k, from 1, at spreading factor 16. */
  public int multiplierTurns(int k) {
    return multiplierTurns(16, k);
  }

  /** The same at any spreading factor. */
  public int multiplierTurns(int sf, int k) {
    return finalText ? CodeMultipliers.turns(sf, k) : 0;
  }

  /** The spreading factor of the uplink's TFCI and TPC. The final edition's is unconfirmed. */
  int uplinkControlSf(int dataSf) {
    return finalText ? 16 : dataSf;
  }

  /**
   * Whether the TFCI is on a slot's lowest p (unconfirmed), or else on its first allocated code.
   */
  boolean tfciOnLowestCode() {
    return finalText;
  }

  /** Where the P-CCPCH has no Block STTD, its diversity is SCTD. */
  public boolean hasBlockSttd() {
    return !finalText;
  }

  /** The SF 16 code of the beacon's second antenna. That of SCTD is unconfirmed. */
  int diversityCode() {
    return finalText ? 2 : 1;
  }

  boolean scramblesPich() {
    return finalText;
  }

  /**
   * The reserved bits lie on both sides of the midamble. The 2000 text has half of each indicator
   * in each data field. The final one scrambles the bits, and deals them to the fields in turn
   * (unconfirmed).
   */
  PichProcessor pichProcessor(int burstBits, int indicatorSymbols) {
    int used = burstBits - RESERVED_PICH_BITS;
    int secondField = burstBits / 2 + RESERVED_PICH_BITS / 2;
    int[] places = new int[finalText ? burstBits : used];
    if (finalText) {
      Arrays.setAll(
          places,
          i -> i < used ? i / 2 + i % 2 * secondField : used / 2 + (i - used) / 2 + i % 2 * 2);
      return PichProcessor.scrambled(indicatorSymbols, places, used);
    }
    int half = indicatorSymbols;
    Arrays.setAll(places, i -> i / (2 * half) * half + i % half + i / half % 2 * secondField);
    return PichProcessor.plain(indicatorSymbols, places, burstBits);
  }

  boolean pagesAtReferencePower() {
    return !finalText;
  }

  /** What a listing of its codes must say. */
  List<String> doubts() {
    return finalText ? List.of("parts of the final edition are unconfirmed") : List.of();
  }

  boolean hasSchCase3() {
    return !finalText;
  }

  /**
   * A PRACH code's place, from 0, among the eight that have a midamble each. In the 2000 text an SF
   * 16 code has that of the SF 8 code above it. The final one has SF 16 codes 1 to 8 only.
   */
  int prachPlace(int sf, int k) {
    return finalText ? k - 1 : (k - 1) * 8 / sf;
  }

  /**
   * The rule behind Tables 4 and 5 of TS 25.223 7.2. Their "Frame 1" has an odd SFN.
   *
   * @param secondSlot whether this is slot k+8, which only Case 2 has
   */
  public SchWord schWord(int schCase, int codeGroup, boolean sfnOdd, boolean secondSlot) {
    requireInRange("SCH case", schCase, 1, 2);
    requireInRange("code group", codeGroup, 0, CellParameter.CODE_GROUPS - 1);
    boolean groupBit0 = (codeGroup & 1) != 0;
    if (schCase == 1) {
      boolean groupBit1 = (codeGroup & 2) != 0;
      return word(codeSets[codeGroup / 16], codeGroup % 16 / 4, groupBit1, groupBit0, !sfnOdd);
    }
    return twoSlotWord(codeSets[codeGroup / 8], codeGroup % 8, sfnOdd, secondSlot);
  }

  /**
   * The withdrawn Case 3, which only the edition of 2000 has. The code set tells the group, which
   * leaves the modulation of Case 2 free for three more bits.
   *
   * @param bits 0 to 7, with the first of the printed bits highest
   */
  public SchWord schWordCase3(int codeGroup, boolean sfnOdd, boolean secondSlot, int bits) {
    requireInRange("code group", codeGroup, 0, CellParameter.CODE_GROUPS - 1);
    requireInRange("the value of the SCH bits", bits, 0, 7);
    return twoSlotWord(CASE_3_CODE_SETS[codeGroup], bits, sfnOdd, secondSlot);
  }

  private static SchWord twoSlotWord(int[] set, int row, boolean sfnOdd, boolean secondSlot) {
    return word(set, row / 2, !sfnOdd, (row % 2 == 1) == sfnOdd, secondSlot);
  }

  private static SchWord word(
      int[] set, int order, boolean negateFirst, boolean negateSecond, boolean negateThird) {
    int quarterTurns = order == 0 ? 0 : 1;
    return new SchWord(
        List.of(
            new Ssc(set[ORDERS[order][0]], negateFirst ? quarterTurns + 2 : quarterTurns),
            new Ssc(set[ORDERS[order][1]], negateSecond ? quarterTurns + 2 : quarterTurns),
            new Ssc(set[ORDERS[order][2]], negateThird ? 2 : 0)));
  }
}
