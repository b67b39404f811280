package utra.lab.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.Codecs;
import utra.dsp.filter.DcBlocker;
import utra.dsp.filter.Mixer;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.io.samples.CaptureNotes.Length;
import utra.io.samples.CaptureNotes.Overrun;
import utra.io.samples.RecordingLimits;
import utra.lab.text.Decimals;
import utra.sdr.Radio;
import utra.sdr.RadioSource;
import utra.sdr.RadioStream;
import utra.sdr.StreamStatus;

/**
 * A radio's samples with the DC spike removed and the carrier mixed back to the centre. Lost
 * samples are replaced by zeros, so that the cells keep their timing.
 */
public final class CentredSource implements SampleSource {
  private static final int BLOCK = 16_384;
  private static final double DC_TIME_CONSTANT_SECONDS = 0.1;

  private final RadioSource radio;
  private final double carrierHz;
  private final SampleFormat format;
  private final Kernels kernels;
  private final SampleCodec radioCodec;
  private final SampleCodec codec;
  private final DcBlocker dcBlocker;
  private final Mixer mixer;
  private final GainAdvice advice = new GainAdvice();
  private final byte[] raw;
  private final byte[] encoded;
  private final IqBuffer block = new IqBuffer(BLOCK);
  private final IqBuffer energy = new IqBuffer(1);
  private final List<SampleGap> gaps = new CopyOnWriteArrayList<>();
  private Consumer<Overrun> onOverrun = overrun -> {};
  private long limit = Long.MAX_VALUE;
  private long position;
  private long zerosDue;
  private int samplesDue;
  private int encodedCount;
  private volatile long overruns;
  private volatile long lostSamples;
  private volatile long clippedOutput;

  /** Starts the radio. */
  public CentredSource(
      Radio device, Reception reception, double carrierHz, SampleFormat format, Kernels kernels) {
    this.carrierHz = carrierHz;
    this.format = format;
    this.kernels = kernels;
    double rateHz = reception.sampleRateHz();
    codec = Codecs.of(format);
    dcBlocker = new DcBlocker(DC_TIME_CONSTANT_SECONDS * rateHz, kernels);
    mixer = new Mixer(-reception.tuneOffsetHz() / rateHz, kernels);
    encoded = new byte[BLOCK * format.bytesPerSample()];
    radio = device.receive(reception.radioSettings(carrierHz));
    radioCodec = Codecs.of(radio.format());
    raw = new byte[BLOCK * radio.format().bytesPerSample()];
  }

  /** Ends the source after this long. */
  void limitTo(double seconds) {
    limit = Math.round(seconds * sampleRateHz());
  }

  void onOverrun(Consumer<Overrun> listener) {
    onOverrun = listener;
  }

  Map<String, String> applied() {
    return radio.applied();
  }

  /** It counts samples as this source does. */
  public RadioStream stream() {
    return radio;
  }

  long overruns() {
    return overruns;
  }

  /** Throws if the radio does not keep its rate, which a short capture may not have shown yet. */
  void confirmRate() {
    radio.confirmRate();
  }

  /** What is known of the samples so far, as a clause. */
  String soundness() {
    try {
      confirmRate();
    } catch (UtraException wrongRate) {
      return "the samples do not keep time at the stated rate";
    }
    StreamStatus status = radio.status();
    boolean allMarked = !status.lossEstimated() && status.lostSamples() <= lostSamples;
    if (overruns == 0) {
      return allMarked ? "no loss is known before that" : "samples may be missing";
    }
    return "zeros stand in for "
        + Decimals.count(overruns, "overrun")
        + (allMarked ? ", with no other loss known" : ", though more may be missing");
  }

  @Override
  public SampleFormat format() {
    return format;
  }

  @Override
  public double sampleRateHz() {
    return radio.sampleRateHz();
  }

  @Override
  public OptionalDouble centreFrequencyHz() {
    return OptionalDouble.of(carrierHz);
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    if (position >= limit || (samplesDue == 0 && !fetch())) {
      return -1;
    }
    int size = format.bytesPerSample();
    int count =
        (int)
            Math.min(Math.min(maxSamples, limit - position), zerosDue > 0 ? zerosDue : samplesDue);
    if (zerosDue > 0) {
      Arrays.fill(bytes, 0, count * size, format == SampleFormat.CU8 ? Byte.MIN_VALUE : 0);
      zerosDue -= count;
    } else {
      System.arraycopy(encoded, (encodedCount - samplesDue) * size, bytes, 0, count * size);
      samplesDue -= count;
    }
    position += count;
    return count;
  }

  @Override
  public List<SampleGap> gaps() {
    return Collections.unmodifiableList(gaps);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(radio.warnings());
    // A receiver that knows its levels is simulated, and has no converter to overdrive or starve.
    if (radio.fullScaleDbm().isEmpty()) {
      warnings.addAll(advice.warnings());
    }
    if (overruns > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "overruns: %d, which lost %.1f ms of signal; zeros stand in for it. Close other programs, or lower --rate",
              overruns,
              1e3 * (double) lostSamples / sampleRateHz()));
    }
    if (clippedOutput > 0) {
      warnings.add(
          clippedOutput
              + " samples clipped in "
              + format.id()
              + " once mixed to the centre; lower the gain, or use cf32");
    }
    return warnings;
  }

  @Override
  public void close() {
    radio.close();
  }

  /** A radio counts a loss that it cannot size as one sample. */
  private Length lengthOfLoss() {
    if (!radio.status().lossEstimated()) {
      return Length.COUNTED;
    }
    return zerosDue == 1 ? Length.UNKNOWN : Length.ESTIMATED;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the reader writes the counts.
  private boolean fetch() {
    int count = radio.read(raw, BLOCK);
    if (count < 0) {
      return false;
    }
    zerosDue = radio.lostBeforeLastRead();
    if (zerosDue > 0) {
      long inRecording = Math.min(zerosDue, limit - position);
      overruns++;
      lostSamples += inRecording;
      Overrun overrun = new Overrun(position, inRecording, lengthOfLoss());
      onOverrun.accept(overrun);
      if (gaps.size() < RecordingLimits.GAPS) {
        gaps.add(overrun.asGap());
      }
    }
    radioCodec.decode(raw, count, block, kernels);
    int clipped = radioCodec.countClipped(block, count, kernels);
    dcBlocker.process(block, count);
    kernels.correlate(block, 0, block, 0, count, energy, 0);
    advice.add(count, clipped, energy.re[0] / count);
    mixer.mix(block, 0, block, 0, count, position + zerosDue);
    clippedOutput += codec.encode(block, count, 1, encoded, kernels);
    encodedCount = count;
    samplesDue = count;
    return true;
  }
}
