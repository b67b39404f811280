package utra.dsp.filter;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Removes a radio's DC offset by subtracting a running mean of whole blocks. The mean starts as
 * that of the first block, so there is no transient.
 */
public final class DcBlocker {
  /** Single precision is kept to sums this short. */
  private static final int PARTIAL_SUM = 2048;

  private final double timeConstantSamples;
  private final Kernels kernels;
  private boolean started;
  private double meanRe;
  private double meanIm;

  public DcBlocker(double timeConstantSamples, Kernels kernels) {
    this.timeConstantSamples = timeConstantSamples;
    this.kernels = kernels;
  }

  /** Corrects the first {@code count} samples in place. They must be finite. */
  public void process(IqBuffer x, int count) {
    if (count == 0) {
      return;
    }
    double weight = started ? 1 - Math.exp(-count / timeConstantSamples) : 1;
    started = true;
    meanRe += weight * (mean(x.re, count) - meanRe);
    meanIm += weight * (mean(x.im, count) - meanIm);
    subtract(x.re, count, (float) meanRe);
    subtract(x.im, count, (float) meanIm);
  }

  private double mean(float[] x, int count) {
    double sum = 0;
    for (int at = 0; at < count; at += PARTIAL_SUM) {
      sum += kernels.sum(x, at, Math.min(PARTIAL_SUM, count - at));
    }
    return sum / count;
  }

  private static void subtract(float[] x, int count, float offset) {
    for (int i = 0; i < count; i++) {
      x[i] -= offset;
    }
  }
}
