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
import java.util.Map;
import utra.core.SampleSink;
import utra.io.file.FileNames;
import utra.io.samples.CaptureNotes;
import utra.io.samples.Encoding;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;
import utra.io.samples.StreamSink;

/** Writes a SigMF 1.2 pair. Only a capture has a date, so equal settings give equal files. */
public final class SigmfWriter implements RecordingFormat {
  @Override
  public List<Path> files(Path path) {
    return List.of(FileNames.withExtension(path, META), FileNames.withExtension(path, DATA));
  }

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts =
        given.heldBy(
            "SigMF", Encoding.CF32, Encoding.CS16, Encoding.CS16BE, Encoding.CS8, Encoding.CU8);
    return StreamSink.open(
        FileNames.withExtension(path, DATA),
        facts,
        files ->
            files.write(
                FileNames.withExtension(path, META),
                () -> metadata(facts, FileNames.quoted(path))));
  }

  private static String datatype(Encoding encoding) {
    return switch (encoding.delivered()) {
      case CS8 -> "ci8";
      case CU8 -> "cu8";
      case CS16 -> encoding.bigEndian() ? "ci16_be" : "ci16_le";
      case CF32 -> "cf32_le";
    };
  }

  private static byte[] metadata(SignalFacts facts, String name) {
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
      if (capture != null) {
        writeRadio(json, capture);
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
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      if (capture != null) {
        writeOverruns(json, capture);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void writeRadio(JsonGenerator json, CaptureNotes capture) throws IOException {
    json.writeStringField("core:hw", capture.hardware());
    json.writeArrayFieldStart("core:extensions");
    json.writeStartObject();
    json.writeStringField("name", "utra");
    json.writeStringField("version", "1.0.0");
    json.writeBooleanField("optional", true);
    json.writeEndObject();
    json.writeEndArray();
    json.writeObjectFieldStart("utra:radio");
    for (Map.Entry<String, String> setting : capture.settings().entrySet()) {
      json.writeStringField(setting.getKey(), setting.getValue());
    }
    json.writeEndObject();
  }

  private static void writeOverruns(JsonGenerator json, CaptureNotes capture) throws IOException {
    for (CaptureNotes.Overrun overrun : capture.overruns()) {
      json.writeStartObject();
      json.writeNumberField("core:sample_start", overrun.firstSample());
      json.writeNumberField("core:sample_count", overrun.samples());
      json.writeStringField("core:label", "overrun");
      json.writeStringField("core:comment", "Samples were lost here, and zeros stand in for them.");
      json.writeEndObject();
    }
  }

  private static void writeHz(JsonGenerator json, String field, double hz) throws IOException {
    json.writeFieldName(field);
    json.writeNumber(SignalFacts.plainHz(hz));
  }
}
