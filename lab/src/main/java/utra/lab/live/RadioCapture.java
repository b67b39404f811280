package utra.lab.live;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.air.Codecs;
import utra.dsp.filter.Mixer;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.io.samples.SignalFacts;
import utra.rx.front.InputSpectrum;
import utra.sdr.Radio;

/**
 * A short capture in memory. Searching it may take longer than it lasts, and the radio is stopped
 * meanwhile, so a slow search never costs an overrun.
 */
final class RadioCapture {
  /** The synthesiser and the DC offset have settled by then. */
  private static final double SETTLING_SECONDS = 0.005;

  private static final SampleFormat FORMAT = SampleFormat.CF32;
  private static final SampleCodec CODEC = Codecs.of(FORMAT);
  private static final int MAX_TRIES = 3;
  private static final int READ_SAMPLES = 16_384;

  private final double carrierHz;
  private final double sampleRateHz;
  private final IqBuffer samples;
  private final Map<String, String> applied;
  private final List<String> warnings;
  private final boolean whole;
  private int filled;

  /** Takes it again after an overrun, since a capture with a hole may hide a cell. */
  static RadioCapture take(Radio radio, Reception reception, double carrierHz, double seconds) {
    RadioCapture capture = new RadioCapture(radio, reception, carrierHz, seconds);
    for (int tries = 1; tries < MAX_TRIES && !capture.whole && !capture.isCutShort(); tries++) {
      capture = new RadioCapture(radio, reception, carrierHz, seconds);
    }
    return capture;
  }

  private RadioCapture(Radio radio, Reception reception, double carrierHz, double seconds) {
    this.carrierHz = carrierHz;
    sampleRateHz = reception.sampleRateHz();
    samples = new IqBuffer((int) Math.round(seconds * sampleRateHz));
    int settling = (int) Math.round(SETTLING_SECONDS * sampleRateHz);
    byte[] bytes = new byte[READ_SAMPLES * FORMAT.bytesPerSample()];
    IqBuffer block = new IqBuffer(READ_SAMPLES);
    try (CentredSource source =
        new CentredSource(radio, reception, carrierHz, FORMAT, Kernels.scalar())) {
      source.limitTo((settling + samples.length()) / sampleRateHz);
      for (int count = 0; count >= 0; count = source.read(bytes, READ_SAMPLES)) {
        int skipped = Math.min(count, settling);
        settling -= skipped;
        CODEC.decode(bytes, count, block, Kernels.scalar());
        block.copyTo(skipped, samples, filled, count - skipped);
        filled += count - skipped;
      }
      applied = source.applied();
      warnings = source.warnings();
      whole = source.overruns() == 0;
    }
  }

  /** Whether the radio was closed under it, as it is when the program ends. */
  boolean isCutShort() {
    return filled < samples.length();
  }

  Map<String, String> applied() {
    return applied;
  }

  List<String> warnings() {
    return warnings;
  }

  /** For a capture that was taken with no offset, before it is opened. */
  void removeCentreFaults() {
    CentreFaults.remove(samples, sampleRateHz);
  }

  ChannelOccupancy occupancy() {
    return new ChannelOccupancy(new InputSpectrum(sampleRateHz, samples));
  }

  /** With what lies at that offset mixed to the centre. Several threads may each read their own. */
  SampleSource open(double offsetHz) {
    return new Shifted(offsetHz);
  }

  private final class Shifted implements SampleSource {
    private final double centreHz;
    private final Mixer mixer;
    private final IqBuffer block = new IqBuffer(READ_SAMPLES);
    private int position;

    Shifted(double offsetHz) {
      centreHz = carrierHz + offsetHz;
      mixer = new Mixer(-offsetHz / sampleRateHz, Kernels.scalar());
    }

    @Override
    public SampleFormat format() {
      return FORMAT;
    }

    @Override
    public double sampleRateHz() {
      return sampleRateHz;
    }

    /**
     * A search takes its ppm of the carrier, and of its own default if there is none to speak of.
     */
    @Override
    public OptionalDouble centreFrequencyHz() {
      return centreHz >= SignalFacts.LOWEST_FREQUENCY_HZ
          ? OptionalDouble.of(centreHz)
          : OptionalDouble.empty();
    }

    @Override
    public int read(byte[] bytes, int maxSamples) {
      if (position == filled) {
        return -1;
      }
      int count = Math.min(Math.min(maxSamples, READ_SAMPLES), filled - position);
      mixer.mix(samples, position, block, 0, count, position);
      CODEC.encode(block, count, 1, bytes, Kernels.scalar());
      position += count;
      return count;
    }
  }
}
