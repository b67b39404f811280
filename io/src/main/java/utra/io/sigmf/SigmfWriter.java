package utra.io.sigmf;

import static utra.io.sigmf.SigmfRecording.DATA;
import static utra.io.sigmf.SigmfRecording.META;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import utra.core.SampleGap;
import utra.core.SampleSink;
import utra.io.file.FileNames;
import utra.io.samples.CaptureNotes;
import utra.io.samples.Encoding;
import utra.io.samples.InPlaceSink;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;
import utra.io.samples.StreamSink;

/** Writes a SigMF 1.2 pair. Only a capture has a date, so equal settings give equal files. */
public final class SigmfWriter implements RecordingFormat {
  private static final String NOT_CLOSED =
      "the recording was not closed, so its last overruns may not be marked";

  @Override
  public List<Path> files(Path path) {
    return List.of(FileNames.withExtension(path, META), FileNames.withExtension(path, DATA));
  }

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts =
        given.heldBy(
            "SigMF", Encoding.CF32, Encoding.CS16, Encoding.CS16BE, Encoding.CS8, Encoding.CU8);
    if (InPlaceSink.suits(facts, files(path))) {
      return inPlace(path, facts);
    }
    OptionalLong anyLength = OptionalLong.of(Long.MAX_VALUE);
    return StreamSink.open(
        FileNames.withExtension(path, DATA),
        facts,
        files ->
            files.write(
                FileNames.withExtension(path, META),
                () -> metadata(facts, FileNames.quoted(path), anyLength)));
  }

  /** For samples that cannot be made again, in an encoding that SigMF holds. */
  public static InPlaceSink inPlace(Path path, SignalFacts facts) {
    return InPlaceSink.pair(
        path,
        FileNames.withExtension(path, DATA),
        facts,
        new InPlaceSink.Description(
            FileNames.withExtension(path, META),
            samples -> metadata(facts, FileNames.quoted(path), samples)));
  }

  private static String datatype(Encoding encoding) {
    return switch (encoding.delivered()) {
      case CS8 -> "ci8";
      case CU8 -> "cu8";
      case CS16 -> encoding.bigEndian() ? "ci16_be" : "ci16_le";
      case CF32 -> "cf32_le";
    };
  }

  /** {@code samples} is empty while more may come. */
  private static byte[] metadata(SignalFacts facts, String name, OptionalLong samples) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeObjectFieldStart("global");
      json.writeStringField("core:datatype", datatype(facts.requireEncoding(name)));
      writeHz(json, "core:sample_rate", facts.requireSampleRateHz(name));
      json.writeStringField("core:version", "1.2.0");
      json.writeStringField("core:recorder", "utra");
      if (facts.description() != null) {
        json.writeStringField("core:description", facts.description());
      }
      CaptureNotes capture = facts.capture();
      long length = samples.orElse(Long.MAX_VALUE);
      List<SampleGap> gaps =
          facts.gaps().stream().filter(gap -> gap.firstSample() < length).toList();
      if (capture == null && !gaps.stream().allMatch(SampleGap::exact)) {
        writeExtension(json);
      }
      if (capture != null) {
        writeRadio(json, capture);
        Optional<String> ending = samples.isEmpty() ? Optional.of(NOT_CLOSED) : capture.failure();
        if (ending.isPresent()) {
          json.writeStringField(RecorderNotes.ENDED_EARLY, ending.get());
        }
      }
      json.writeEndObject();
      json.writeArrayFieldStart("captures");
      json.writeStartObject();
      json.writeNumberField("core:sample_start", 0);
      if (facts.centreFrequencyHz() != null) {
        writeHz(json, "core:frequency", facts.centreFrequencyHz());
      }
      if (capture != null) {
        json.writeStringField(
            "core:datetime", capture.start().truncatedTo(ChronoUnit.MILLIS).toString());
      }
      json.writeEndObject();
      writeJumps(json, gaps, facts);
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      writeOverruns(json, capture != null ? capture.overruns() : Overruns.marking(gaps), length);
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A capture for each gap whose samples are left out. */
  private static void writeJumps(JsonGenerator json, List<SampleGap> gaps, SignalFacts facts)
      throws IOException {
    long leftOut = 0;
    for (SampleGap gap : gaps) {
      if (gap.lostSamples() > gap.zeros()) {
        leftOut = Math.min(SigmfGaps.FAR, leftOut + gap.lostSamples() - gap.zeros());
        json.writeStartObject();
        json.writeNumberField("core:sample_start", gap.firstSample());
        json.writeNumberField("core:global_index", gap.firstSample() + leftOut);
        if (facts.centreFrequencyHz() != null) {
          writeHz(json, "core:frequency", facts.centreFrequencyHz());
        }
        json.writeEndObject();
      }
    }
  }

  private static void writeExtension(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("core:extensions");
    json.writeStartObject();
    json.writeStringField("name", "utra");
    json.writeStringField("version", "1.0.0");
    json.writeBooleanField("optional", true);
    json.writeEndObject();
    json.writeEndArray();
  }

  private static void writeRadio(JsonGenerator json, CaptureNotes capture) throws IOException {
    json.writeStringField("core:hw", capture.hardware());
    writeExtension(json);
    if (capture.isSimulated()) {
      json.writeBooleanField(RecorderNotes.SIMULATED, true);
    }
    json.writeObjectFieldStart("utra:radio");
    for (Map.Entry<String, String> setting : capture.settings().entrySet()) {
      json.writeStringField(setting.getKey(), setting.getValue());
    }
    json.writeEndObject();
  }

  private static void writeOverruns(
      JsonGenerator json, List<CaptureNotes.Overrun> overruns, long samples) throws IOException {
    for (CaptureNotes.Overrun overrun : overruns) {
      long held = Math.min(overrun.samples(), samples - overrun.firstSample());
      if (overrun.firstSample() >= samples) {
        continue;
      }
      json.writeStartObject();
      json.writeNumberField("core:sample_start", overrun.firstSample());
      json.writeNumberField("core:sample_count", held);
      json.writeStringField("core:label", Overruns.LABEL);
      if (overrun.length() != CaptureNotes.Length.COUNTED) {
        json.writeStringField(Overruns.LENGTH, overrun.length().name().toLowerCase(Locale.ROOT));
      }
      json.writeStringField("core:comment", comment(overrun));
      json.writeEndObject();
    }
  }

  private static String comment(CaptureNotes.Overrun overrun) {
    return (overrun.samples() > 0
            ? "Samples were lost here, and zeros stand in for them."
            : "Samples were lost here.")
        + switch (overrun.length()) {
          case COUNTED -> "";
          case ESTIMATED -> " Their number is estimated, so the timing may shift here.";
          case UNKNOWN -> " Their number is not known, so the timing breaks here.";
        };
  }

  private static void writeHz(JsonGenerator json, String field, double hz) throws IOException {
    json.writeFieldName(field);
    json.writeNumber(SignalFacts.plainHz(hz));
  }
}
