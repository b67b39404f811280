package utra.io.sigmf;

import static utra.io.sigmf.SigmfFaults.shown;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.io.samples.Encoding;
import utra.io.samples.Opening;
import utra.io.samples.ReadRequest;
import utra.io.samples.SignalFacts;

/** What the fields of SigMF metadata say of the samples. Each is checked when it is asked for. */
final class SigmfMetadata {
  static final String DATATYPE = "core:datatype";
  static final String SAMPLE_RATE = "core:sample_rate";
  static final String CHANNELS = "core:num_channels";
  static final String DATASET = "core:dataset";
  static final String TRAILING_BYTES = "core:trailing_bytes";
  static final String OFFSET = "core:offset";
  static final String SHA512 = "core:sha512";
  static final String FREQUENCY = "core:frequency";

  private final SigmfFaults faults;
  private final Map<String, Object> global;
  private final List<Segment> captures;
  private final Overruns overruns;

  /** One of the metadata's captures. Its frequency is a number, text or not stated. */
  record Segment(
      long start,
      long headerBytes,
      @Nullable Object frequency,
      Optional<BigInteger> globalIndex,
      Optional<String> datetime) {
    static final Segment WHOLE = new Segment(0, 0, null, Optional.empty(), Optional.empty());
  }

  SigmfMetadata(
      SigmfFaults faults, Map<String, Object> global, List<Segment> captures, Overruns overruns) {
    this.faults = faults;
    this.global = global;
    this.captures = captures.isEmpty() ? List.of(Segment.WHOLE) : captures;
    this.overruns = overruns;
  }

  /** There is at least one. */
  List<Segment> captures() {
    return captures;
  }

  Overruns overruns() {
    return overruns;
  }

  /** What the metadata's sample indices call the file's first sample. */
  long firstSampleIndex() {
    return faults.count(OFFSET, global.get(OFFSET), 0);
  }

  long channels() {
    long channels = faults.count(CHANNELS, global.get(CHANNELS), 1);
    if (channels == 0) {
      throw faults.broken("has " + CHANNELS + " 0");
    }
    return channels;
  }

  long trailingBytes() {
    return faults.count(TRAILING_BYTES, global.get(TRAILING_BYTES), 0);
  }

  Optional<String> dataset() {
    return Optional.ofNullable(global.get(DATASET))
        .map(Object::toString)
        .filter(name -> !name.isEmpty());
  }

  Optional<String> sha512() {
    return Optional.ofNullable(global.get(SHA512))
        .map(Object::toString)
        .filter(sum -> !sum.isEmpty());
  }

  /** A field that a flag overrides may hold anything, here and below. */
  Encoding encoding(Opening input) {
    Object datatype = global.get(DATATYPE);
    Optional<Encoding> stated = Encoding.named(String.valueOf(datatype));
    Encoding given = input.given().encoding();
    if (given != null || stated.isPresent()) {
      return input.encoding(stated.or(() -> Optional.ofNullable(given)).orElseThrow());
    }
    if (datatype == null) {
      throw faults.refusal("has no " + DATATYPE, "add it, or give --format");
    }
    if (datatype.toString().matches("r[fiu]\\d+(_[lb]e)?")) {
      throw faults.refusal(
          "holds real samples (" + shown(datatype) + "), where I and Q are needed",
          "record complex samples, or give --format if I and Q take turns in it");
    }
    throw faults.unsupported(
        "has " + DATATYPE + " " + shown(datatype), "mend it, or give --format");
  }

  /** 0 if none is stated. */
  double sampleRateHz(ReadRequest given) {
    Object rate = global.get(SAMPLE_RATE);
    if (rate instanceof Double hz && SignalFacts.isSampleRate(hz)) {
      return hz;
    }
    if (rate == null || given.sampleRateHz() != null) {
      return 0;
    }
    String fault = rate instanceof Double ? "is outside 1 to 1e12" : "is text, not a number";
    throw faults.refusal(
        "has " + SAMPLE_RATE + " " + shown(rate) + ", which " + fault,
        "give it, as in --rate 15.36M");
  }

  /** 0 if none is stated, which is also the usual way to say baseband. */
  double frequencyHz(Segment capture, Opening input) {
    if (capture.frequency() instanceof String text) {
      throw faults.refusal(
          "has " + FREQUENCY + " " + text + ", which is text, not a number",
          "give it, as in --freq 1.9GHz");
    }
    double hz = capture.frequency() instanceof Double stated ? stated : 0;
    if (hz != 0 && !SignalFacts.isRadioFrequency(hz)) {
      input.warn(FREQUENCY + " " + shown(hz) + " is no carrier in Hz, and is ignored; give --freq");
    }
    return hz;
  }

  /** A number or a text; null if the field is absent. */
  @Nullable Object global(String field) {
    return global.get(field);
  }

  UtraException refusal(String problem, String cure) {
    return faults.refusal(problem, cure);
  }
}
