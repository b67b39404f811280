package utra.io.cellfile;

import java.util.List;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import utra.core.air.Checks;

/** A cell file as it is being written. */
final class TomlText {
  private final StringBuilder text = new StringBuilder();

  static String quoted(String value) {
    return "\"" + Toml.tomlEscape(value) + "\"";
  }

  static String list(List<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(", ", "[", "]"));
  }

  TomlText line(String line) {
    text.append(line).append('\n');
    return this;
  }

  TomlText table(String header) {
    return line("").line(header);
  }

  /** The value is TOML already. */
  TomlText raw(String key, String value) {
    return line(key + " = " + value);
  }

  TomlText text(String key, String value) {
    return raw(key, quoted(value));
  }

  /** With every digit, so that it reads back the same. */
  TomlText number(String key, double value) {
    return raw(key, Checks.plain(value));
  }

  TomlText flag(String key, boolean value) {
    return raw(key, Boolean.toString(value));
  }

  /** A run of more than three is written as a range. */
  TomlText integers(String key, List<Integer> values) {
    boolean run = values.size() > 3 && values.get(values.size() - 1) < 10_000;
    for (int i = 1; run && i < values.size(); i++) {
      run = values.get(i) == values.get(0) + i;
    }
    return run
        ? text(key, values.get(0) + "-" + values.get(values.size() - 1))
        : raw(key, list(values));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
