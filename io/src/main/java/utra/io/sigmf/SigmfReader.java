package utra.io.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.IoFailures;
import utra.io.samples.Encoding;
import utra.io.samples.Opening;
import utra.io.samples.ReadRequest;
import utra.io.samples.RecordingLimits;
import utra.io.samples.SignalFacts;

/**
 * Reads SigMF metadata as a stream, keeping only the fields that bear on the samples. A feature
 * that would change their meaning, and that is not honoured, is refused.
 */
final class SigmfReader {
  private static final String DATATYPE = "core:datatype";
  private static final String SAMPLE_RATE = "core:sample_rate";
  private static final String FREQUENCY = "core:frequency";
  private static final String CHANNELS = "core:num_channels";
  private static final String DATASET = "core:dataset";
  private static final String METADATA_ONLY = "core:metadata_only";
  private static final String TRAILING_BYTES = "core:trailing_bytes";
  private static final String HEADER_BYTES = "core:header_bytes";
  private static final String OFFSET = "core:offset";
  private static final String START = "core:sample_start";
  private static final String GLOBAL_INDEX = "core:global_index";
  private static final String DATETIME = "core:datetime";
  private static final String SHA512 = "core:sha512";
  private static final Set<String> KEPT =
      Set.of(
          DATATYPE,
          SAMPLE_RATE,
          FREQUENCY,
          CHANNELS,
          DATASET,
          METADATA_ONLY,
          TRAILING_BYTES,
          HEADER_BYTES,
          OFFSET,
          START,
          GLOBAL_INDEX,
          DATETIME,
          SHA512,
          RecorderNotes.ENDED_EARLY,
          RecorderNotes.SIMULATED,
          "name",
          "optional");

