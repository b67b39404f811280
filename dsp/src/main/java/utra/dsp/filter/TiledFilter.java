package utra.dsp.filter;

import java.util.function.DoubleUnaryOperator;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.PolyphaseBank;

/** A change of rate that works in tiles: so many outputs for so many inputs, the same each time. */
interface TiledFilter {
  int tileInputs();

  int tileOutputs();

  /** Reads the inputs of the tiles, and as many more as the pulse spans. */
  void run(IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles);

  /** The fastest form of {@code y[j] = sum_n x[n] * pulse(j * down / up + halfSpan - n)}. */
  static TiledFilter of(
      DoubleUnaryOperator pulse, int halfSpan, int up, int down, Kernels kernels) {
    // Of the scalar twins, the JIT vectorises the FIR filter, but not the banded form.
    if (up == 1 && (down == 2 || (down > 2 && !kernels.isVector()))) {
      return new Decimator(pulse, halfSpan, down, kernels);
    }
    return new Banded(new PolyphaseBank(pulse, halfSpan, up, down, kernels.lanes()), kernels);
  }

  /** The form for any ratio and any pulse. */
  record Banded(PolyphaseBank bank, Kernels kernels) implements TiledFilter {
    @Override
    public int tileInputs() {
      return bank.tileInputs();
    }

    @Override
    public int tileOutputs() {
      return bank.tileOutputs();
    }

    @Override
    public void run(IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles) {
      kernels.polyphase(bank, x, xAt, y, yAt, tiles);
    }
  }
}
