package utra.dsp.simd;

import static utra.dsp.simd.Vectors.LANES;
import static utra.dsp.simd.Vectors.broadcast;
import static utra.dsp.simd.Vectors.load;
import static utra.dsp.simd.Vectors.multiplyAdd;
import static utra.dsp.simd.Vectors.total;
import static utra.dsp.simd.Vectors.whole;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import utra.dsp.kernel.FftPass;
import utra.dsp.kernel.IntegerFormat;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.PolyphaseBank;

/**
 * The kernels on the Vector API; {@link Kernels#fastest} loads them by name.
 *
 * <p>What does not fill a vector goes to the scalar twin. Loops that work sample by sample round
 * exactly as that twin does, so their results do not depend on where a block starts.
 */
public final class VectorKernels implements Kernels {
  private static final Kernels TAIL = Kernels.scalar();

  /**
   * The JIT waits for a count of calls. In whole blocks, an input's first half second would be
   * converted by code that is not yet compiled.
   */
  private static final int SAMPLES_A_CALL = 32 * LANES;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void fir(float[] x, int xAt, float[] taps, float[] y, int yAt, int n) {
    IqBuffer.clear(y, yAt, yAt + n);
    VectorFilters.firAdd(x, xAt, taps, y, yAt, n);
  }

  @Override
  public void firAdd(float[] x, int xAt, float[] taps, float[] y, int yAt, int n) {
    VectorFilters.firAdd(x, xAt, taps, y, yAt, n);
  }

