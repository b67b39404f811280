package utra.lab.live;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.io.Recordings;
import utra.io.samples.SignalFacts;
import utra.sdr.Radio;

/**
 * A short capture in memory. Searching it may take longer than it lasts, and the radio is stopped
 * meanwhile, so a slow search never costs an overrun.
 */
final class RadioCapture {
  /** The synthesiser and the DC offset have settled by then. */
  private static final double SETTLING_SECONDS = 0.005;

  private static final SampleFormat FORMAT = SampleFormat.CF32;
  private static final int MAX_TRIES = 3;
  private static final int READ_SAMPLES = 16_384;

  private final double carrierHz;
  private final double sampleRateHz;
  private final byte[] bytes;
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
    int size = FORMAT.bytesPerSample();
    bytes = new byte[(int) Math.round((SETTLING_SECONDS + seconds) * sampleRateHz) * size];
    byte[] block = new byte[READ_SAMPLES * size];
    try (CentredSource source =
        new CentredSource(radio, reception, carrierHz, FORMAT, Kernels.scalar())) {
      source.limitTo(SETTLING_SECONDS + seconds);
      for (int count = 0; count >= 0; count = source.read(block, READ_SAMPLES)) {
        System.arraycopy(block, 0, bytes, filled, count * size);
        filled += count * size;
      }
      applied = source.applied();
      warnings = source.warnings();
      whole = source.overruns() == 0;
    }
  }

  /** Whether the radio was closed under it, as it is when the program ends. */
  boolean isCutShort() {
    return filled < bytes.length;
  }

  Map<String, String> applied() {
    return applied;
  }

  List<String> warnings() {
    return warnings;
  }

  SampleSource open() {
    int skipped =
        Math.min(
            filled, (int) Math.round(SETTLING_SECONDS * sampleRateHz) * FORMAT.bytesPerSample());
    Recordings.Reader reader =
        Recordings.reader(new ByteArrayInputStream(bytes, skipped, filled - skipped))
            .format(FORMAT)
            .sampleRateHz(sampleRateHz);
    // A search takes its ppm of the carrier, and of its own default if there is none to speak of.
    return (carrierHz >= SignalFacts.LOWEST_FREQUENCY_HZ
            ? reader.centreFrequencyHz(carrierHz)
            : reader)
        .open();
  }
}
