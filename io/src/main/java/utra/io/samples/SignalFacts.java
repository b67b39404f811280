package utra.io.samples;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import utra.core.SampleFormat;
import utra.core.UtraException;

/** What the user or a file says about some samples. A null is something not said. */
public record SignalFacts(
    @Nullable SampleFormat format,
    @Nullable Double sampleRateHz,
    @Nullable Double centreFrequencyHz,
    @Nullable String description,
    @Nullable CaptureNotes capture,
    boolean bigEndian) {

  /** Lower than any carrier, and higher than one whose unit was forgotten or mistaken. */
  public static final double LOWEST_FREQUENCY_HZ = 10e6;

  /** SigMF's limit for a rate and for a frequency. */
  public static final double HIGHEST_HZ = 1e12;

  public SignalFacts {
    requireInRange(sampleRateHz, centreFrequencyHz);
  }

  static void requireInRange(@Nullable Double sampleRateHz, @Nullable Double centreFrequencyHz) {
    if (sampleRateHz != null && !isSampleRate(sampleRateHz)) {
      throw UtraException.badInput(
          "the sample rate is out of range", "give it in samples a second, as in --rate 15.36M");
    }
    if (centreFrequencyHz != null && !isRadioFrequency(centreFrequencyHz)) {
      throw UtraException.badInput(
          "the frequency is outside 10 MHz to 1000 GHz", "give it a unit, as in --freq 1.9GHz");
    }
  }

  /** Of samples that no radio is giving. */
  public SignalFacts(
      @Nullable SampleFormat format,
      @Nullable Double sampleRateHz,
      @Nullable Double centreFrequencyHz,
      @Nullable String description) {
    this(format, sampleRateHz, centreFrequencyHz, description, null, false);
  }

  public static boolean isSampleRate(double hz) {
    return hz >= 1 && hz <= HIGHEST_HZ;
  }

  public static boolean isRadioFrequency(double hz) {
    return hz >= LOWEST_FREQUENCY_HZ && hz <= HIGHEST_HZ;
  }

  public SignalFacts withCapture(CaptureNotes notes) {
    return new SignalFacts(format, sampleRateHz, centreFrequencyHz, description, notes, bigEndian);
  }

  /** Only cs16 can be written big-endian. */
  public SignalFacts withEncoding(Encoding encoding) {
    if (!encoding.isWritable()) {
      throw UtraException.badInput(
          encoding.id() + " is read but not written",
          "write one of " + String.join(", ", Encoding.USUAL_IDS));
    }
    return new SignalFacts(
        encoding.delivered(),
        sampleRateHz,
        centreFrequencyHz,
        description,
        capture,
        encoding.bigEndian());
  }

  public SignalFacts orFormat(SampleFormat fallback) {
    return format != null ? this : withEncoding(Encoding.of(fallback));
  }

  public SampleFormat requireFormat(String name) {
    if (format == null) {
      throw unknownFormat(name);
    }
    return format;
  }

  public static UtraException unknownFormat(String name) {
    return UtraException.badInput(
        "the sample format of " + name + " is not known", "give --format cs8, cu8, cs16 or cf32");
  }

  public double requireSampleRateHz(String name) {
    if (sampleRateHz == null) {
      throw unknownRate(name);
    }
    return sampleRateHz;
  }

  static UtraException unknownRate(String name) {
    return UtraException.badInput(
        "the sample rate of " + name + " is not known", "give it, as in --rate 15.36M");
  }

  public OptionalDouble frequencyHz() {
    return centreFrequencyHz == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(centreFrequencyHz);
  }
}
