package utra.rx.channel;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * A cell's channel impulse response at several moments, at two taps a chip. Delay zero is the
 * middle tap. A path shows as a {@link Pulse}, so the response can be interpolated. They serve for
 * one step.
 */
public final class Snapshots {
  private static final int PHASES = 128;
  private static final int INTERPOLATOR_TAPS = 16;
  private static final int TAPS_BEFORE = INTERPOLATOR_TAPS / 2 - 1;
  private static final float[][] INTERPOLATORS = interpolators();

  private final int taps;
  private final Pulse pulse;
  private final Kernels kernels;
  private final List<IqBuffer> responses = new ArrayList<>();
  private final List<Long> chips = new ArrayList<>();

  public Snapshots(int spanChips, Pulse pulse, Kernels kernels) {
    this.pulse = pulse;
    this.kernels = kernels;
    taps = 2 * spanChips;
  }

  /** Adds a snapshot whose middle in time is {@code chip}, and returns it to be filled. */
  public IqBuffer add(long chip) {
    IqBuffer response = Buffers.STEP.iq(taps);
    responses.add(response);
    chips.add(chip);
    return response;
  }

  Pulse pulse() {
    return pulse;
  }

  int count() {
    return responses.size();
  }

  int taps() {
    return taps;
  }

  IqBuffer response(int snapshot) {
    return responses.get(snapshot);
  }

  long chip(int snapshot) {
    return chips.get(snapshot);
  }

  List<Long> chips() {
    return List.copyOf(chips);
  }

  double middleChip() {
    return (chip(0) + chip(count() - 1)) / 2.0;
  }

  double halfSpanChips() {
    return chip(count() - 1) - middleChip();
  }

  double tapOf(double delayChips) {
    return taps / 2.0 + 2 * delayChips;
  }

  double delayOf(int tap) {
    return (tap - taps / 2.0) / 2;
  }

  /** The mean power of taps {@code from} up to {@code to}; the others are left zero. */
  float[] powerProfile(int from, int to) {
    float[] profile = Buffers.STEP.floats(taps);
    float share = 1f / count();
    for (IqBuffer response : responses) {
      for (int tap = from; tap < to; tap++) {
        profile[tap] += share * response.power(tap);
      }
    }
    return profile;
  }

  /** The sum of the responses, each times the conjugate of its gain. */
  IqBuffer matchedTo(IqBuffer gains) {
    IqBuffer sum = Buffers.STEP.iq(taps);
    for (int snapshot = 0; snapshot < count(); snapshot++) {
      ComplexGain weight = ComplexGain.at(gains, snapshot).conjugate();
      weight.addTimes(response(snapshot), 0, sum, 0, taps, kernels);
    }
    return sum;
  }

  /** The mean power of the tap nearest to a delay. */
  public double meanPowerAt(double delayChips) {
    int tap = (int) Math.round(tapOf(delayChips));
    float share = 1f / count();
    float power = 0;
    for (IqBuffer response : responses) {
      power += share * response.power(tap);
    }
    return power;
  }

  /** {@link #at} rounds a delay to this. */
  static double nearestExactDelay(double delayChips) {
    return Math.rint(2 * PHASES * delayChips) / (2 * PHASES);
  }

  /** Every snapshot's value at one delay. */
  IqBuffer at(double delayChips) {
    return at(delayChips, new IqBuffer(count()));
  }

  IqBuffer at(double delayChips, IqBuffer values) {
    double tap = tapOf(delayChips);
    int first = (int) Math.floor(tap) - TAPS_BEFORE;
    float[] weights = interpolator(tap);
    for (int snapshot = 0; snapshot < count(); snapshot++) {
      IqBuffer response = responses.get(snapshot);
      float re = 0;
      float im = 0;
      for (int k = 0; k < INTERPOLATOR_TAPS; k++) {
        re += weights[k] * response.re[first + k];
        im += weights[k] * response.im[first + k];
      }
      values.re[snapshot] = re;
      values.im[snapshot] = im;
    }
    return values;
  }

  /** These snapshots after the pulse's taper, which they must pass once before paths are fitted. */
  Snapshots tapered(IqBuffer taper) {
    Snapshots tapered = new Snapshots(taps / 2, pulse, kernels);
    IqBuffer wrapped = Buffers.STEP.iq(taps + taper.length());
    IqBuffer byImaginary = Buffers.STEP.iq(taps);
    for (int snapshot = 0; snapshot < count(); snapshot++) {
      response(snapshot).repeatInto(-EdgeTaper.REACH_TAPS, wrapped);
      IqBuffer out = tapered.add(chip(snapshot));
      filter(wrapped, taper.re, out);
      filter(wrapped, taper.im, byImaginary);
      byImaginary.addTo(0, 1, out, 0, taps, kernels);
    }
    return tapered;
  }

  private void filter(IqBuffer in, float[] weights, IqBuffer out) {
    kernels.fir(in.re, 0, weights, out.re, 0, taps);
    kernels.fir(in.im, 0, weights, out.im, 0, taps);
  }

  /** A copy in which a delay that grows by {@code drift} chips a chip stands still. */
  Snapshots withoutDrift(double drift) {
    Snapshots aligned = new Snapshots(taps / 2, pulse, kernels);
    IqBuffer wrapped = Buffers.STEP.iq(taps + INTERPOLATOR_TAPS);
    for (int snapshot = 0; snapshot < count(); snapshot++) {
      double shift = 2 * drift * (chip(snapshot) - middleChip());
      response(snapshot).repeatInto((int) Math.floor(shift) - TAPS_BEFORE, wrapped);
      filter(wrapped, interpolator(shift), aligned.add(chip(snapshot)));
    }
    return aligned;
  }

  private static float[] interpolator(double tap) {
    return INTERPOLATORS[(int) Math.round((tap - Math.floor(tap)) * PHASES)];
  }

  /** Sinc under a Blackman window. */
  private static float[][] interpolators() {
    float[][] table = new float[PHASES + 1][INTERPOLATOR_TAPS];
    for (int phase = 0; phase <= PHASES; phase++) {
      for (int k = 0; k < INTERPOLATOR_TAPS; k++) {
        double x = Math.PI * (k - TAPS_BEFORE - (double) phase / PHASES);
        double angle = 2 * x / INTERPOLATOR_TAPS;
        double window = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
        table[phase][k] = (float) (x == 0 ? 1 : window * Math.sin(x) / x);
      }
    }
    return table;
  }
}