  @Override
  public void multiply(IqBuffer a, int aAt, IqBuffer b, int bAt, IqBuffer out, int outAt, int n) {
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector aRe = load(a.re, aAt + i);
      FloatVector aIm = load(a.im, aAt + i);
      FloatVector bRe = load(b.re, bAt + i);
      FloatVector bIm = load(b.im, bAt + i);
      aRe.mul(bRe).sub(aIm.mul(bIm)).intoArray(out.re, outAt + i);
      aRe.mul(bIm).add(aIm.mul(bRe)).intoArray(out.im, outAt + i);
    }
    TAIL.multiply(a, aAt + whole, b, bAt + whole, out, outAt + whole, n - whole);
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
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector aRe = load(a.re, aAt + i);
      FloatVector aIm = load(a.im, aAt + i);
      FloatVector rawRe = load(b.re, bAt + i);
      FloatVector rawIm = load(b.im, bAt + i);
      FloatVector bRe = rawRe.mul(gainRe).sub(rawIm.mul(gainIm));
      FloatVector bIm = rawRe.mul(gainIm).add(rawIm.mul(gainRe));
      aRe.mul(bRe).sub(aIm.mul(bIm)).intoArray(out.re, outAt + i);
      aRe.mul(bIm).add(aIm.mul(bRe)).intoArray(out.im, outAt + i);
    }
    TAIL.multiplyScaled(
        a, aAt + whole, b, bAt + whole, gainRe, gainIm, out, outAt + whole, n - whole);
  }

  @Override
  public void weightedPower(
      IqBuffer x, int xAt, float[] weights, int wAt, float[] out, int outAt, int n) {
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector re = load(x.re, xAt + i);
      FloatVector im = load(x.im, xAt + i);
      re.mul(re).add(im.mul(im)).mul(load(weights, wAt + i)).intoArray(out, outAt + i);
    }
    TAIL.weightedPower(x, xAt + whole, weights, wAt + whole, out, outAt + whole, n - whole);
  }

  @Override
  public void addScaled(float[] x, int xAt, float gain, float[] y, int yAt, int n) {
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      load(x, xAt + i).mul(gain).add(load(y, yAt + i)).intoArray(y, yAt + i);
    }
    TAIL.addScaled(x, xAt + whole, gain, y, yAt + whole, n - whole);
  }

  @Override
  public void addTimes(
      IqBuffer x, int xAt, float gainRe, float gainIm, IqBuffer y, int yAt, int n) {
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector re = load(x.re, xAt + i);
      FloatVector im = load(x.im, xAt + i);
      load(y.re, yAt + i).add(re.mul(gainRe)).sub(im.mul(gainIm)).intoArray(y.re, yAt + i);
      load(y.im, yAt + i).add(re.mul(gainIm)).add(im.mul(gainRe)).intoArray(y.im, yAt + i);
    }
    TAIL.addTimes(x, xAt + whole, gainRe, gainIm, y, yAt + whole, n - whole);
  }

  @Override
  public void correlate(
      IqBuffer x, int xAt, IqBuffer ref, int refAt, int n, IqBuffer out, int outAt) {
    FloatVector reRe = broadcast(0);
    FloatVector imIm = reRe;
    FloatVector imRe = reRe;
    FloatVector reIm = reRe;
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector xRe = load(x.re, xAt + i);
      FloatVector xIm = load(x.im, xAt + i);
      FloatVector refRe = load(ref.re, refAt + i);
      FloatVector refIm = load(ref.im, refAt + i);
      reRe = multiplyAdd(xRe, refRe, reRe);
      imIm = multiplyAdd(xIm, refIm, imIm);
      imRe = multiplyAdd(xIm, refRe, imRe);
      reIm = multiplyAdd(xRe, refIm, reIm);
    }
    float re = total(reRe.add(imIm));
    float im = total(imRe.sub(reIm));
    TAIL.correlate(x, xAt + whole, ref, refAt + whole, n - whole, out, outAt);
    out.re[outAt] += re;
    out.im[outAt] += im;
  }

  @Override
  public float sum(float[] x, int xAt, int n) {
    FloatVector sum = broadcast(0);
    int pairs = n & -(2 * LANES);
    for (int i = 0; i < pairs; i += 2 * LANES) {
      sum = sum.add(load(x, xAt + i).add(load(x, xAt + i + LANES)));
    }
    return total(sum) + TAIL.sum(x, xAt + pairs, n - pairs);
  }

  @Override
  public void golaySum(float[] x, int a, int b, int c, int minus, float[] y, int yAt, int n) {
    VectorFilters.golaySum(x, a, b, c, minus, y, yAt, n);
  }

  @Override
  public void golayOuter(float[] x, int xAt, float[] y, int yAt, int n) {
    VectorGolay.outer(x, xAt, y, yAt, n);
  }

  @Override
  public void golayInner(float[] x, int xAt, float[] y, int yAt, int n) {
    VectorGolay.inner(x, xAt, y, yAt, n);
  }

  @Override
  public void interleave4(float[] x, int rowStep, float[] y, int yAt, int n) {
    VectorShuffles.interleave4(x, rowStep, y, yAt, n);
  }

  @Override
  public void everyOther(float[] x, int xAt, float[] y, int n) {
    VectorShuffles.everyOther(x, xAt, y, whole(n));
    for (int i = whole(n); i < n; i++) {
      y[i] = x[xAt + 2 * i];
    }
  }

  @Override
  public void hadamardStage(float[] x, float[] y, int half) {
    VectorShuffles.hadamardStage(x, y, half);
  }

  @Override
  public float meanUpTo(float[] x, int n, float limit) {
    FloatVector zeros = broadcast(0);
    FloatVector ones = broadcast(1);
    FloatVector sums = zeros;
    FloatVector counts = zeros;
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector values = load(x, i);
      VectorMask<Float> taken = values.compare(VectorOperators.LE, limit);
      sums = sums.add(zeros.blend(values, taken));
      counts = counts.add(zeros.blend(ones, taken));
    }
    float sum = total(sums);
    int count = (int) total(counts);
    for (int i = whole; i < n; i++) {
      sum += x[i] <= limit ? x[i] : 0;
      count += x[i] <= limit ? 1 : 0;
    }
    return sum / Math.max(count, 1);
  }

  @Override
  public void radix4(FftPass pass, float[] xRe, float[] xIm, float[] yRe, float[] yIm) {
    VectorFft.radix4(pass, xRe, xIm, yRe, yIm);
  }

  @Override
  public void radix2(float[] x, float[] y, int half) {
    VectorFft.radix2(x, y, half);
  }

  @Override
  public void polyphase(PolyphaseBank bank, IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles) {
    VectorFilters.polyphase(bank, x, xAt, y, yAt, tiles);
  }

  @Override
  public void interpolate(
      IqBuffer x, int xAt, float[] taps, float[] slopes, float fraction, IqBuffer out, int outAt) {
    VectorFilters.interpolate(x, xAt, taps, slopes, fraction, out, outAt);
  }

  @Override
  public int quantise(IqBuffer in, int from, int to, float gain, IntegerFormat format, byte[] out) {
    int end = from + whole(to - from);
    int clipped =
        format.bits == Byte.SIZE
            ? VectorCodecs.quantise8(in, from, end, gain, format, out)
            : VectorCodecs.quantise16(in, from, end, gain, format, out);
    return clipped + TAIL.quantise(in, end, to, gain, format, out);
  }

  @Override
  public void dequantise(byte[] in, int from, int to, IntegerFormat format, IqBuffer out) {
    int end = from + whole(to - from);
    for (int at = from; at < end; at += SAMPLES_A_CALL) {
      int until = Math.min(end, at + SAMPLES_A_CALL);
      if (format.bits == Byte.SIZE) {
        VectorCodecs.dequantise8(in, at, until, format, out);
      } else {
        VectorCodecs.dequantise16(in, at, until, format, out);
      }
    }
    TAIL.dequantise(in, end, to, format, out);
  }

  @Override
  public int countOutside(IqBuffer x, int from, int to, float low, float high) {
    int end = from + whole(to - from);
    int outside = TAIL.countOutside(x, end, to, low, high);
    for (int at = from; at < end; at += SAMPLES_A_CALL) {
      outside += VectorCodecs.countOutside(x, at, Math.min(end, at + SAMPLES_A_CALL), low, high);
    }
    return outside;
  }
}
