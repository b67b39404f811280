package utra.rx.search;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.air.Codecs;
import utra.dsp.Decibels;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.WindowAssembler;
import utra.sim.Simulation;

/** A recording that a test adds signals to. */
final class Air {
  private static final double GSM_BITS_HZ = 13e6 / 48;
  private static final double GSM_SLOT_BITS = 156.25;
  private static final int GSM_BURST_BITS = 148;
  private static final int STEPS_A_BIT = 256;
  private static final double[] GMSK_PULSE = gmskPulse();

  final IqBuffer samples;
  final double rateHz;

  Air(double rateHz, double seconds) {
    this.rateHz = rateHz;
    samples = new IqBuffer((int) Math.round(rateHz * seconds));
  }

  /** It must have this rate and length. */
  Air add(Simulation simulation) {
    IqBuffer more = new IqBuffer(samples.length());
    Codecs.of(SampleFormat.CF32)
        .decode(Signals.bytes(simulation.open()), more.length(), more, Kernels.scalar());
    return add(more, 0, 0);
  }

  /** Shifts {@code more} in place. */
  Air add(IqBuffer more, double offsetHz, double gainDb) {
    new Mixer(offsetHz / rateHz, Kernels.scalar()).mix(more, 0, more, 0, more.length(), 0);
    float gain = (float) Math.sqrt(Decibels.toPower(gainDb));
    more.addTo(gain, 0, samples, 0, Math.min(more.length(), samples.length()), Kernels.scalar());
    return this;
  }

  /** {@code dbfs} is its power in 3.84 MHz. */
  Air addNoise(double dbfs, long seed) {
    new WhiteNoise(seed)
        .addTo(samples, 0, samples.length(), Decibels.toPower(dbfs) * rateHz / 3.84e6);
    return this;
  }

  /** It moves by {@code driftHz} from start to end, about {@code hz}. */
  Air addTone(double hz, double driftHz, double dbfs) {
    double seconds = samples.length() / rateHz;
    return addModulated(hz, dbfs, t -> driftHz * (t / seconds - 0.5), t -> 1);
  }

  /**
   * GMSK with a BT of 0.3 (TS 45.004), and a training sequence in each burst.
   *
   * @param slotsOn a bit for each of the 8 slots; with all of them, the carrier never stops
   * @param rampBits how long a burst takes to rise and to fall: about 4 in a real transmitter
   * @param dbfs the power while it is on
   */
  Air addGsm(double hz, int slotsOn, double rampBits, double dbfs, SplittableRandom random) {
    double start = random.nextDouble(8 * GSM_SLOT_BITS);
    int[] bits = new int[(int) (start + samples.length() / rateHz * GSM_BITS_HZ) + 6];
    for (int i = 0; i < bits.length; i++) {
      int place = (int) (i % GSM_SLOT_BITS);
      boolean training = place >= 61 && place < 87;
      bits[i] = (training ? new SplittableRandom(place) : random).nextBoolean() ? 1 : -1;
    }
    return addModulated(
        hz,
        dbfs,
        t -> {
          int step = (int) ((start + t * GSM_BITS_HZ) * STEPS_A_BIT);
          double sum = 0;
          for (int k = 0; k < 4; k++) {
            sum +=
                bits[step / STEPS_A_BIT + 3 - k] * GMSK_PULSE[k * STEPS_A_BIT + step % STEPS_A_BIT];
          }
          return sum * GSM_BITS_HZ / 4;
        },
        t -> {
          double bit = start + t * GSM_BITS_HZ;
          int slot = (int) (bit / GSM_SLOT_BITS);
          double inSlot = bit - slot * GSM_SLOT_BITS;
          double rise = Math.min(inSlot, GSM_BURST_BITS + 2 * rampBits - inSlot);
          if (slotsOn == 0xff || (slotsOn >> slot % 8 & 1) == 0 || rise <= 0) {
            return slotsOn == 0xff ? 1 : 0;
          }
          return rise < rampBits ? (1 - Math.cos(Math.PI * rise / rampBits)) / 2 : 1;
        });
  }

  SampleSource open() {
    byte[] bytes =
        Signals.cf32(samples.length(), i -> (i % 2 == 0 ? samples.re : samples.im)[i / 2]);
    return Signals.source(bytes, SampleFormat.CF32, rateHz);
  }

  /** The last 100 ms of a source, as a search gets them. */
  static Capture captureOf(SampleSource source, Carrier main) {
    WindowAssembler windows = new WindowAssembler(main, source.sampleRateHz(), source.format());
    FrontEnd.pipeline(source, main, Kernels.scalar(), block -> windows.add(block, any -> {}))
        .runOnRing(4);
    return windows.last();
  }

  /** Both functions take seconds. */
  private Air addModulated(
      double hz, double dbfs, DoubleUnaryOperator deviationHz, DoubleUnaryOperator envelope) {
    IqBuffer signal = new IqBuffer(samples.length());
    double re = 1;
    double im = 0;
    for (int n = 0; n < signal.length(); n++) {
      double amplitude = envelope.applyAsDouble(n / rateHz);
      signal.re[n] = (float) (amplitude * re);
      signal.im[n] = (float) (amplitude * im);
      // The rotation by a small angle, from the tangent of its half.
      double half = Math.PI * deviationHz.applyAsDouble(n / rateHz) / rateHz;
      double cos = (1 - half * half) / (1 + half * half);
      double sin = 2 * half / (1 + half * half);
      double next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
    return add(signal, hz, dbfs);
  }

  /** One bit through the Gaussian filter, over four bits. */
  private static double[] gmskPulse() {
    double[] pulse = new double[4 * STEPS_A_BIT];
    double scale = Math.PI * 0.3 * Math.sqrt(2 / Math.log(2));
    for (int i = 0; i < pulse.length; i++) {
      double bits = (i + 0.5) / STEPS_A_BIT - 2;
      pulse[i] = Erf.erf(scale * (bits - 0.5), scale * (bits + 0.5)) / 2;
    }
    return pulse;
  }
}
