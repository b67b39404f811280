package utra.rx.demod.tdd;

import java.util.OptionalInt;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.ImpulseResponse;

/**
 * A channel's impulse response, one tap a chip, without the empty taps at its ends. One that comes
 * from {@link SlotChannels} holds until that estimator's next estimate.
 */
public final class Response {
  private final Kernels kernels;
  private final IqBuffer taps;
  private int firstDelayChips;
  private int length;

  Response(int capacity, Kernels kernels) {
    this.kernels = kernels;
    taps = new IqBuffer(capacity);
  }

  /** A copy of known taps, the first of which has that delay. */
  public static Response of(int firstDelayChips, IqBuffer taps, Kernels kernels) {
    Response response = new Response(taps.length(), kernels);
    response.set(firstDelayChips, taps, taps.length());
    return response;
  }

  void set(int delayChips, IqBuffer values, int count) {
    int from = 0;
    int to = count;
    while (from < to && values.power(from) == 0) {
      from++;
    }
    while (from < to && values.power(to - 1) == 0) {
      to--;
    }
    length = to - from;
    firstDelayChips = length == 0 ? 0 : delayChips + from;
    values.copyTo(from, taps, 0, length);
  }

  public int firstDelayChips() {
    return firstDelayChips;
  }

  /** The taps from the first to the last; 0 if nothing was received at all. */
  public int length() {
    return length;
  }

  /** The real part of the tap at any delay. */
  public float re(int delayChips) {
    int tap = delayChips - firstDelayChips;
    return tap >= 0 && tap < length ? taps.re[tap] : 0;
  }

  /** The imaginary part of the tap at any delay. */
  public float im(int delayChips) {
    int tap = delayChips - firstDelayChips;
    return tap >= 0 && tap < length ? taps.im[tap] : 0;
  }

  /** The power that chips of unit power arrive with. */
  public double power() {
    double sum = 0;
    for (int tap = 0; tap < length; tap++) {
      sum += taps.power(tap);
    }
    return sum;
  }

  /**
   * Adds what arrives when {@code chips}, times {@code gain}, are sent from index {@code at}. A
   * negative gain cancels them. What falls outside {@code slot} is dropped.
   */
  public void addConvolved(IqBuffer chips, double gain, IqBuffer slot, int at) {
    for (int tap = 0; tap < length; tap++) {
      int start = at + firstDelayChips + tap;
      int from = Math.max(0, -start);
      int count = Math.min(chips.length(), slot.length() - start) - from;
      if (count > 0 && taps.power(tap) > 0) {
        float re = (float) (gain * taps.re[tap]);
        float im = (float) (gain * taps.im[tap]);
        kernels.addTimes(chips, from, re, im, slot, start + from, count);
      }
    }
  }

  void copyTaps(IqBuffer target, int at) {
    taps.copyTo(0, target, at, length);
  }

  /** A copy, with every tap times a gain. */
  ImpulseResponse scaled(double gain, int antenna, int midamble) {
    float[] delays = new float[length];
    float[] gains = new float[2 * length];
    for (int tap = 0; tap < length; tap++) {
      delays[tap] = (float) (firstDelayChips + tap);
      gains[2 * tap] = (float) (gain * taps.re[tap]);
      gains[2 * tap + 1] = (float) (gain * taps.im[tap]);
    }
    return new ImpulseResponse(antenna, OptionalInt.of(midamble), delays, gains);
  }
}
