package utra.dsp.linalg;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.kernel.IqBuffer;

/**
 * The MMSE estimate of several streams of unit power, each of which reaches several outputs through
 * short cyclic filters, in white noise. The matrix is block-circulant, so a Fourier transform
 * splits it into one small system for each bin; those are solved side by side in the lanes.
 *
 * <p>The transforms are matrix products: at these lengths that is fast, and suits any length. It is
 * for one thread, and allocates nothing once it has seen a size.
 */
public final class CirculantSolver {
  private final MatrixKernels kernels;
  private final int outputs;
  private final int sides;
  private final RidgeTile tile;
  private final List<Transform> transforms = new ArrayList<>();
  private final Matrix left = new Matrix();
  private final Matrix right = new Matrix();
  private final Matrix product = new Matrix();
  private IqBuffer spectra = new IqBuffer(0);

  private record Transform(int length, IqBuffer forward, IqBuffer inverse) {
    static Transform of(int length) {
      IqBuffer forward = new IqBuffer(length * length);
      IqBuffer inverse = new IqBuffer(length * length);
      for (int i = 0; i < forward.length(); i++) {
        double angle = 2 * Math.PI * ((i / length) * (i % length) % length) / length;
        forward.re[i] = (float) Math.cos(angle);
        forward.im[i] = (float) -Math.sin(angle);
        inverse.re[i] = forward.re[i] / length;
        inverse.im[i] = -forward.im[i] / length;
      }
      return new Transform(length, forward, inverse);
    }
  }

  /** {@code sides} sets of observations share the filters, and so the cost of the factoring. */
  public CirculantSolver(MatrixKernels kernels, int outputs, int sides) {
    this.kernels = kernels;
    this.outputs = outputs;
    this.sides = sides;
    tile = new RidgeTile(kernels, outputs, sides);
  }

  /**
   * Every buffer is a run of rows with no gaps.
   *
   * @param filters for each stream, for each output, a row of {@code taps}
   * @param observed for each side, for each output, a row of {@code length}
   * @param length the period: a multiple of {@link MatrixKernels#WIDEST}, and at least {@code taps}
   * @param noisePower of one observation; above zero
   * @param estimates gets, for each side, for each stream, a row of {@code length}
   * @param errors gets each stream's mean square error
   */
  public void solve(
      IqBuffer filters,
      int streams,
      int taps,
      IqBuffer observed,
      int length,
      float noisePower,
      IqBuffer estimates,
      double[] errors) {
    Transform transform = transform(length);
    int diagonals = sides * streams * length;
    if (spectra.length() < diagonals + streams * length) {
      spectra = new IqBuffer(diagonals + streams * length);
    }
    tile.resize(streams);
    for (int bin = 0; bin < length; bin += kernels.lanes()) {
      right.over(transform.forward(), bin, length);
      for (int stream = 0; stream < streams; stream++) {
        transformRows(filters, stream, taps, tile.column(stream, product));
      }
      for (int side = 0; side < sides; side++) {
        transformRows(observed, side, length, tile.side(side, product));
      }
      tile.factor(noisePower);
      for (int stream = 0; stream < streams; stream++) {
        for (int side = 0; side < sides; side++) {
          tile.solution(side, stream, spectra, (side * streams + stream) * length + bin);
        }
        tile.inverseDiagonal(stream, spectra, diagonals + stream * length + bin);
      }
    }
    left.over(spectra, 0, length);
    right.over(transform.inverse(), 0, length);
    product.over(estimates, 0, length);
    kernels.multiply(left, right, product, sides * streams, length, length);
    for (int stream = 0; stream < streams; stream++) {
      double sum = 0;
      for (int bin = 0; bin < length; bin++) {
        sum += spectra.re[diagonals + stream * length + bin];
      }
      errors[stream] = noisePower * sum / length;
    }
  }

  /** Takes one group of rows, a row for each output, to the bins that {@code right} is on. */
  private void transformRows(IqBuffer rows, int group, int rowLength, Matrix bins) {
    left.over(rows, group * outputs * rowLength, rowLength);
    kernels.multiply(left, right, bins, outputs, rowLength, kernels.lanes());
  }

  private Transform transform(int length) {
    for (int i = 0; i < transforms.size(); i++) {
      if (transforms.get(i).length() == length) {
        return transforms.get(i);
      }
    }
    if (length <= 0 || length % MatrixKernels.WIDEST != 0) {
      throw new IllegalArgumentException("the period " + length + " does not fill whole vectors");
    }
    Transform transform = Transform.of(length);
    transforms.add(transform);
    return transform;
  }
}
