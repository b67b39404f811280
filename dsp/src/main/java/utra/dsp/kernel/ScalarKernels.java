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
  public void addTimes(
      IqBuffer x, int xAt, float gainRe, float gainIm, IqBuffer y, int yAt, int n) {
    for (int i = 0; i < n; i++) {
      float re = x.re[xAt + i];
      float im = x.im[xAt + i];
      y.re[yAt + i] = y.re[yAt + i] + gainRe * re - gainIm * im;
      y.im[yAt + i] = y.im[yAt + i] + gainIm * re + gainRe * im;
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
  public void golayOuter(float[] x, int xAt, float[] y, int yAt, int n) {
    ShiftedSums.ofThisThread().golayOuter(x, xAt, y, yAt, n);
  }

  @Override
  public void golayInner(float[] x, int xAt, float[] y, int yAt, int n) {
    ShiftedSums.ofThisThread().golayInner(x, xAt, y, yAt, n);
  }

  @Override
  public void interleave4(float[] x, int rowStep, float[] y, int yAt, int n) {
    for (int i = 0; i < n; i++) {
      y[yAt + 4 * i] = x[i];
      y[yAt + 4 * i + 1] = x[i + rowStep];
      y[yAt + 4 * i + 2] = x[i + 2 * rowStep];
      y[yAt + 4 * i + 3] = x[i + 3 * rowStep];
    }
  }

  @Override
  public void everyOther(float[] x, int xAt, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = x[xAt + 2 * i];
    }
  }

  @Override
  public void hadamardStage(float[] x, float[] y, int half) {
    for (int i = 0; i < half; i++) {
      y[i] = x[2 * i] + x[2 * i + 1];
      y[half + i] = x[2 * i] - x[2 * i + 1];
    }
  }

  @Override
  public float meanUpTo(float[] x, int n, float limit) {
    float sum = 0;
    int count = 0;
    for (int i = 0; i < n; i++) {
      // Without a jump, which noise would make unpredictable.
      int under = ~Float.floatToRawIntBits(limit - x[i]) >> (Integer.SIZE - 1);
      sum += Float.intBitsToFloat(Float.floatToRawIntBits(x[i]) & under);
      count -= under;
    }
    return sum / Math.max(count, 1);
  }

  @Override
  public void radix4(FftPass pass, float[] xRe, float[] xIm, float[] yRe, float[] yIm) {
    ScalarFft.radix4(pass, xRe, xIm, yRe, yIm);
  }

  @Override
  public void radix2(float[] x, float[] y, int half) {
    ScalarFft.radix2(x, y, half);
  }

  @Override
  public void polyphase(PolyphaseBank bank, IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles) {
    bank.requireLanes(1);
    for (int tile = 0; tile < tiles; tile++) {
      for (int row = 0; row < bank.taps.length; row++) {
        int from = xAt + tile * bank.tileInputs() + bank.firstInput[row];
        int to = yAt + tile * bank.tileOutputs() + bank.firstOutput[row];
        polyphaseRow(
            bank.taps[row], x, from, from + bank.periodInputs, y, to, to + bank.periodOutputs);
      }
    }
  }

  /** One row, in the two periods A and B of a tile. */
  private static void polyphaseRow(
      float[] taps, IqBuffer x, int fromA, int fromB, IqBuffer y, int toA, int toB) {
    float reA0 = 0;
    float reA1 = 0;
    float imA0 = 0;
    float imA1 = 0;
    float reB0 = 0;
    float reB1 = 0;
    float imB0 = 0;
    float imB1 = 0;
    int inputs = taps.length / 2;
    for (int k = 0; k < inputs; k++) {
      float tap0 = taps[2 * k];
      float tap1 = taps[2 * k + 1];
      reA0 += x.re[fromA + k] * tap0;
      reA1 += x.re[fromA + k] * tap1;
      imA0 += x.im[fromA + k] * tap0;
      imA1 += x.im[fromA + k] * tap1;
      reB0 += x.re[fromB + k] * tap0;
      reB1 += x.re[fromB + k] * tap1;
      imB0 += x.im[fromB + k] * tap0;
      imB1 += x.im[fromB + k] * tap1;
    }
    y.re[toA] = reA0;
    y.re[toA + 1] = reA1;
    y.im[toA] = imA0;
    y.im[toA + 1] = imA1;
    y.re[toB] = reB0;
    y.re[toB + 1] = reB1;
    y.im[toB] = imB0;
    y.im[toB + 1] = imB1;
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
