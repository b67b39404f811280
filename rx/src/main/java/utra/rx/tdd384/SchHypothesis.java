package utra.rx.tdd384;

import java.util.ArrayList;
import java.util.List;
import utra.core.Edition;
import utra.core.tdd384.EditionRules;
import utra.core.tdd384.SchWord;

/**
 * What a train of SCH bursts, one a frame, may be.
 *
 * @param firstFrameOdd the SFN parity of frame 0 of the train
 * @param secondSlot whether the train lies in slot k+8 of Case 2
 */
record SchHypothesis(
    Edition edition, int schCase, int codeGroup, boolean firstFrameOdd, boolean secondSlot) {

  static List<SchHypothesis> ofGroup(int codeGroup) {
    List<SchHypothesis> all = new ArrayList<>();
    for (Edition edition : Edition.values()) {
      for (boolean odd : new boolean[] {false, true}) {
        all.add(new SchHypothesis(edition, 1, codeGroup, odd, false));
        all.add(new SchHypothesis(edition, 2, codeGroup, odd, false));
        all.add(new SchHypothesis(edition, 2, codeGroup, odd, true));
      }
    }
    return all;
  }

  SchHypothesis inSlot(boolean second) {
    return new SchHypothesis(edition, schCase, codeGroup, firstFrameOdd, second);
  }

  SchWord word(long frame) {
    boolean sfnOdd = firstFrameOdd ^ ((frame & 1) != 0);
    return EditionRules.of(edition).schWord(schCase, codeGroup, sfnOdd, secondSlot);
  }

  int tOffsetChips() {
    return EditionRules.of(edition).tOffsetChips(codeGroup);
  }
}
