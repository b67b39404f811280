package utra.rx.content;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.dsp.Decibels;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.fft.Fft;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.PulseShaper;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.io.Recordings;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.WindowAssembler;

/** Builds a recording of signals that are no cell. Each has unit power while it is on. */
public final class Air {
  private static final Kernels KERNELS = Kernels.fastest();

  final IqBuffer x;
  private final double rateHz;
  private final SplittableRandom random;

  public Air(double rateHz, double seconds, long seed) {
    this.rateHz = rateHz;
    x = new IqBuffer((int) (rateHz * seconds));
    random = new SplittableRandom(seed);
  }

  /** So far under a signal of that width. */
  public Air noise(double snrDb, double widthHz) {
    double power = Decibels.toPower(-snrDb) * rateHz / widthHz;
    new WhiteNoise(random.nextLong()).addTo(x, 0, x.length(), power);
    return this;
  }

  public Air tone(double hz, float amplitude) {
    IqBuffer steady = new IqBuffer(x.length());
    Arrays.fill(steady.re, amplitude);
    return add(steady, hz);
  }

  /** Random ones, but for a midamble in the middle of each 864, where {@code on} says. */
  public Air chips(double chipRateHz, double hz, IntPredicate on) {
    IqBuffer chips = new IqBuffer((int) (x.length() / rateHz * chipRateHz) + 64);
    SplittableRandom midamble = new SplittableRandom(0);
    for (int i = 0; i < chips.length(); i++) {
      int inBurst = i % 6400 % 864;
      midamble = inBurst == 0 ? new SplittableRandom(0) : midamble;
      SplittableRandom source = chipRateHz < 2e6 && inBurst / 144 == 3 ? midamble : random;
      chips.re[i] = on.test(i) ? sign(source) : 0;
      chips.im[i] = on.test(i) ? sign(source) : 0;
    }
    PulseShaper shaper = new PulseShaper(chipRateHz, rateHz, KERNELS);
    IqBuffer shaped = new IqBuffer(Math.max(x.length(), shaper.maxOutput(chips.length())));
    shaper.process(chips, 0, chips.length(), shaped, 0);
    return add(shaped, hz);
  }

  /** As LTE: pilots that repeat every 10 ms, and data on a share of the subcarriers. */
  public Air ofdm(int subcarriers, double spacingHz, double load, double hz) {
    int size = 2 * Integer.highestOneBit(subcarriers * 9 / 8);
    IqBuffer made = new IqBuffer((int) (x.length() / rateHz * size * spacingHz) + 3 * size);
    IqBuffer symbol = new IqBuffer(size);
    float scale = (float) (1 / Math.sqrt(subcarriers * Math.max(load, 1 / 6.0)));
    for (int at = 0, n = 0; at + 2 * size < made.length(); n++) {
      SplittableRandom pilots = new SplittableRandom(n % 140);
      symbol.clear();
      for (int k = 0; k < subcarriers; k++) {
        boolean pilot = n % 7 % 4 == 0 && k % 6 == n % 7 / 4 * 3;
        if (pilot || k < load * subcarriers) {
          int bin = Math.floorMod(k - subcarriers / 2, size);
          symbol.re[bin] = scale * sign(pilot ? pilots : random);
          symbol.im[bin] = scale * sign(pilot ? pilots : random);
        }
      }
      new Fft(size, KERNELS).inverse(symbol);
      int prefix = size * (n % 7 == 0 ? 10 : 9) / 128;
      symbol.copyTo(size - prefix, made, at, prefix);
      symbol.copyTo(0, made, at + prefix, size);
      at += prefix + size;
    }
    return add(resampled(made, size * spacingHz, subcarriers * spacingHz), hz);
  }

