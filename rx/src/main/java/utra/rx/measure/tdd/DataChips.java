package utra.rx.measure.tdd;

import java.util.Arrays;
import utra.core.code.Hadamard;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstAssembler;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.MidambleFamily;

/** The chips of a burst's two data fields, end to end and without their scrambling. */
final class DataChips {
  public static final int SF = BurstAssembler.SPREADING_FACTOR;

  /** A row for each position in an SF 16 symbol, and a column for each symbol. */
  private final IqBuffer[] rows = new IqBuffer[SF];

  private final BurstGeometry geometry;
  private final Kernels kernels;

  DataChips(BurstGeometry geometry, Kernels kernels) {
    this.geometry = geometry;
    this.kernels = kernels;
    Arrays.setAll(rows, row -> Buffers.STEP.iq(geometry.symbols(SF)));
  }

  static DataChips descrambled(IqBuffer burst, MidambleFamily family, Kernels kernels) {
    DataChips data = new DataChips(family.geometry(), kernels);
    IqBuffer code = ScramblingCodes.of(family.parameter());
    for (int p = 0; p < SF; p++) {
      IqBuffer row = data.rows[p];
      for (int n = 0; n < row.length(); n++) {
        int at = startOf(family.geometry(), n) + p;
        row.re[n] = burst.re[at] * code.re[p] + burst.im[at] * code.im[p];
        row.im[n] = burst.im[at] * code.re[p] - burst.re[at] * code.im[p];
      }
    }
    return data;
  }

  /** The chip of the burst at which an SF 16 symbol starts. */
  static int startOf(BurstGeometry geometry, int symbol) {
    int chip = symbol * SF;
    return chip < geometry.data1Chips() ? chip : chip + geometry.midambleChips();
  }

  /** The symbols of code k, from 1: the first of every 16 chips, then the second, and so on. */
  IqBuffer despread(int sf, int k) {
    int code = Ovsf.hadamardRow(sf, k - 1);
    int columns = geometry.symbols(SF);
    IqBuffer symbols = Buffers.STEP.iq(geometry.symbols(sf));
    for (int p = 0; p < SF; p++) {
      float gain = Hadamard.entry(code, p % sf) / sf;
      kernels.addScaled(rows[p].re, 0, gain, symbols.re, p / sf * columns, columns);
      kernels.addScaled(rows[p].im, 0, gain, symbols.im, p / sf * columns, columns);
    }
    return symbols;
  }

  /** Adds symbols that are in the order of {@link #despread}. */
  void spread(IqBuffer symbols, double amplitude, int sf, int k) {
    int code = Ovsf.hadamardRow(sf, k - 1);
    int columns = geometry.symbols(SF);
    for (int p = 0; p < SF; p++) {
      float gain = (float) amplitude * Hadamard.entry(code, p % sf);
      kernels.addScaled(symbols.re, p / sf * columns, gain, rows[p].re, 0, columns);
      kernels.addScaled(symbols.im, p / sf * columns, gain, rows[p].im, 0, columns);
    }
  }

  /** A burst whose midamble field is empty. */
  IqBuffer scrambled(CellParameter parameter) {
    IqBuffer burst = Buffers.JOB.iq(geometry.activeChips());
    IqBuffer code = ScramblingCodes.of(parameter);
    for (int p = 0; p < SF; p++) {
      IqBuffer row = rows[p];
      for (int n = 0; n < row.length(); n++) {
        int at = startOf(geometry, n) + p;
        burst.re[at] = row.re[n] * code.re[p] - row.im[n] * code.im[p];
        burst.im[at] = row.im[n] * code.re[p] + row.re[n] * code.im[p];
      }
    }
    return burst;
  }
}
