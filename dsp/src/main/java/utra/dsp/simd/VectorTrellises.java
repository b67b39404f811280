package utra.dsp.simd;

import static utra.dsp.fec.TurboTrellis.ROW;
import static utra.dsp.fec.TurboTrellis.WINDOWS;
import static utra.dsp.simd.VectorTurbo.LANES;

import utra.dsp.fec.Trellises;
import utra.dsp.fec.TurboTrellis;
import utra.dsp.fec.ViterbiTrellis;

/** The decoders' loops on the Vector API; {@link Trellises#of} loads them by name. */
public final class VectorTrellises implements Trellises {
  @Override
  public void addCompareSelect(ViterbiTrellis trellis, int step) {
    VectorViterbi.branchMetrics(trellis, step);
    VectorViterbi.select(trellis, step);
  }

  @Override
  public void forward(TurboTrellis trellis, int from, int to) {
    for (int row = from; row < to; row++) {
      for (int window = 0; window < WINDOWS; window += LANES) {
        VectorTurbo.stepForward(trellis, row * WINDOWS + window, row * ROW + window);
      }
    }
  }

  @Override
  public void backward(TurboTrellis trellis, int from, int to) {
    for (int row = from - 1; row >= to; row--) {
      for (int window = 0; window < WINDOWS; window += LANES) {
        VectorTurbo.stepBackward(trellis, row * WINDOWS + window, row * ROW + window);
      }
    }
  }

  @Override
  public void extrinsic(TurboTrellis trellis, int rows) {
    for (int row = 0; row < rows; row++) {
      for (int window = 0; window < WINDOWS; window += LANES) {
        VectorTurbo.extrinsic(trellis, row * WINDOWS + window, row * ROW + window);
      }
    }
  }
}
