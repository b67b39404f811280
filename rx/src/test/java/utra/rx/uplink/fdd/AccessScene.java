package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIP_RATE_HZ;

import java.util.ArrayList;
import java.util.List;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.Codecs;
import utra.core.fdd.Preambles;
import utra.dsp.Decibels;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.SlidingReader;
import utra.rx.modes.ModeReceivers;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;

/** A recording of bursts, each shaped straight from the ideal pulse at its own time. */
final class AccessScene {
  static final int CODE = 5281;
  private static final int REACH_CHIPS = 24;
  private static final int STEPS = 2048;
  private static final float[] PULSE = new float[(REACH_CHIPS + 1) * STEPS];

  static {
    for (int i = 0; i < PULSE.length; i++) {
      PULSE[i] = (float) RootRaisedCosine.unwindowed((double) i / STEPS);
    }
  }

  /** What a receiver told. */
  record Heard(List<MeasuredAccess> bursts, List<MeasuredSlot> slots) implements UplinkListener {
    Heard() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    @Override
    public void burst(MeasuredAccess burst) {
      bursts.add(burst);
    }

    @Override
    public void slot(MeasuredSlot slot) {
      slots.add(slot);
    }
  }

  final IqBuffer samples;
  private final double rateHz;
  private double offsetHz;
  private double clockError;
  private double evm;
  private SampleFormat format = SampleFormat.CF32;
  private long seed = 1;

  AccessScene(double seconds) {
    this(seconds, 2 * CHIP_RATE_HZ);
  }

  AccessScene(double seconds, double rateHz) {
    this.rateHz = rateHz;
    samples = new IqBuffer((int) Math.round(seconds * rateHz));
  }

  /** Of the bursts that follow, as are the clock's error and the EVM. */
  AccessScene offsetHz(double hz) {
    offsetHz = hz;
    return this;
  }

  AccessScene clockError(double error) {
    clockError = error;
    return this;
  }

  AccessScene evm(double ratio) {
    evm = ratio;
    return this;
  }

  AccessScene format(SampleFormat stored) {
    format = stored;
    return this;
  }

  AccessScene seed(long first) {
    seed = first;
    return this;
  }

  AccessScene preamble(double seconds, int signature, double dbfs) {
    return burst(Preambles.chips(CODE, signature), seconds, dbfs);
  }

  /** Adds chips of unit power. */
  AccessScene burst(IqBuffer ideal, double seconds, double dbfs) {
    IqBuffer chips = ideal.copy(0, ideal.length());
    new WhiteNoise(seed++).addTo(chips, 0, chips.length(), evm * evm);
    double perChip = rateHz * (1 + clockError) / CHIP_RATE_HZ;
    double origin = seconds * rateHz;
    double amplitude = Decibels.toAmplitude(dbfs);
    int end = (int) Math.min(samples.length(), origin + (chips.length() + REACH_CHIPS) * perChip);
    for (int n = (int) Math.max(0, origin - REACH_CHIPS * perChip); n < end; n++) {
      double t = (n - origin) / perChip;
      double re = 0;
      double im = 0;
      int last = (int) Math.min(chips.length() - 1, t + REACH_CHIPS);
      for (int k = (int) Math.max(0, Math.ceil(t - REACH_CHIPS)); k <= last; k++) {
        float pulse = PULSE[(int) (Math.abs(t - k) * STEPS + 0.5)];
        re += pulse * chips.re[k];
        im += pulse * chips.im[k];
      }
      add(n, re * amplitude, im * amplitude, offsetHz);
    }
    return this;
  }

  AccessScene tone(double hz, double dbfs) {
    for (int n = 0; n < samples.length(); n++) {
      add(n, Decibels.toAmplitude(dbfs), 0, hz);
    }
    return this;
  }

  /** White, with this power in the width of the chip rate. */
  AccessScene noise(double dbfs) {
    double power = Decibels.toPower(dbfs) * rateHz / CHIP_RATE_HZ;
    new WhiteNoise(seed++).addTo(samples, 0, samples.length(), power);
    return this;
  }

  private void add(int n, double re, double im, double hz) {
    double angle = 2 * Math.PI * hz * n / rateHz;
    samples.re[n] += (float) (re * Math.cos(angle) - im * Math.sin(angle));
    samples.im[n] += (float) (re * Math.sin(angle) + im * Math.cos(angle));
  }

  SampleSource source() {
    int size = format.bytesPerSample();
    byte[] all = new byte[samples.length() * size];
    Codecs.of(format).encode(samples, samples.length(), 1, all, Kernels.scalar());
    return new SampleSource() {
      private int at;

      @Override
      public SampleFormat format() {
        return format;
      }

      @Override
      public double sampleRateHz() {
        return rateHz;
      }

      @Override
      public int read(byte[] bytes, int maxSamples) {
        int count = Math.min(maxSamples, samples.length() - at);
        System.arraycopy(all, at * size, bytes, 0, count * size);
        at += count;
        return count == 0 ? -1 : count;
      }
    };
  }

  List<MeasuredAccess> preambles() {
    return listen(source(), settings(CODE, UplinkSettings.Wanted.ACCESS), 0.01).bursts();
  }

  static UplinkSettings settings(int code, UplinkSettings.Wanted wanted) {
    return new UplinkSettings(Scenario.builder().mode(Mode.FDD).build(), code, wanted, 50e3, 25e-6);
  }

  static Heard listen(SampleSource source, UplinkSettings settings, double windowSeconds) {
    Heard heard = new Heard();
    List<UplinkReceiver> receivers = ModeReceivers.of(Mode.FDD).uplinkReceivers(settings, heard);
    SlidingReader reader =
        new SlidingReader(source, CHIP_RATE_HZ, windowSeconds, Kernels.fastest());
    for (var window = reader.next(); window.isPresent(); window = reader.next()) {
      for (UplinkReceiver receiver : receivers) {
        receiver.process(window.get());
      }
    }
    receivers.forEach(UplinkReceiver::finish);
    return heard;
  }
}
