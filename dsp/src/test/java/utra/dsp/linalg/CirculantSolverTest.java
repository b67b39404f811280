package utra.dsp.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.dsp.kernel.Signals.noise;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class CirculantSolverTest {
  private static final int LENGTH = 32;
  private static final int OUTPUTS = 5;
  private static final float NOISE = 0.3f;

  /** The MMSE solution x is the one for which A'(y - Ax) = noise x. */
  @Property(seed = "32", tries = 40)
  void meetsTheNormalEquations(
      @ForAll @IntRange(min = 1, max = 7) int streams,
      @ForAll @IntRange(min = 1, max = 6) int taps,
      @ForAll boolean vector) {
    IqBuffer h = noise(streams * OUTPUTS * taps, 1);
    IqBuffer y = noise(OUTPUTS * LENGTH, 2);
    IqBuffer x = new IqBuffer(streams * LENGTH);
    MatrixKernels kernels = MatrixKernels.of(vector ? Kernels.fastest() : Kernels.scalar());

    new CirculantSolver(kernels, OUTPUTS, 1)
        .solve(h, streams, taps, y, LENGTH, NOISE, x, new double[streams]);

    IqBuffer matched = new IqBuffer(x.length());
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < h.length(); i++) {
        for (int n = 0; n < LENGTH; n++) {
          int in = i / taps / OUTPUTS * LENGTH + n;
          int out = i / taps % OUTPUTS * LENGTH + (n + i % taps) % LENGTH;
          if (pass == 0) {
            y.re[out] -= h.re[i] * x.re[in] - h.im[i] * x.im[in];
            y.im[out] -= h.re[i] * x.im[in] + h.im[i] * x.re[in];
          } else {
            matched.re[in] += h.re[i] * y.re[out] + h.im[i] * y.im[out];
            matched.im[in] += h.re[i] * y.im[out] - h.im[i] * y.re[out];
          }
        }
      }
    }
    for (int i = 0; i < x.length(); i++) {
      assertThat(matched.re[i]).isCloseTo(NOISE * x.re[i], within(1e-3f));
      assertThat(matched.im[i]).isCloseTo(NOISE * x.im[i], within(1e-3f));
    }
  }

  @Test
  void theTwinsFollowTheKernels() {
    assertThat(MatrixKernels.of(Kernels.scalar()).lanes()).isOne();
    assertThat(MatrixKernels.of(Kernels.fastest()).lanes()).isEqualTo(Kernels.fastest().lanes());
  }

  @Test
  void refusesAPeriodThatFillsNoWholeVectors() {
    CirculantSolver solver = new CirculantSolver(MatrixKernels.of(Kernels.scalar()), 1, 1);
    IqBuffer values = new IqBuffer(LENGTH);
    assertThatThrownBy(() -> solver.solve(values, 1, 1, values, 20, 1, values, new double[1]))
        .hasMessageContaining("period 20");
  }
}
