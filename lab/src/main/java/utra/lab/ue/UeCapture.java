package utra.lab.ue;

import java.util.OptionalDouble;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.dsp.Decibels;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** The UE's front end and its memory: it adds noise, sets its gain, and keeps 16-bit samples. */
final class UeCapture {
  private static final SampleFormat FORMAT = SampleFormat.CS16;
  private static final int SAMPLE_BYTES = FORMAT.bytesPerSample();

  /** Of full scale over Ior. It leaves room for cells that are turned up. */
  private static final double HEADROOM_DB = 36;

  private final double rateHz;
  private final double noiseDbm;
  private final NoiseTable noise;
  private IqBuffer block = new IqBuffer(0);
  private byte[] encoded = new byte[0];
  private byte[] bytes = new byte[0];
  private int wanted;
  private int held;
  private long firstSample;
  private double frequencyHz;
  private double fullScaleDbm;

  /** The noise is that of the whole sampled band. */
  UeCapture(double rateHz, double noiseDbm, long seed) {
    this.rateHz = rateHz;
    this.noiseDbm = noiseDbm;
    noise = new NoiseTable(seed);
  }

  /** Starts anew, but for so much of the end of what it holds. */
  void begin(double seconds, double keptSeconds) {
    int kept = Math.min(held, (int) Math.round(keptSeconds * rateHz));
    wanted = (int) Math.round(seconds * rateHz);
    byte[] target = bytes.length < wanted * SAMPLE_BYTES ? new byte[wanted * SAMPLE_BYTES] : bytes;
    System.arraycopy(bytes, (held - kept) * SAMPLE_BYTES, target, 0, kept * SAMPLE_BYTES);
    bytes = target;
    firstSample += held - kept;
    held = kept;
  }

  /** Returns whether it is full. A change of level or a gap starts it again. */
  boolean add(Downlink downlink) {
    double dueDbm = downlink.iorDbm() + HEADROOM_DB;
    if (held == 0
        || Math.abs(dueDbm - fullScaleDbm) > 1e-6
        || downlink.firstSample() != firstSample + held) {
      held = 0;
      firstSample = downlink.firstSample();
      frequencyHz = downlink.frequencyHz();
      fullScaleDbm = dueDbm;
    }
    int count = Math.min(downlink.count(), wanted - held);
    if (block.length() < count) {
      block = new IqBuffer(count);
      encoded = new byte[count * SAMPLE_BYTES];
    }
    downlink.samples().get().copyTo(0, block, 0, count);
    double noisePower = Decibels.toPower(noiseDbm - downlink.fullScaleDbm());
    noise.addTo(block, count, downlink.firstSample(), noisePower);
    float gain = (float) Decibels.toAmplitude(downlink.fullScaleDbm() - fullScaleDbm);
    SampleCodec.CS16.encode(block, count, gain, encoded, Kernels.fastest());
    System.arraycopy(encoded, 0, bytes, held * SAMPLE_BYTES, count * SAMPLE_BYTES);
    held += count;
    return held == wanted;
  }

  double startSeconds() {
    return firstSample / rateHz;
  }

  double frequencyHz() {
    return frequencyHz;
  }

  double fullScaleDbm() {
    return fullScaleDbm;
  }

  SampleSource open() {
    return new SampleSource() {
      private int position;

      @Override
      public SampleFormat format() {
        return FORMAT;
      }

      @Override
      public double sampleRateHz() {
        return rateHz;
      }

      @Override
      public OptionalDouble centreFrequencyHz() {
        return OptionalDouble.of(frequencyHz);
      }

      @Override
      public int read(byte[] out, int maxSamples) {
        int count = Math.min(maxSamples, held - position);
        System.arraycopy(bytes, position * SAMPLE_BYTES, out, 0, count * SAMPLE_BYTES);
        position += count;
        return count == 0 ? -1 : count;
      }
    };
  }
}
