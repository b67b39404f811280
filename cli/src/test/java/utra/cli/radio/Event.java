package utra.cli.radio;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** One line of the log of the emulator or the mock module. Radio 0 is that program itself. */
public record Event(double seconds, int radio, String kind, Map<String, String> fields) {
  static Event parse(String line) {
    String[] words = line.split(" ", -1);
    Map<String, String> fields = new HashMap<>();
    for (int i = 3; i < words.length; i++) {
      String[] pair = words[i].split("=", 2);
      fields.put(pair[0], pair[pair.length - 1]);
    }
    return new Event(Double.parseDouble(words[0]), Integer.parseInt(words[1]), words[2], fields);
  }

  public String text(String field) {
    return Objects.requireNonNull(fields.get(field), () -> this + " has no " + field);
  }

  public double decimal(String field) {
    return Double.parseDouble(text(field));
  }

  public long number(String field) {
    return Long.parseLong(text(field));
  }

  boolean isRequest(String name) {
    return kind.equals("request") && text("name").equals(name);
  }

  /** All that the host put on the bus for a request, with none of the reply. */
  String asSent() {
    if (!kind.equals("request")) {
      return kind;
    }
    String payload = text("type").equals("40") ? text("data") : "";
    return String.join(" ", text("name"), text("value"), text("index"), text("length"), payload)
        .strip();
  }
}
