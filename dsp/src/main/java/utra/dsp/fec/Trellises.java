package utra.dsp.fec;

import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.TwinChoice;

/** The decoders' hot loops. They work in integers, so the twins agree exactly. For one thread. */
public interface Trellises {
  /** The twins of the same kind as these kernels. */
  static Trellises of(Kernels kernels) {
    return kernels.isVector()
        ? TwinChoice.vectorTwins("VectorTrellises", Trellises.class)
        : new ScalarTrellises();
  }

  /** Fills row {@code step + 1} of the path metrics from row {@code step}. */
  void addCompareSelect(ViterbiTrellis trellis, int step);

  /**
   * Rounds soft bits times a gain to integers within {@link SoftBits#LIMIT}. What is not a number
   * becomes 0.
   */
  void quantise(float[] soft, int from, int count, float gain, int[] out);

  /**
   * Deals the three values of each step out to their cells. It may fill an extra row, and read the
   * steps that would be there.
   */
  void spread(
      int[] received, int rows, short[] systematic, TurboTrellis first, TurboTrellis second);

  /**
   * Normalises one row of metrics, and takes it through {@code rows}, starting with {@code row}.
   */
  void train(
      TurboTrellis trellis, TurboTrellis.Direction direction, short[] metrics, int row, int rows);

  /**
   * Normalises row {@code from} of alpha, and fills the rows after it, up to and with {@code to}.
   */
  void forward(TurboTrellis trellis, int from, int to);

  /**
   * Normalises beta, and takes it back from row {@code to} to row {@code from}, filling in the
   * extrinsic values between. It spoils those rows of alpha.
   */
  void conclude(TurboTrellis trellis, int from, int to);

  /**
   * Turns extrinsic values into the other decoder's input: the systematic value and 3/4 of the
   * limited extrinsic value. Max-log-MAP is too sure of itself, and that factor wins back most of
   * what it loses.
   */
  void passOn(short[] extrinsic, short[] systematic, int rows);

  /**
   * The least sum of an input and its extrinsic value, each sum taken with the sign of its input.
   */
  int leastMargin(TurboTrellis trellis, int rows);

  /** Turns each extrinsic value into 0 if its sum with the input is positive, and else into 1. */
  void decide(TurboTrellis trellis, int rows);
}
