package utra.dsp.filter;

import java.util.function.DoubleUnaryOperator;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Divides the rate by a whole number, as the sum of so many filters, each of every so many inputs.
 * Taps of zero are left off their ends, so one of two has a single tap if the pulse is a half-band
 * filter.
 */
final class Decimator implements TiledFilter {
  /** Whole vectors at any width, so that an output's rounding does not depend on its place. */
  private static final int TILE_OUTPUTS = 128;

  private static final int TILES_AT_A_TIME = 8;

  /** What is left of a zero of the sinc. */
  private static final double NEGLIGIBLE = 1e-12;

  /** One tap in every {@link #factor}, from the one for input {@code first}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Branch(int first, float[] taps) {}

  private final int factor;
  private final Branch[] branches;
  private final float[] picked;
  private final Kernels kernels;

  Decimator(DoubleUnaryOperator pulse, int halfSpan, int factor, Kernels kernels) {
    this.factor = factor;
    this.kernels = kernels;
    branches = new Branch[factor];
    for (int phase = 0; phase < factor; phase++) {
      branches[phase] = branch(pulse, halfSpan, phase);
    }
    picked = new float[TILES_AT_A_TIME * TILE_OUTPUTS + halfSpan];
  }

  @Override
  public int tileInputs() {
    return factor * TILE_OUTPUTS;
  }

  @Override
  public int tileOutputs() {
    return TILE_OUTPUTS;
  }

  @Override
  public void run(IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles) {
    for (int tile = 0; tile < tiles; tile += TILES_AT_A_TIME) {
      int done = tile * TILE_OUTPUTS;
      int count = Math.min(TILES_AT_A_TIME, tiles - tile) * TILE_OUTPUTS;
      decimate(x.re, xAt + factor * done, y.re, yAt + done, count);
      decimate(x.im, xAt + factor * done, y.im, yAt + done, count);
    }
  }

  private void decimate(float[] x, int xAt, float[] y, int yAt, int count) {
    for (int phase = 0; phase < factor; phase++) {
      Branch branch = branches[phase];
      pick(x, xAt + branch.first, count + branch.taps.length - 1);
      if (phase == 0) {
        kernels.fir(picked, 0, branch.taps, y, yAt, count);
      } else {
        kernels.firAdd(picked, 0, branch.taps, y, yAt, count);
      }
    }
  }

  private void pick(float[] x, int xAt, int count) {
    if (factor == 2) {
      kernels.everyOther(x, xAt, picked, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      picked[i] = x[xAt + factor * i];
    }
  }

  private Branch branch(DoubleUnaryOperator pulse, int halfSpan, int phase) {
    int first = phase;
    int last = phase + (2 * halfSpan - phase) / factor * factor;
    while (first < last && Math.abs(pulse.applyAsDouble(halfSpan - first)) < NEGLIGIBLE) {
      first += factor;
    }
    while (first < last && Math.abs(pulse.applyAsDouble(halfSpan - last)) < NEGLIGIBLE) {
      last -= factor;
    }
    float[] taps = new float[(last - first) / factor + 1];
    for (int k = 0; k < taps.length; k++) {
      taps[k] = (float) pulse.applyAsDouble(halfSpan - first - factor * k);
    }
    return new Branch(first, taps);
  }
}
