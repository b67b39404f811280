package utra.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The shape of JSON, as a line for each field with its type: "cells[].sfn integer". */
final class JsonFields {
  /** A program picks by these fields' words, so the words are held too. */
  private static final Set<String> WORDS =
      Set.of("id", "mode", "edition", "type", "modulation", "block", "primitive", "self_test");

  private JsonFields() {}

  /** Every field in json/NAME.txt must be there, with its type. Others may have been added. */
  static void assertAsReleased(String name, List<JsonNode> reports) throws IOException {
    String file = "json/" + name + ".txt";
    SortedSet<String> fields = of(reports);
    Release.writeIfAsked(file, fields);
    List<String> released = Release.lines(file);
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(field -> !fields.contains(field)))
        .as("the released fields that %s has lost", name)
        .isEmpty();
  }

  /** The fields of an event start with its kind. */
  static SortedSet<String> of(List<JsonNode> reports) {
    SortedSet<String> fields = new TreeSet<>();
    reports.forEach(report -> addFields(report.path("event").asText(), report, fields));
    return fields;
  }

  private static void addFields(String path, JsonNode object, Set<String> fields) {
    for (var field : object.properties()) {
      String name = path.isEmpty() ? field.getKey() : path + "." + field.getKey();
      add(name, field.getValue(), fields);
      if (WORDS.contains(field.getKey())) {
        fields.add(name + " = " + field.getValue());
      }
    }
  }

  private static void add(String path, JsonNode value, Set<String> fields) {
    String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
    fields.add(path + " " + (value.isIntegralNumber() ? "integer" : type));
    if (value.isObject()) {
      addFields(path, value, fields);
    } else if (path.endsWith("warnings")) {
      // Warnings come and go with the machine's load, so only their type is held.
      assertThat(value).allMatch(JsonNode::isTextual);
    } else {
      value.forEach(element -> add(path + "[]", element, fields));
    }
  }
}
