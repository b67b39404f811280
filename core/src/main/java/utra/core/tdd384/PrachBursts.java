package utra.core.tdd384;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import utra.core.ImportedTables;
import utra.core.Sfn;
import utra.core.air.AccessAttempt;
import utra.core.code.Ovsf;
import utra.core.rrc.RandomAccess;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleChoice;
import utra.core.tdd.Modulation;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.IqBuffer;

/**
 * Single bursts on the PRACH that a cell announces (TS 25.221 5.3.3.1 to 5.3.3.4), with no coding.
 */
final class PrachBursts {
  private static final BurstGeometry GEOMETRY = Tdd384.BURST_TYPE_3;

  /** The codes that have a midamble in both editions. */
  private static final int CODES = 8;

  private PrachBursts() {}

  /** One burst of random data, in either of the next two frames. */
  static Stream<AccessAttempt.AccessBurst> of(AccessAttempt attempt) {
    if (!(attempt.access() instanceof RandomAccess.ByBurst prach)) {
      return Stream.empty();
    }
    long slotChip = (long) (prach.slot() - attempt.cell().pccpchSlot()) * Tdd384.CHIPS_PER_SLOT;
    long frame =
        Math.floorDiv(attempt.fromChip() - slotChip, Tdd384.CHIPS_PER_FRAME)
            + attempt.anyOf(List.of(1, 2));
    int code = attempt.code(prach.codes());
    IqBuffer chips =
        chips(
            EditionRules.of(attempt.cell().edition()),
            new CellParameter(attempt.cell().number()).inFrame(Sfn.ofFrame(frame)),
            prach,
            prach.codes().contains(code) ? code : Math.floorMod(code - 1, CODES) + 1,
            attempt.random());
    return Stream.of(
        new AccessAttempt.AccessBurst(frame * Tdd384.CHIPS_PER_FRAME + slotChip, chips));
  }

  private static IqBuffer chips(
      EditionRules rules,
      CellParameter parameter,
      RandomAccess.ByBurst prach,
      int code,
      RandomGenerator data) {
    int sf = prach.sf();
    float[] spreading = Ovsf.code(sf, code - 1);
    int quarterTurns = rules.multiplierTurns(sf, code);
    IqBuffer scrambling = ScramblingCodes.of(parameter);
    IqBuffer chips = new IqBuffer(GEOMETRY.activeChips());
    int symbol = 0;
    for (int i = 0; i < GEOMETRY.data1Chips() + GEOMETRY.data2Chips(); i++) {
      symbol = i % sf == 0 ? data.nextInt(1 << Modulation.QPSK.bitsPerSymbol()) : symbol;
      float re = spreading[i % sf] * Modulation.QPSK.re(symbol, quarterTurns);
      float im = spreading[i % sf] * Modulation.QPSK.im(symbol, quarterTurns);
      int p = i % scrambling.length();
      int at = i < GEOMETRY.data1Chips() ? i : i + GEOMETRY.midambleChips();
      chips.re[at] = re * scrambling.re[p] - im * scrambling.im[p];
      chips.im[at] = re * scrambling.im[p] + im * scrambling.re[p];
    }
    MidambleChoice midamble =
        Tdd384Midambles.ofPrachPlace(rules.prachPlace(sf, code), prach.invertedMidambleToo());
    new Tdd384Midambles(rules, ImportedTables.NONE)
        .midamble(GEOMETRY, parameter, midamble.inverted(), midamble.shift())
        .copyTo(0, chips, GEOMETRY.midambleStart(), GEOMETRY.midambleChips());
    return chips;
  }
}
