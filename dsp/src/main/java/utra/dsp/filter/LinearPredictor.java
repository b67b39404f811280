package utra.dsp.filter;

import utra.dsp.kernel.IqBuffer;

/** Continues the narrow parts of a signal past its ends. Burg's method keeps it stable. */
public final class LinearPredictor {
  /** The error filter: x[n] + sum of a[k] x[n-k], from k = 1. */
  private final double[] re;

  private final double[] im;

  /** Fits {@code order} taps to {@code count} samples. */
  public LinearPredictor(IqBuffer x, int from, int count, int order) {
    re = new double[order + 1];
    im = new double[order + 1];
    re[0] = 1;
    IqBuffer forward = x.copy(from, count);
    IqBuffer backward = x.copy(from, count);
    for (int stage = 1; stage <= order; stage++) {
      addStage(stage, forward, backward);
    }
  }

  /** Overwrites {@code count} samples from {@code at} on with what those before them predict. */
  public void fillAfter(IqBuffer x, int at, int count) {
    fill(x, at, count, 1);
  }

  /** The same for the samples before {@code at}, from those from there on. */
  public void fillBefore(IqBuffer x, int at, int count) {
    fill(x, at - 1, count, -1);
  }

  /** Backwards in time, the taps are the conjugates. */
  private void fill(IqBuffer x, int first, int count, int step) {
    for (int done = 0, n = first; done < count; done++, n += step) {
      double sumRe = 0;
      double sumIm = 0;
      for (int k = 1; k < re.length; k++) {
        sumRe -= re[k] * x.re[n - step * k] - step * im[k] * x.im[n - step * k];
        sumIm -= re[k] * x.im[n - step * k] + step * im[k] * x.re[n - step * k];
      }
      x.re[n] = (float) sumRe;
      x.im[n] = (float) sumIm;
    }
  }

  /** The errors of the stage before lie at n in {@code f}, and at n - stage in {@code b}. */
  private void addStage(int stage, IqBuffer f, IqBuffer b) {
    double crossRe = 0;
    double crossIm = 0;
    double energy = Double.MIN_NORMAL;
    for (int n = stage, m = 0; n < f.length(); n++, m++) {
      crossRe += (double) f.re[n] * b.re[m] + (double) f.im[n] * b.im[m];
      crossIm += (double) f.im[n] * b.re[m] - (double) f.re[n] * b.im[m];
      energy += (double) f.power(n) + b.power(m);
    }
    double kRe = -2 * crossRe / energy;
    double kIm = -2 * crossIm / energy;
    for (int n = stage, m = 0; n < f.length(); n++, m++) {
      float fRe = f.re[n];
      float fIm = f.im[n];
      f.re[n] = (float) (fRe + kRe * b.re[m] - kIm * b.im[m]);
      f.im[n] = (float) (fIm + kRe * b.im[m] + kIm * b.re[m]);
      b.re[m] = (float) (b.re[m] + kRe * fRe + kIm * fIm);
      b.im[m] = (float) (b.im[m] + kRe * fIm - kIm * fRe);
    }
    double[] oldRe = re.clone();
    double[] oldIm = im.clone();
    for (int k = 1; k <= stage; k++) {
      re[k] += kRe * oldRe[stage - k] + kIm * oldIm[stage - k];
      im[k] += kIm * oldRe[stage - k] - kRe * oldIm[stage - k];
    }
  }
}
