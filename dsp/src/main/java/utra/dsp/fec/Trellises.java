package utra.dsp.fec;

import utra.dsp.kernel.Kernels;

/** The decoders' hot loops. They work in integers, so the twins agree exactly. */
public interface Trellises {
  /** The twins of the same kind as these kernels. */
  static Trellises of(Kernels kernels) {
    if (!kernels.isVector()) {
      return new ScalarTrellises();
    }
    try {
      return Class.forName("utra.dsp.simd.VectorTrellises")
          .asSubclass(Trellises.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernels lack their trellises", e);
    }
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