  /** Field names are not pooled, as a file may have millions of them. */
  static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxDocumentLength(RecordingLimits.METADATA_BYTES)
                  .maxNestingDepth(RecordingLimits.METADATA_NESTING)
                  .maxStringLength(RecordingLimits.METADATA_STRING_CHARS)
                  .build())
          .build();

  /** Far above any file, and low enough that no position overflows. */
  private static final double HIGHEST_COUNT = 0x1p62;

  private final Path path;
  private final JsonParser json;
  private final List<Segment> captures = new ArrayList<>();
  private final Overruns overruns = new Overruns();
  private @Nullable Map<String, Object> global;

  /** One of the metadata's captures. Its frequency is a number, text or not stated. */
  record Segment(
      long start,
      long headerBytes,
      @Nullable Object frequency,
      Optional<BigInteger> globalIndex,
      Optional<String> datetime) {
    static final Segment WHOLE = new Segment(0, 0, null, Optional.empty(), Optional.empty());
  }

  private SigmfReader(Path path, JsonParser json) {
    this.path = path;
    this.json = json;
  }

  static SigmfReader read(Path path) {
    return read(path, InputFiles.open(path), InputFiles.size(path));
  }

  /** Closes the stream. */
  static SigmfReader read(Path path, InputStream stream, long bytes) {
    try (InputStream in = stream;
        JsonParser json = JSON.createParser(in)) {
      if (bytes > RecordingLimits.METADATA_BYTES) {
        throw broken(
            path, "is over the limit of " + (RecordingLimits.METADATA_BYTES >> 20) + " MiB");
      }
      SigmfReader reader = new SigmfReader(path, json);
      reader.readDocument();
      return reader;
    } catch (StreamConstraintsException e) {
      throw pastLimit(path, e);
    } catch (JsonProcessingException e) {
      throw broken(path, "is not valid JSON" + place(e.getLocation()) + " (" + gist(e) + ")");
    } catch (CharConversionException e) {
      throw broken(path, "is not JSON text");
    } catch (IOException e) {
      throw IoFailures.reading(FileNames.quoted(path), e);
    }
  }

  static UtraException pastLimit(Path path, StreamConstraintsException e) {
    String limit = String.valueOf(e.getOriginalMessage()).replaceFirst(", from `.*", ")");
    return broken(path, "is past a limit: " + limit);
  }

  /** There is at least one. */
  List<Segment> captures() {
    return captures.isEmpty() ? List.of(Segment.WHOLE) : captures;
  }

  Overruns overruns() {
    return overruns;
  }

  /** What the metadata's sample indices call the file's first sample. */
  long firstSampleIndex() {
    return count(OFFSET, global(OFFSET), 0);
  }

  long channels() {
    long channels = count(CHANNELS, global(CHANNELS), 1);
    if (channels == 0) {
      throw broken(path, "has " + CHANNELS + " 0");
    }
    return channels;
  }

  long trailingBytes() {
    return count(TRAILING_BYTES, global(TRAILING_BYTES), 0);
  }

  Optional<String> dataset() {
    return Optional.ofNullable(global(DATASET))
        .map(Object::toString)
        .filter(name -> !name.isEmpty());
  }

  Optional<String> sha512() {
    return Optional.ofNullable(global(SHA512)).map(Object::toString).filter(sum -> !sum.isEmpty());
  }

  private long count(String field, @Nullable Object value, long usual) {
    if (value == null) {
      return usual;
    }
    if (value instanceof Double number
        && number >= 0
        && number <= HIGHEST_COUNT
        && number == Math.rint(number)) {
      return number.longValue();
    }
    throw broken(
        path, "has " + field + " " + shown(value) + ", which is no whole number from 0 up");
  }

  private void readDocument() throws IOException {
    if (json.nextToken() == null) {
      throw broken(path, "is empty");
    }
    require(JsonToken.START_OBJECT, "a JSON object");
    Set<String> seen = new HashSet<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String section = json.currentName();
      if (section.matches("global|captures") && !seen.add(section)) {
        throw repeated(section);
      }
      json.nextToken();
      switch (section) {
        case "global" -> global = readObject();
        case "captures" -> readCaptures();
        case "annotations" -> overruns.read(json);
        default -> json.skipChildren();
      }
    }
    if (json.nextToken() != null) {
      throw broken(path, "goes on after its end" + place(json.currentTokenLocation()));
    }
    if (!"false".equals(Objects.requireNonNullElse(global(METADATA_ONLY), "false"))) {
      throw refusal("comes with no samples (" + METADATA_ONLY + ")", "name a whole recording");
    }
  }

  private UtraException repeated(String field) {
    return broken(path, "has " + field + " twice, again" + place(json.currentTokenLocation()));
  }

  private Map<String, Object> readObject() throws IOException {
    require(JsonToken.START_OBJECT, "a JSON object");
    Map<String, Object> fields = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken value = json.nextToken();
      if (value == JsonToken.VALUE_NULL) {
        continue;
      }
      if (name.equals("core:extensions")) {
        readExtensions();
      } else if (KEPT.contains(name)) {
        if (fields.containsKey(name)) {
          throw repeated(name);
        }
        fields.put(name, valueOf(name, value));
      }
      json.skipChildren();
    }
    return fields;
  }

  /** An index that counts from 1970 has more digits than a double. */
  private Object valueOf(String name, JsonToken value) throws IOException {
    if (name.equals(GLOBAL_INDEX) && value == JsonToken.VALUE_NUMBER_INT) {
      return json.getBigIntegerValue();
    }
    return value.isNumeric() ? (Object) json.getDoubleValue() : json.getText();
  }

  /** Empty for what is no whole number, as the samples can be read without it. */
  private static Optional<BigInteger> index(Object value) {
    if (value instanceof Double number
        && Math.abs(number) < 0x1p53
        && number == Math.rint(number)) {
      return Optional.of(BigInteger.valueOf(number.longValue()));
    }
    return value instanceof BigInteger exact ? Optional.of(exact) : Optional.empty();
  }

  private void readExtensions() throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      return; // Before SigMF 1.0 this was a map of names to versions.
    }
    require(JsonToken.START_ARRAY, "a list of extensions");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      Map<String, Object> extension = readObject();
      if ("false".equals(extension.get("optional"))) {
        throw unsupported(
            "needs the extension " + shown(extension.get("name")),
            "mark it as optional if it leaves the samples as they are");
      }
    }
  }

  private void readCaptures() throws IOException {
    require(JsonToken.START_ARRAY, "a list of captures");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      Map<String, Object> capture = readObject();
      if (captures.size() == RecordingLimits.CAPTURES) {
        throw broken(path, "has more than the limit of " + RecordingLimits.CAPTURES + " captures");
      }
      Segment last = captures.isEmpty() ? Segment.WHOLE : captures.get(captures.size() - 1);
      long start = count(START, capture.get(START), last.start());
      if (start < last.start()) {
        throw broken(path, "has captures out of order" + place(json.currentTokenLocation()));
      }
      Object frequency = capture.get(FREQUENCY);
      captures.add(
          new Segment(
              start,
              count(HEADER_BYTES, capture.get(HEADER_BYTES), 0),
              frequency instanceof String
                  ? shown(frequency)
                  : frequency != null ? frequency : last.frequency(),
              Optional.ofNullable(capture.get(GLOBAL_INDEX)).flatMap(SigmfReader::index),
              Optional.ofNullable(capture.get(DATETIME)).map(Object::toString)));
    }
  }

  /** A field that a flag overrides may hold anything, here and below. */
  Encoding encoding(Opening input) {
    Object datatype = global(DATATYPE);
    Optional<Encoding> stated = Encoding.named(String.valueOf(datatype));
    Encoding given = input.given().encoding();
    if (given != null || stated.isPresent()) {
      return input.encoding(stated.or(() -> Optional.ofNullable(given)).orElseThrow());
    }
    if (datatype == null) {
      throw refusal("has no " + DATATYPE, "add it, or give --format");
    }
    if (datatype.toString().matches("r[fiu]\\d+(_[lb]e)?")) {
      throw refusal(
          "holds real samples (" + shown(datatype) + "), where I and Q are needed",
          "record complex samples, or give --format if I and Q take turns in it");
    }
    throw unsupported("has " + DATATYPE + " " + shown(datatype), "mend it, or give --format");
  }

  /** 0 if none is stated. */
  double sampleRateHz(ReadRequest given) {
    Object rate = global(SAMPLE_RATE);
    if (rate instanceof Double hz && SignalFacts.isSampleRate(hz)) {
      return hz;
    }
    if (rate == null || given.sampleRateHz() != null) {
      return 0;
    }
    String fault = rate instanceof Double ? "is outside 1 to 1e12" : "is text, not a number";
    throw refusal(
        "has " + SAMPLE_RATE + " " + shown(rate) + ", which " + fault,
        "give it, as in --rate 15.36M");
  }

  /** 0 if none is stated, which is also the usual way to say baseband. */
  double frequencyHz(Segment capture, Opening input) {
    if (capture.frequency() instanceof String text) {
      throw refusal(
          "has " + FREQUENCY + " " + text + ", which is text, not a number",
          "give it, as in --freq 1.9GHz");
    }
    double hz = capture.frequency() instanceof Double stated ? stated : 0;
    if (hz != 0 && !SignalFacts.isRadioFrequency(hz)) {
      input.warn(FREQUENCY + " " + shown(hz) + " is no carrier in Hz, and is ignored; give --freq");
    }
    return hz;
  }

  @Nullable Object global(String field) {
    if (global == null) {
      throw broken(path, "has no \"global\" object");
    }
    return global.get(field);
  }

  private void require(JsonToken token, String what) {
    if (json.currentToken() != token) {
      throw broken(path, "should have " + what + place(json.currentTokenLocation()));
    }
  }

  private static String shown(@Nullable Object value) {
    String text = String.valueOf(value);
    if (value instanceof Double) {
      return text.replaceFirst("\\.0$", "");
    }
    return FileNames.excerpt(text);
  }

  private static String place(@Nullable JsonLocation location) {
    return location == null ? "" : " at line " + location.getLineNr();
  }

  /** Jackson's first clause; the rest is advice for programmers. */
  private static String gist(JsonProcessingException e) {
    return String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(: | \\().*", "");
  }

  private UtraException unsupported(String feature, String cure) {
    return refusal(feature + ", which is not supported", cure);
  }

  UtraException refusal(String problem, String cure) {
    return UtraException.badInput(FileNames.quoted(path) + " " + problem, cure);
  }

  private static UtraException broken(Path path, String problem) {
    return UtraException.badInput(
        "the metadata " + FileNames.quoted(path) + " " + problem,
        "mend it, or move it away and name the .sigmf-data file with --format and --rate");
  }
}
