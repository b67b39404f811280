package utra.io.samples;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.UtraException;

/**
 * What the user or a file says about some samples. A null is something not said.
 *
 * @param unrepeatable whether the samples cannot be made again, as those of a radio or a pipe
 */
public record SignalFacts(
    @Nullable Encoding encoding,
    @Nullable Double sampleRateHz,
    @Nullable Double centreFrequencyHz,
    @Nullable String description,
    @Nullable CaptureNotes capture,
    boolean unrepeatable,
    List<SampleGap> gaps) {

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
    this(
        format == null ? null : Encoding.of(format),
        sampleRateHz,
        centreFrequencyHz,
        description,
        null,
        false,
        List.of());
  }

  public static boolean isSampleRate(double hz) {
    return hz >= 1 && hz <= HIGHEST_HZ;
  }

  public static boolean isRadioFrequency(double hz) {
    return hz >= LOWEST_FREQUENCY_HZ && hz <= HIGHEST_HZ;
  }

  public SignalFacts withCapture(CaptureNotes notes) {
    return new SignalFacts(
        encoding, sampleRateHz, centreFrequencyHz, description, notes, true, gaps);
  }

  public SignalFacts asUnrepeatable() {
    return new SignalFacts(
        encoding, sampleRateHz, centreFrequencyHz, description, capture, true, gaps);
  }

  /** Of samples that are made from others which have gaps. */
  public SignalFacts withGaps(List<SampleGap> carried) {
    return new SignalFacts(
        encoding, sampleRateHz, centreFrequencyHz, description, capture, unrepeatable, carried);
  }

  public SignalFacts withEncoding(Encoding written) {
    if (!written.isWritable()) {
      throw UtraException.badInput(
          written.id() + " is read but not written",
          "write one of " + String.join(", ", Encoding.USUAL_IDS));
    }
    return new SignalFacts(
        written, sampleRateHz, centreFrequencyHz, description, capture, unrepeatable, gaps);
  }

  /** For a kind of file that can hold only some encodings, of which the first is its default. */
  public SignalFacts heldBy(String kind, Encoding... possible) {
    if (encoding == null) {
      return withEncoding(possible[0]);
    }
    if (!List.of(possible).contains(encoding)) {
      throw UtraException.badInput(
          kind
              + " cannot hold "
              + encoding.id()
              + (encoding.bigEndian() ? ", as it is little-endian" : ""),
          "write "
              + Stream.of(possible).map(Encoding::id).collect(Collectors.joining(" or "))
              + ", or name a ."
              + encoding.id()
              + " file");
    }
    return this;
  }

  public Encoding requireEncoding(String name) {
    if (encoding == null) {
      throw unknownFormat(name);
    }
    return encoding;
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

  /** With no exponent, and no fraction if it is whole. */
  public static String plainHz(double hz) {
    return BigDecimal.valueOf(hz).stripTrailingZeros().toPlainString();
  }

  public OptionalDouble frequencyHz() {
    return centreFrequencyHz == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(centreFrequencyHz);
  }
}
