package utra.dsp.simd;

import static utra.dsp.fec.TurboTrellis.WINDOWS;
import static utra.dsp.simd.VectorTurbo.LANES;

import utra.dsp.fec.SoftBits;
import utra.dsp.fec.Trellises;
import utra.dsp.fec.TurboTrellis;
import utra.dsp.fec.ViterbiTrellis;

/** The decoders' loops on the Vector API; {@link Trellises#of} loads them by name. */
public final class VectorTrellises implements Trellises {
  private final VectorTurboCells cells = new VectorTurboCells();

  @Override
  public void addCompareSelect(ViterbiTrellis trellis, int step) {
    VectorViterbi.branchMetrics(trellis, step);
    VectorViterbi.select(trellis, step);
  }

  @Override
  public void quantise(float[] soft, int from, int count, float gain, int[] out) {
    int whole = Vectors.whole(count);
    VectorCodecs.quantiseSoftBits(soft, from, whole, gain, out);
    SoftBits.round(soft, from, whole, count, gain, out);
  }

  @Override
  public void spread(
      int[] received, int rows, short[] systematic, TurboTrellis first, TurboTrellis second) {
    cells.spread(received, rows, systematic, first, second);
  }

  @Override
  public void train(
      TurboTrellis trellis, TurboTrellis.Direction direction, short[] metrics, int row, int rows) {
    for (int window = 0; window < WINDOWS; window += LANES) {
      VectorTurbo.train(direction, metrics, window, row, rows);
    }
  }

  @Override
  public void forward(TurboTrellis trellis, int from, int to) {
    for (int window = 0; window < WINDOWS; window += LANES) {
      VectorTurbo.forward(trellis, window, from, to);
    }
  }

  @Override
  public void conclude(TurboTrellis trellis, int from, int to) {
    for (int window = 0; window < WINDOWS; window += LANES) {
      VectorTurbo.conclude(trellis, window, from, to);
    }
  }

  @Override
  public void passOn(short[] extrinsic, short[] systematic, int rows) {
    VectorTurboCells.passOn(extrinsic, systematic, rows * WINDOWS);
  }

  @Override
  public int leastMargin(TurboTrellis trellis, int rows) {
    return cells.leastMargin(trellis, rows);
  }

  @Override
  public void decide(TurboTrellis trellis, int rows) {
    VectorTurboCells.decide(trellis, rows * WINDOWS);
  }
}
