package utra.rx.channel;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** One complex factor. */
public record ComplexGain(double re, double im) {
  public static final ComplexGain ZERO = new ComplexGain(0, 0);

  private static final ThreadLocal<IqBuffer> SUM = ThreadLocal.withInitial(() -> new IqBuffer(1));

  public static ComplexGain at(IqBuffer values, int index) {
    return new ComplexGain(values.re[index], values.im[index]);
  }

  /** The sum of x times the conjugate of y, over the length of x. */
  public static ComplexGain correlation(IqBuffer x, IqBuffer y, Kernels kernels) {
    return correlation(x, 0, y, 0, x.length(), kernels);
  }

  /** The same over {@code count} values of each. */
  public static ComplexGain correlation(
      IqBuffer x, int xFrom, IqBuffer y, int yFrom, int count, Kernels kernels) {
    IqBuffer sum = SUM.get();
    kernels.correlate(x, xFrom, y, yFrom, count, sum, 0);
    return at(sum, 0);
  }

  public static ComplexGain polar(double radians) {
    return new ComplexGain(Math.cos(radians), Math.sin(radians));
  }

  /** Fills {@code out} with a unit tone that starts at phase zero. */
  public static void fillWithTone(double cyclesPerSample, IqBuffer out) {
    ComplexGain step = polar(2 * Math.PI * cyclesPerSample);
    double re = 1;
    double im = 0;
    for (int i = 0; i < out.length(); i++) {
      out.re[i] = (float) re;
      out.im[i] = (float) im;
      double next = re * step.re - im * step.im;
      im = re * step.im + im * step.re;
      re = next;
    }
  }

  public ComplexGain plus(ComplexGain other) {
    return new ComplexGain(re + other.re, im + other.im);
  }

  public ComplexGain minus(ComplexGain other) {
    return new ComplexGain(re - other.re, im - other.im);
  }

  public ComplexGain times(ComplexGain other) {
    return new ComplexGain(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public ComplexGain times(double factor) {
    return new ComplexGain(re * factor, im * factor);
  }

  /** Zero if the divisor is. */
  public ComplexGain over(ComplexGain divisor) {
    return times(divisor.conjugate()).times(1 / (divisor.power() + Double.MIN_NORMAL));
  }

  public ComplexGain conjugate() {
    return new ComplexGain(re, -im);
  }

  public double power() {
    return re * re + im * im;
  }

  public double radians() {
    return Math.atan2(im, re);
  }

  /** Multiplies values {@code from} up to {@code to} by this gain, in place. */
  public void multiply(IqBuffer values, int from, int to) {
    for (int i = from; i < to; i++) {
      double valueRe = values.re[i];
      values.re[i] = (float) (valueRe * re - values.im[i] * im);
      values.im[i] = (float) (valueRe * im + values.im[i] * re);
    }
  }

  public void put(IqBuffer values, int index) {
    values.re[index] = (float) re;
    values.im[index] = (float) im;
  }

  /** Adds this times {@code x} to {@code y}. */
  public void addTimes(IqBuffer x, int from, IqBuffer y, int at, int count, Kernels kernels) {
    kernels.addTimes(x, from, (float) re, (float) im, y, at, count);
  }
}
