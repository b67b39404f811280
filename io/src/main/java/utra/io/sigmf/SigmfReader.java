package utra.io.sigmf;

import static utra.io.sigmf.SigmfFaults.shown;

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
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.IoFailures;
import utra.io.samples.RecordingLimits;
import utra.io.sigmf.SigmfMetadata.Segment;

/**
 * Reads SigMF metadata as a stream, keeping only the fields that bear on the samples. A feature
 * that would change their meaning, and that is not honoured, is refused.
 */
final class SigmfReader {
  private static final String METADATA_ONLY = "core:metadata_only";
  private static final String HEADER_BYTES = "core:header_bytes";
  private static final String START = "core:sample_start";
  private static final String GLOBAL_INDEX = "core:global_index";
  private static final String DATETIME = "core:datetime";
  private static final Set<String> KEPT =
      Set.of(
          SigmfMetadata.DATATYPE,
          SigmfMetadata.SAMPLE_RATE,
          SigmfMetadata.FREQUENCY,
          SigmfMetadata.CHANNELS,
          SigmfMetadata.DATASET,
          METADATA_ONLY,
          SigmfMetadata.TRAILING_BYTES,
          HEADER_BYTES,
          SigmfMetadata.OFFSET,
          START,
          GLOBAL_INDEX,
          DATETIME,
          SigmfMetadata.SHA512,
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

  private final SigmfFaults faults;
  private final JsonParser json;
  private final List<Segment> captures = new ArrayList<>();
  private final Overruns overruns = new Overruns();

  private SigmfReader(SigmfFaults faults, JsonParser json) {
    this.faults = faults;
    this.json = json;
  }

  static SigmfMetadata read(Path path) {
    return read(path, InputFiles.open(path), InputFiles.size(path));
  }

  /** Closes the stream. */
  static SigmfMetadata read(Path path, InputStream stream, long bytes) {
    SigmfFaults faults = new SigmfFaults(path);
    try (InputStream in = stream;
        JsonParser json = JSON.createParser(in)) {
      if (bytes > RecordingLimits.METADATA_BYTES) {
        throw faults.broken(
            "is over the limit of " + (RecordingLimits.METADATA_BYTES >> 20) + " MiB");
      }
      return new SigmfReader(faults, json).readDocument();
    } catch (StreamConstraintsException e) {
      throw pastLimit(path, e);
    } catch (JsonProcessingException e) {
      throw faults.broken("is not valid JSON" + place(e.getLocation()) + " (" + gist(e) + ")");
    } catch (CharConversionException e) {
      throw faults.broken("is not JSON text");
    } catch (IOException e) {
      throw IoFailures.reading(FileNames.quoted(path), e);
    }
  }

  static UtraException pastLimit(Path path, StreamConstraintsException e) {
    String limit = String.valueOf(e.getOriginalMessage()).replaceFirst(", from `.*", ")");
    return new SigmfFaults(path).broken("is past a limit: " + limit);
  }

  private SigmfMetadata readDocument() throws IOException {
    if (json.nextToken() == null) {
      throw faults.broken("is empty");
    }
    require(JsonToken.START_OBJECT, "a JSON object");
    Map<String, Object> global = null;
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
      throw faults.broken("goes on after its end" + place(json.currentTokenLocation()));
    }
    if (global == null) {
      throw faults.broken("has no \"global\" object");
    }
    if (!"false".equals(global.getOrDefault(METADATA_ONLY, "false"))) {
      throw faults.refusal(
          "comes with no samples (" + METADATA_ONLY + ")", "name a whole recording");
    }
    return new SigmfMetadata(faults, global, captures, overruns);
  }

  private UtraException repeated(String field) {
    return faults.broken("has " + field + " twice, again" + place(json.currentTokenLocation()));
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
        throw faults.unsupported(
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
        throw faults.broken("has more than the limit of " + RecordingLimits.CAPTURES + " captures");
      }
      Segment last = captures.isEmpty() ? Segment.WHOLE : captures.get(captures.size() - 1);
      long start = faults.count(START, capture.get(START), last.start());
      if (start < last.start()) {
        throw faults.broken("has captures out of order" + place(json.currentTokenLocation()));
      }
      Object frequency = capture.get(SigmfMetadata.FREQUENCY);
      captures.add(
          new Segment(
              start,
              faults.count(HEADER_BYTES, capture.get(HEADER_BYTES), 0),
              frequency instanceof String
                  ? shown(frequency)
                  : frequency != null ? frequency : last.frequency(),
              Optional.ofNullable(capture.get(GLOBAL_INDEX)).flatMap(SigmfReader::index),
              Optional.ofNullable(capture.get(DATETIME)).map(Object::toString)));
    }
  }

  private void require(JsonToken token, String what) {
    if (json.currentToken() != token) {
      throw faults.broken("should have " + what + place(json.currentTokenLocation()));
    }
  }

  private static String place(@Nullable JsonLocation location) {
    return location == null ? "" : " at line " + location.getLineNr();
  }

  /** Jackson's first clause; the rest is advice for programmers. */
  private static String gist(JsonProcessingException e) {
    return String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(: | \\().*", "");
  }
}
