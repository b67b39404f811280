package utra.io.recording;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import utra.core.SampleFormat;

/** Makes SigMF 1.2 metadata. It holds no date, so equal settings give equal files. */
final class SigmfWriter {
  private SigmfWriter() {}

  static String datatype(SampleFormat format) {
    return switch (format) {
      case CS8 -> "ci8";
      case CU8 -> "cu8";
      case CS16 -> "ci16_le";
      case CF32 -> "cf32_le";
    };
  }

  static byte[] metadata(SignalFacts facts, String name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeObjectFieldStart("global");
      json.writeStringField("core:datatype", datatype(facts.requireFormat(name)));
      writeHz(json, "core:sample_rate", facts.requireSampleRateHz(name));
      json.writeStringField("core:version", "1.2.0");
      json.writeStringField("core:recorder", "utra");
      if (facts.description() != null) {
        json.writeStringField("core:description", facts.description());
      }
      json.writeEndObject();
      json.writeArrayFieldStart("captures");
      json.writeStartObject();
      json.writeNumberField("core:sample_start", 0);
      if (facts.centreFrequencyHz() != null) {
        writeHz(json, "core:frequency", facts.centreFrequencyHz());
      }
      json.writeEndObject();
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void writeHz(JsonGenerator json, String field, double hz) throws IOException {
    json.writeFieldName(field);
    json.writeNumber(BigDecimal.valueOf(hz).stripTrailingZeros().toPlainString());
  }
}
