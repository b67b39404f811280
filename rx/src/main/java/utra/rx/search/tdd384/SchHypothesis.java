package utra.rx.search.tdd384;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import utra.core.Edition;
import utra.core.tdd384.EditionRules;
import utra.core.tdd384.SchWord;
import utra.rx.cell.CellIdentity;

/**
 * What a train of SCH bursts, one a frame, may be.
 *
 * @param firstFrameOdd the SFN parity of frame 0 of the train
 * @param secondSlot whether the train lies in slot k+8, which Case 1 lacks
 * @param bits the extra bits of Case 3; 0 in the other cases
 */
record SchHypothesis(
    Edition edition,
    int schCase,
    int codeGroup,
    boolean firstFrameOdd,
    boolean secondSlot,
    int bits) {
  private static final int CASE_3_VALUES = 8;

  /**
   * Those of one edition are neighbours. In group 0, Case 3 with the bits 000 sends just what Case
   * 2 does, and stands for both.
   */
  static List<SchHypothesis> ofGroup(int codeGroup, boolean case3Too) {
    List<SchHypothesis> all = new ArrayList<>();
    for (int bits = 0; case3Too && bits < CASE_3_VALUES; bits++) {
      for (boolean odd : new boolean[] {false, true}) {
        all.add(new SchHypothesis(Edition.YEAR_2000, 3, codeGroup, odd, false, bits));
        all.add(new SchHypothesis(Edition.YEAR_2000, 3, codeGroup, odd, true, bits));
      }
    }
    for (Edition edition : Edition.values()) {
      for (boolean odd : new boolean[] {false, true}) {
        all.add(new SchHypothesis(edition, 1, codeGroup, odd, false, 0));
        if (!case3Too || codeGroup > 0 || edition != Edition.YEAR_2000) {
          all.add(new SchHypothesis(edition, 2, codeGroup, odd, false, 0));
          all.add(new SchHypothesis(edition, 2, codeGroup, odd, true, 0));
        }
      }
    }
    return all;
  }

  SchHypothesis inSlot(boolean second) {
    return new SchHypothesis(edition, schCase, codeGroup, firstFrameOdd, second, bits);
  }

  SchHypothesis withFirstFrameOdd(boolean odd) {
    return odd == firstFrameOdd
        ? this
        : new SchHypothesis(edition, schCase, codeGroup, odd, secondSlot, bits);
  }

  CellIdentity.SchFormat format() {
    return new CellIdentity.SchFormat(
        edition, schCase, schCase == 3 ? OptionalInt.of(bits) : OptionalInt.empty());
  }

  SchWord word(long frame) {
    boolean sfnOdd = firstFrameOdd ^ ((frame & 1) != 0);
    EditionRules rules = EditionRules.of(edition);
    return schCase == 3
        ? rules.schWordCase3(codeGroup, sfnOdd, secondSlot, bits)
        : rules.schWord(schCase, codeGroup, sfnOdd, secondSlot);
  }

  int tOffsetChips() {
    return EditionRules.of(edition).tOffsetChips(codeGroup);
  }
}
