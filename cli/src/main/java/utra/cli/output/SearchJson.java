package utra.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.OptionalInt;
import utra.rx.result.ChannelPath;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;

/** A search result for programs: one line. A value that is not known is left out. */
final class SearchJson {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonGenerator json;

  private SearchJson(JsonGenerator json) {
    this.json = json;
  }

  static String render(SearchResult result, boolean withSignalTime) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      new SearchJson(json).result(result, withSignalTime);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void result(SearchResult result, boolean withSignalTime) throws IOException {
    json.writeStartObject();
    if (withSignalTime) {
      number("signal_s", result.signalSeconds(), 6);
    }
    json.writeArrayFieldStart("cells");
    for (FoundCell cell : result.cells()) {
      cell(cell);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("warnings");
    for (String warning : result.warnings()) {
      json.writeString(warning);
    }
    json.writeEndArray();
    if (result.diagnosis().isPresent()) {
      json.writeStringField("diagnosis", result.diagnosis().get());
    }
    json.writeEndObject();
  }

  private void cell(FoundCell cell) throws IOException {
    json.writeStartObject();
    json.writeStringField("mode", cell.mode().id());
    json.writeNumberField("cell", cell.cell());
    number("cell_alternative", cell.cellAlternative());
    json.writeNumberField("code_group", cell.codeGroup());
    if (cell.edition().isPresent()) {
      json.writeStringField("edition", cell.edition().get().id());
    }
    number("sch_case", cell.schCase());
    number("timing_s", cell.timingSeconds(), 10);
    if (cell.sfnOdd().isPresent()) {
      json.writeBooleanField("sfn_odd", cell.sfnOdd().get());
    }
    number("freq_offset_hz", cell.frequencyOffsetHz(), 1);
    number("clock_ppm", cell.clockPpm().orElse(Double.NaN), 3);
    number("rscp_dbfs", cell.rscpDbfs(), 2);
    number("ec_io_db", cell.ecIoDb(), 2);
    json.writeBooleanField("iq_swapped", cell.iqSwapped());
    json.writeArrayFieldStart("paths");
    for (ChannelPath path : cell.paths()) {
      json.writeStartObject();
      number("delay_chips", path.delayChips(), 3);
      number("power_db", path.powerDb(), 2);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void number(String field, OptionalInt value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(field, value.getAsInt());
    }
  }

  /** Always with a point, so that a typed reader sees the same type in every report. */
  private void number(String field, double value, int places) throws IOException {
    if (Double.isFinite(value)) {
      String text = Decimals.upTo(value, places);
      json.writeFieldName(field);
      json.writeNumber(text.contains(".") ? text : text + ".0");
    }
  }
}
