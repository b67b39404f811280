package utra.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.OptionalInt;
import utra.rx.result.ChannelPath;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;

/** A search result for programs: one line. A value that is not known is left out. */
final class SearchJson {
  private final JsonGenerator json;

  private SearchJson(JsonGenerator json) {
    this.json = json;
  }

  static String render(SearchResult result, boolean withSignalTime) {
    return JsonLine.of(json -> new SearchJson(json).result(result, withSignalTime));
  }

  private void result(SearchResult result, boolean withSignalTime) throws IOException {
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

  private void number(String field, double value, int places) throws IOException {
    JsonLine.number(json, field, value, places);
  }
}
