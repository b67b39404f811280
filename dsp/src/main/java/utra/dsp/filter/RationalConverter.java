package utra.dsp.filter;

import java.util.function.DoubleUnaryOperator;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.PolyphaseBank;

/** Converts by a ratio of small integers, with exact taps for every phase. */
final class RationalConverter extends RateConverter {
  private final PolyphaseBank bank;
  private final int span;
  private final Kernels kernels;
  private final IqBuffer partTile;

  /** The window starts with a tile. This many of its outputs have been given out already. */
  private int delivered;

  private RationalConverter(PolyphaseBank bank, int span, Kernels kernels) {
    super((CHUNK / bank.tileInputs() + 1) * bank.tileInputs() + span, 0);
    this.bank = bank;
    this.span = span;
    this.kernels = kernels;
    partTile = new IqBuffer(bank.tileOutputs());
  }

  static RationalConverter of(
      DoubleUnaryOperator pulse, int halfSpan, int up, int down, Kernels kernels) {
    PolyphaseBank bank = new PolyphaseBank(pulse, halfSpan, up, down, kernels.lanes());
    return new RationalConverter(bank, 2 * halfSpan, kernels);
  }

  @Override
  int drain(IqBuffer out, int outAt) {
    int tileInputs = bank.tileInputs();
    int tileOutputs = bank.tileOutputs();
    int ready = (int) ((Math.max(0L, held - span) * tileOutputs + tileInputs - 1) / tileInputs);
    int made = ready - delivered;
    int next = delivered;
    while (next < ready) {
      int inputAt = next / tileOutputs * tileInputs;
      int inTile = next % tileOutputs;
      int wholeTiles = inTile == 0 ? (ready - next) / tileOutputs : 0;
      if (wholeTiles > 0) {
        kernels.polyphase(bank, window, inputAt, out, outAt + next - delivered, wholeTiles);
        next += wholeTiles * tileOutputs;
      } else {
        int count = Math.min(ready - next, tileOutputs - inTile);
        // Inputs yet to come have zero weight here, but a stale NaN in their place would spread.
        window.clear(held, Math.max(held, inputAt + tileInputs + span));
        kernels.polyphase(bank, window, inputAt, partTile, 0, 1);
        partTile.copyTo(inTile, out, outAt + next - delivered, count);
        next += count;
      }
    }
    discard(ready / tileOutputs * tileInputs);
    delivered = ready % tileOutputs;
    return made;
  }
}
