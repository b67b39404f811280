package utra.io.cellfile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import utra.core.plan.Origin;

/**
 * The keys of one table of a description, from a file or from Java's builders, each with where it
 * was written. A value is a Boolean, a Long, a Double, a String, a table, or a List of these. It is
 * immutable.
 */
public class KeyTable {
  /** A key's value, and where it was written. */
  public record Entry(Object value, Origin origin) {}

  private final Origin origin;
  private final Map<String, Entry> entries;

  public KeyTable(Origin origin, Map<String, Entry> entries) {
    this.origin = origin;
    this.entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  static KeyTable of(TomlTable toml, Origin origin) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Map.Entry<String, Object> entry : toml.entrySet()) {
      TomlPosition position = toml.inputPositionOf(List.of(entry.getKey()));
      Origin place = position == null ? origin : new Origin(origin.file(), position.line());
      entries.put(entry.getKey(), new Entry(value(entry.getValue(), place), place));
    }
    return new KeyTable(origin, entries);
  }

  public Origin origin() {
    return origin;
  }

  /** In the order in which they were written. */
  public Map<String, Entry> entries() {
    return entries;
  }

  /** The first key that is none of these. */
  protected Optional<String> keyOutside(List<String> known) {
    return entries.keySet().stream().filter(key -> !known.contains(key)).findFirst();
  }

  private static Object value(Object toml, Origin origin) {
    if (toml instanceof TomlArray array) {
      return IntStream.range(0, array.size())
          .mapToObj(
              i -> value(array.get(i), new Origin(origin.file(), array.inputPositionOf(i).line())))
          .toList();
    }
    return toml instanceof TomlTable table ? of(table, origin) : toml;
  }
}