  /** GMSK at GSM's rate, in those slots of eight whose bits are set. */
  public Air gsm(double hz, int slots) {
    IqBuffer made = new IqBuffer((int) (x.length() / rateHz * 13e6 / 6) + 64);
    double[] frequency = new double[made.length() + 40];
    for (int at = 0; at < made.length(); at += 8) {
      double bit = random.nextBoolean() ? 1 : -1;
      for (int k = 0; k < 32; k++) {
        frequency[at + k] += bit * Math.exp(-Math.pow((k - 15.5) / 4.2, 2) / 2) / 10.53;
      }
    }
    double radians = 0;
    for (int i = 0; i < made.length(); i++) {
      radians += Math.PI / 2 * frequency[i];
      if ((slots >> (i / 1250 % 8) & 1) != 0) {
        made.re[i] = (float) Math.cos(radians);
        made.im[i] = (float) Math.sin(radians);
      }
    }
    return add(resampled(made, 13e6 / 6, 1e6), hz);
  }

  /** Noise with a gain for each frequency. It repeats only after the recording's end. */
  public Air shapedNoise(DoubleUnaryOperator gainAtHz) {
    IqBuffer bins = new IqBuffer(2 * Integer.highestOneBit(x.length()));
    new WhiteNoise(random.nextLong()).addTo(bins, 0, bins.length(), 1.0 / bins.length());
    for (int bin = 0; bin < bins.length(); bin++) {
      double hz = (bin < bins.length() / 2 ? bin : bin - bins.length()) * rateHz / bins.length();
      float gain = (float) gainAtHz.applyAsDouble(hz);
      bins.re[bin] *= gain;
      bins.im[bin] *= gain;
    }
    new Fft(bins.length(), KERNELS).inverse(bins);
    return add(bins, 0);
  }

  public Air echo(int samples, float gain) {
    x.copy(0, x.length()).addTo(0, gain, x, samples, x.length() - samples, KERNELS);
    return this;
  }

  /** The same real values, taken two at a time. */
  public Air inPairs() {
    Air pairs = new Air(rateHz / 2, x.length() / rateHz - 1e-6, 0);
    for (int n = 0; n < pairs.x.length(); n++) {
      pairs.x.re[n] = x.re[2 * n];
      pairs.x.im[n] = x.re[2 * n + 1];
    }
    return pairs;
  }

  public Air withQ(float timesI, float timesQ) {
    for (int n = 0; n < x.length(); n++) {
      x.im[n] = timesI * x.re[n] + timesQ * x.im[n];
    }
    return this;
  }

  public byte[] cf32() {
    ByteBuffer bytes = ByteBuffer.allocate(8 * x.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < x.length(); n++) {
      bytes.putFloat(0.03f * x.re[n]).putFloat(0.03f * x.im[n]);
    }
    return bytes.array();
  }

  Finding finding() {
    return findingOf(cf32(), rateHz);
  }

  /** As a search would come to it, but without one. */
  static Finding findingOf(byte[] cf32, double statedRateHz) {
    SampleSource source =
        Recordings.reader(new ByteArrayInputStream(cf32))
            .format(SampleFormat.CF32)
            .sampleRateHz(statedRateHz)
            .open();
    Carrier main = Carrier.of(Mode.TDD128, 0, false);
    WindowAssembler windows = new WindowAssembler(main, statedRateHz, source.format());
    TellingDwell dwell = new TellingDwell();
    FrontEnd.pipeline(source, main, KERNELS, block -> windows.add(block, dwell::add)).runOnRing(4);
    dwell.add(windows.last());
    return dwell.finding();
  }

  private IqBuffer resampled(IqBuffer made, double madeHz, double widthHz) {
    double stopHz = Math.min(madeHz, rateHz) - widthHz / 2;
    Resampler resampler = new Resampler(madeHz, rateHz, widthHz / 2, stopHz, KERNELS);
    IqBuffer out = new IqBuffer(Math.max(x.length(), resampler.maxOutput(made.length())));
    resampler.process(made, 0, made.length(), out, 0);
    return out;
  }

  private Air add(IqBuffer signal, double hz) {
    new Mixer(hz / rateHz, KERNELS).mix(signal, 0, signal, 0, x.length(), 0);
    signal.addTo(1, 0, x, 0, x.length(), KERNELS);
    return this;
  }

  private static float sign(SplittableRandom random) {
    return random.nextBoolean() ? 0.7071f : -0.7071f;
  }
}
