package utra.rx.front;

import java.util.List;
import utra.dsp.fft.BlackmanHarris;
import utra.dsp.fft.CyclicFilter;
import utra.dsp.fft.Fft;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The filter that takes narrow signals out of a window. It has no delay, and its gain makes up for
 * what a chip's pulse loses in the notches, so timing and RSCP stay true. For one thread at a time.
 */
public final class Notches {
  /** It has as many taps, and its gain is given at as many frequencies. */
  public static final int LINES = 2048;

  /** How far the response reaches to each side, in samples. */
  public static final int REACH = LINES / 2;

  /** With these, a tone lies beyond the slope of its notch. */
  private static final int GUARD_LINES = 2;

  private static final int TRANSFORM = 4 * LINES;
  private static final int BLOCK = TRANSFORM - 2 * REACH;

  private final float[] gains;
  private final CyclicFilter filter;

  Notches(List<NarrowSignal> signals, double sampleRateHz, Kernels kernels) {
    double lineHz = sampleRateHz / LINES;
    IqBuffer response = new IqBuffer(LINES);
    for (int line = -REACH; line < REACH; line++) {
      boolean open = true;
      for (NarrowSignal signal : signals) {
        open &=
            line + GUARD_LINES < signal.lowHz() / lineHz
                || line - GUARD_LINES > signal.highHz() / lineHz;
      }
      response.re[line & (LINES - 1)] = open ? 1f / LINES : 0;
    }
    Fft fft = new Fft(LINES, kernels);
    fft.inverse(response);
    float[] taper = BlackmanHarris.window(LINES);
    for (int n = 0; n < LINES; n++) {
      response.re[n] *= taper[(n + REACH) % LINES];
      response.im[n] *= taper[(n + REACH) % LINES];
    }
    IqBuffer spectrum = response.copy(0, LINES);
    fft.forward(spectrum);
    gains = spectrum.re;
    float makeUp = (float) (1 / pulseGain());
    IqBuffer taps = new IqBuffer(TRANSFORM);
    for (int n = -REACH; n < REACH; n++) {
      // The delay of -REACH puts the outputs that did not wrap at the start.
      taps.re[(n - REACH) & (TRANSFORM - 1)] = makeUp * response.re[n & (LINES - 1)];
      taps.im[(n - REACH) & (TRANSFORM - 1)] = makeUp * response.im[n & (LINES - 1)];
    }
    filter = new CyclicFilter(new Fft(TRANSFORM, kernels), taps);
  }

  /** The raised cosine, at a frequency in chip rates. */
  public static double pulseSpectrum(double chipRates) {
    double intoRollOff = (Math.abs(chipRates) - 0.5) / RootRaisedCosine.ROLL_OFF;
    return (1 - Math.sin(Math.PI * Math.max(-0.5, Math.min(0.5, intoRollOff)))) / 2;
  }

  /** Where a line lies, in chip rates. */
  public static double chipRatesOf(int line) {
    return (double) Window.SAMPLES_PER_CHIP * line / LINES;
  }

  /** From 0 in a notch to 1, at a line from {@code -LINES / 2} up. */
  public float gain(int line) {
    return gains[line & (LINES - 1)];
  }

  /** A signal that is silent beyond its ends, with {@link #REACH} more samples at each. */
  public IqBuffer appliedTo(IqBuffer signal) {
    IqBuffer padded = Buffers.STEP.iq(signal.length() + 4 * REACH);
    signal.copyTo(0, padded, 2 * REACH, signal.length());
    apply(padded, REACH, padded.length() - REACH);
    return Buffers.STEP.copy(padded, REACH, signal.length() + 2 * REACH);
  }

  /** In place. It reads {@link #REACH} samples beyond each end. */
  void apply(IqBuffer samples, int from, int to) {
    IqBuffer out = Buffers.STEP.iq(BLOCK);
    IqBuffer in = Buffers.STEP.iq(TRANSFORM);
    samples.copyTo(from - REACH, in, 0, REACH);
    for (int at = from; at < to; at += BLOCK) {
      int count = Math.min(BLOCK, to - at);
      samples.copyTo(at, in, REACH, count + REACH);
      filter.apply(in, 0, count + 2 * REACH, out);
      in.copyTo(count, in, 0, REACH);
      out.copyTo(0, samples, at, count);
    }
  }

  private double pulseGain() {
    double passed = 0;
    double whole = 0;
    for (int line = -REACH; line < REACH; line++) {
      whole += pulseSpectrum(chipRatesOf(line));
      passed += pulseSpectrum(chipRatesOf(line)) * gain(line);
    }
    return passed / whole;
  }
}
