package utra.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import utra.lab.radios.Inventory;
import utra.sdr.RadioInfo;

/** A list of radios, for people and for programs. */
public final class DeviceReports {
  private DeviceReports() {}

  /** Without the problems, which go to stderr. */
  public static List<String> text(Inventory found) {
    if (found.radios().isEmpty()) {
      return found.problems().isEmpty()
          ? List.of(
              "No radio was found. Check that its cable carries data.",
              "Any radio but a HackRF needs SoapySDR 0.8 and its own module.")
          : List.of("No radio can be used.");
    }
    List<String> lines = new ArrayList<>();
    for (RadioInfo radio : found.radios()) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.add(radio.name() + ": --device " + shellWord(radio.spec()));
      int width = radio.details().keySet().stream().mapToInt(String::length).max().orElse(0);
      radio
          .details()
          .forEach(
              (key, value) -> lines.add("  " + key + " ".repeat(width + 2 - key.length()) + value));
    }
    return lines;
  }

  /** One line. The keys of the details are in snake case, as all others are. */
  public static String json(Inventory found) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeArrayFieldStart("radios");
      for (RadioInfo radio : found.radios()) {
        json.writeStartObject();
        json.writeStringField("device", radio.spec());
        json.writeStringField("name", radio.name());
        json.writeObjectFieldStart("details");
        for (Map.Entry<String, String> detail : radio.details().entrySet()) {
          String key = detail.getKey().toLowerCase(Locale.ROOT).replace(' ', '_');
          json.writeStringField(key, detail.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeFieldName("problems");
      json.writeArray(found.problems().toArray(String[]::new), 0, found.problems().size());
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** The text comes from the device, and is there to be pasted into a command. */
  private static String shellWord(String text) {
    return text.matches("[\\w:=,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
