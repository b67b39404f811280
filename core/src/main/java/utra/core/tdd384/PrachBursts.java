package utra.core.tdd384;

import java.util.function.IntSupplier;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.code.Ovsf;
import utra.core.rrc.RandomAccess;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleChoice;
import utra.core.tdd.Modulation;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.IqBuffer;

/** Single bursts on the PRACH that a cell announces (TS 25.221 5.3.3), with no coding. */
public final class PrachBursts {
  private static final BurstGeometry GEOMETRY = Tdd384.BURST_TYPE_3;

  private PrachBursts() {}

  /**
   * A new buffer with all but the guard period, each chip of power 1.
   *
   * @param parameter the one of the burst's frame
   * @param code from 1
   * @param symbols gives each QPSK symbol's two bits, as 0 to 3
   */
  public static IqBuffer chips(
      Edition edition,
      CellParameter parameter,
      RandomAccess.ByBurst prach,
      int code,
      IntSupplier symbols) {
    EditionRules rules = EditionRules.of(edition);
    int sf = prach.sf();
    float[] spreading = Ovsf.code(sf, code - 1);
    int turns = rules.multiplierTurns(sf, code);
    IqBuffer scrambling = ScramblingCodes.of(parameter);
    IqBuffer chips = new IqBuffer(GEOMETRY.activeChips());
    int symbol = 0;
    for (int i = 0; i < GEOMETRY.data1Chips() + GEOMETRY.data2Chips(); i++) {
      symbol = i % sf == 0 ? symbols.getAsInt() : symbol;
      float re = spreading[i % sf] * Modulation.QPSK.re(symbol, turns);
      float im = spreading[i % sf] * Modulation.QPSK.im(symbol, turns);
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
