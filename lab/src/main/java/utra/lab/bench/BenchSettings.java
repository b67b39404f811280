package utra.lab.bench;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import utra.core.ImportedTables;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.lab.ue.UeTraits;

/** The keys of {@code sim:KEY=VALUE,...}. */
final class BenchSettings {
  private enum Key {
    UE("on", "off"),
    UE_SENSITIVITY_DBM(-100, -130, -20),
    UE_OFFSET_HZ(0, -20_000, 20_000),
    UE_STEP_DB(Double.NaN, -10, 20),
    UE_EVM_PERCENT(2, 0, 50),
    UE_POWER_ERROR_DB(0, -40, 40),
    UE_DELAY_CHIPS(0, -2560, 2560),
    UE_SIGNATURE(Double.NaN, 0, 15),
    LOSS_DB(0, 0, 100),
    PACE("fast", "real"),
    SEED(1, 0, 1e15);

    /** A key that takes a word has that word's index as its value. */
    private final String words;

    private final double usual;
    private final double least;
    private final double most;

    Key(double usual, double least, double most) {
      words = "";
      this.usual = usual;
      this.least = least;
      this.most = most;
    }

    Key(String usualWord, String otherWord) {
      words = usualWord + " or " + otherWord;
      usual = 0;
      least = 0;
      most = 1;
    }

    String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isWhole() {
      return this == SEED || this == UE_SIGNATURE;
    }

    String range() {
      String span = Checks.plain(least) + " to " + Checks.plain(most);
      return words.isEmpty() ? (isWhole() ? "a whole number from " : "") + span : words;
    }

    double parse(String text) {
      double value = Double.NaN;
      if (!words.isEmpty()) {
        value = List.of(words.split(" or ", -1)).indexOf(text);
      } else if (text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?")) {
        value = Double.parseDouble(text);
      }
      if (!(value >= least && value <= most) || (isWhole() && value != Math.rint(value))) {
        throw UtraException.badInput(
            "the simulated bench's " + id() + " cannot be '" + text + "'", "use " + range());
      }
      return value;
    }
  }

  private final ImportedTables tables;
  private final Map<Key, Double> values = new EnumMap<>(Key.class);
  private final Map<String, String> given = new LinkedHashMap<>();

  /** Takes what follows the colon. */
  BenchSettings(String keys, ImportedTables tables) {
    this.tables = tables;
    for (String pair : keys.toLowerCase(Locale.ROOT).split(",", -1)) {
      if (!pair.isBlank()) {
        String[] sides = pair.split("=", 2);
        put(key(sides[0].strip()), sides.length > 1 ? sides[1].strip() : "");
      }
    }
  }

  /** The keys that were given, in their order. */
  Map<String, String> given() {
    return given;
  }

  /** The standard's codes that the user has imported, which a UE has too. */
  ImportedTables tables() {
    return tables;
  }

  boolean hasUe() {
    return value(Key.UE) == 0;
  }

  boolean keepsPace() {
    return value(Key.PACE) == 1;
  }

  double lossDb() {
    return value(Key.LOSS_DB);
  }

  long seed() {
    return (long) value(Key.SEED);
  }

  UeTraits ue() {
    return new UeTraits(
        value(Key.UE_SENSITIVITY_DBM),
        value(Key.UE_OFFSET_HZ),
        DoubleStream.of(value(Key.UE_STEP_DB)).filter(Double::isFinite).findAny(),
        value(Key.UE_EVM_PERCENT),
        value(Key.UE_POWER_ERROR_DB),
        value(Key.UE_DELAY_CHIPS),
        DoubleStream.of(value(Key.UE_SIGNATURE))
            .filter(Double::isFinite)
            .mapToInt(signature -> (int) signature)
            .findAny());
  }

  private double value(Key key) {
    return values.getOrDefault(key, key.usual);
  }

  private void put(Key key, String text) {
    double value = key.parse(text);
    if (values.containsKey(key) && value(key) != value) {
      throw UtraException.badInput(
          "the simulated bench's " + key.id() + " has two values", "keep one of them");
    }
    values.put(key, value);
    given.put(key.id(), text);
  }

  private static Key key(String id) {
    List<String> known = Arrays.stream(Key.values()).map(Key::id).toList();
    if (!known.contains(id)) {
      throw UtraException.badInput(
          "the simulated bench has no key '" + id + "'", "use " + String.join(", ", known));
    }
    return Key.values()[known.indexOf(id)];
  }
}
