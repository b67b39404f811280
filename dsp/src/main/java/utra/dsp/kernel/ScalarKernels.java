package utra.dsp.kernel;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
  static final Kernels INSTANCE = new ScalarKernels();

  private ScalarKernels() {}

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void fir(float[] x, int xAt, float[] taps, float[] y, int yAt, int n) {
    ShiftedSums.ofThisThread().fir(x, xAt, taps, y, yAt, n, false);
  }

  @Override
  public void firAdd(float[] x, int xAt, float[] taps, float[] y, int yAt, int n) {
    ShiftedSums.ofThisThread().fir(x, xAt, taps, y, yAt, n, true);
  }

  @Override
  public void multiply(IqBuffer a, int aAt, IqBuffer b, int bAt, IqBuffer out, int outAt, int n) {
    for (int i = 0; i < n; i++) {
      float aRe = a.re[aAt + i];
      float aIm = a.im[aAt + i];
      float bRe = b.re[bAt + i];
      float bIm = b.im[bAt + i];
      out.re[outAt + i] = aRe * bRe - aIm * bIm;
      out.im[outAt + i] = aRe * bIm + aIm * bRe;
    }
  }

  @Override
  public void multiplyScaled(
      IqBuffer a,
      int aAt,
      IqBuffer b,
      int bAt,
      float gainRe,
      float gainIm,
      IqBuffer out,
      int outAt,
      int n) {
    for (int i = 0; i < n; i++) {
      float aRe = a.re[aAt + i];
      float aIm = a.im[aAt + i];
      float bRe = b.re[bAt + i] * gainRe - b.im[bAt + i] * gainIm;
      float bIm = b.re[bAt + i] * gainIm + b.im[bAt + i] * gainRe;
      out.re[outAt + i] = aRe * bRe - aIm * bIm;
      out.im[outAt + i] = aRe * bIm + aIm * bRe;
    }
  }

  @Override
  public void weightedPower(
      IqBuffer x, int xAt, float[] weights, int wAt, float[] out, int outAt, int n) {
    for (int i = 0; i < n; i++) {
      float re = x.re[xAt + i];
      float im = x.im[xAt + i];
      out[outAt + i] = (re * re + im * im) * weights[wAt + i];
    }
  }

  @Override
  public void addScaled(float[] x, int xAt, float gain, float[] y, int yAt, int n) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] += gain * x[xAt + i];
    }
  }

  @Override
  public void correlate(
      IqBuffer x, int xAt, IqBuffer ref, int refAt, int n, IqBuffer out, int outAt) {
    float re = 0;
    float im = 0;
    for (int i = 0; i < n; i++) {
      float xRe = x.re[xAt + i];
      float xIm = x.im[xAt + i];
      float refRe = ref.re[refAt + i];
      float refIm = ref.im[refAt + i];
      re += xRe * refRe + xIm * refIm;
      im += xIm * refRe - xRe * refIm;
    }
    out.re[outAt] = re;
    out.im[outAt] = im;
  }

  @Override
  public float sum(float[] x, int xAt, int n) {
    float sum = 0;
    int i = xAt;
    for (; i < xAt + n - 3; i += 4) {
      sum += (x[i] + x[i + 1]) + (x[i + 2] + x[i + 3]);
    }
    for (; i < xAt + n; i++) {
      sum += x[i];
    }
    return sum;
  }

  @Override
  public void golaySum(float[] x, int a, int b, int c, int minus, float[] y, int yAt, int n) {
    ShiftedSums.ofThisThread().golaySum(x, a, b, c, minus, y, yAt, n);
  }

  @Override
  public void polyphase(PolyphaseBank bank, IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles) {
    bank.requireLanes(1);
    for (int tile = 0; tile < tiles; tile++) {
      for (int row = 0; row < bank.taps.length; row++) {
        int from = xAt + tile * bank.tileInputs() + bank.firstInput[row];
        int to = yAt + tile * bank.tileOutputs() + bank.firstOutput[row];
        polyphaseRow(bank.taps[row], x.re, from, bank.periodInputs, y.re, to, bank.periodOutputs);
        polyphaseRow(bank.taps[row], x.im, from, bank.periodInputs, y.im, to, bank.periodOutputs);
      }
    }
  }

  private static void polyphaseRow(
      float[] taps, float[] x, int xAt, int xStep, float[] y, int yAt, int yStep) {
    int at1 = xAt + xStep;
    int at2 = at1 + xStep;
    int at3 = at2 + xStep;
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    for (int k = 0; k < taps.length; k++) {
      float tap = taps[k];
      sum0 += tap * x[xAt + k];
      sum1 += tap * x[at1 + k];
      sum2 += tap * x[at2 + k];
      sum3 += tap * x[at3 + k];
    }
    y[yAt] = sum0;
    y[yAt + yStep] = sum1;
    y[yAt + 2 * yStep] = sum2;
    y[yAt + 3 * yStep] = sum3;
  }

  @Override
  public void interpolate(
      IqBuffer x, int xAt, float[] taps, float[] slopes, float fraction, IqBuffer out, int outAt) {
    float re = 0;
    float im = 0;
    for (int k = 0; k < taps.length; k++) {
      float tap = taps[k] + fraction * slopes[k];
      re += tap * x.re[xAt + k];
      im += tap * x.im[xAt + k];
    }
    out.re[outAt] = re;
    out.im[outAt] = im;
  }

  @Override
  public int quantise(IqBuffer in, int from, int to, float gain, IntegerFormat format, byte[] out) {
    float scale = gain * format.fullScale;
    int lowest = IntegerFormat.ROUNDER_BITS + format.lowestCode;
    int highest = IntegerFormat.ROUNDER_BITS + format.highestCode;
    int clipped = 0;
    for (int n = from; n < to; n++) {
      int i = Float.floatToRawIntBits(in.re[n] * scale + format.zero + IntegerFormat.ROUNDER);
      int q = Float.floatToRawIntBits(in.im[n] * scale + format.zero + IntegerFormat.ROUNDER);
      if (i < lowest || i > highest || q < lowest || q > highest) {
        i = Math.max(lowest, Math.min(highest, i));
        q = Math.max(lowest, Math.min(highest, q));
        clipped++;
      }
      if (format.bits == Byte.SIZE) {
        out[2 * n] = (byte) i;
        out[2 * n + 1] = (byte) q;
      } else {
        out[4 * n] = (byte) i;
        out[4 * n + 1] = (byte) (i >> 8);
        out[4 * n + 2] = (byte) q;
        out[4 * n + 3] = (byte) (q >> 8);
      }
    }
    return clipped;
  }

  @Override
  public void dequantise(byte[] in, int from, int to, IntegerFormat format, IqBuffer out) {
    if (format.bits == Byte.SIZE) {
      int mask = format.lowestCode < 0 ? -1 : 0xFF;
      for (int n = from; n < to; n++) {
        out.re[n] = format.value(in[2 * n] & mask);
        out.im[n] = format.value(in[2 * n + 1] & mask);
      }
    } else {
      for (int n = from; n < to; n++) {
        out.re[n] = format.value((in[4 * n] & 0xFF) | (in[4 * n + 1] << 8));
        out.im[n] = format.value((in[4 * n + 2] & 0xFF) | (in[4 * n + 3] << 8));
      }
    }
  }

  @Override
  public int countOutside(IqBuffer x, int from, int to, float low, float high) {
    int outside = 0;
    for (int n = from; n < to; n++) {
      if (!(x.re[n] > low && x.re[n] < high && x.im[n] > low && x.im[n] < high)) {
        outside++;
      }
    }
    return outside;
  }
}
