package utra.dsp.fec;

import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.TwinChoice;

/** The decoders' hot loops. They work in integers, so the twins agree exactly. */
public interface Trellises {
  /** The twins of the same kind as these kernels. */
  static Trellises of(Kernels kernels) {
    return kernels.isVector()
        ? TwinChoice.vectorTwins("VectorTrellises", Trellises.class)
        : new ScalarTrellises();
  }

  /** Fills row {@code step + 1} of the path metrics from row {@code step}. */
  void addCompareSelect(ViterbiTrellis trellis, int step);

  /** Fills the rows of alpha after {@code from}, up to and with {@code to}. */
  void forward(TurboTrellis trellis, int from, int to);

  /** Fills the rows of beta before {@code from}, down to and with {@code to}. */
  void backward(TurboTrellis trellis, int from, int to);

  /** Fills the extrinsic values of the first {@code rows}, within their limit. */
  void extrinsic(TurboTrellis trellis, int rows);
}
