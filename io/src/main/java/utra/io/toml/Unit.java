package utra.io.toml;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The unit of a key's or an option's numbers, and the others that convert to it exactly. */
@SuppressWarnings("ImmutableEnumChecker") // The maps cannot be changed.
public enum Unit {
  NONE(""),
  DB("dB"),
  DBM("dBm"),
  DBFS("dBFS"),
  HZ("Hz", prefixed("hz"), SmallM.REFUSED),
  MHZ("MHz", prefixed("hz"), SmallM.REFUSED),
  SECONDS("s", times(), SmallM.AS_LISTED),
  MS("ms", times(), SmallM.AS_LISTED),
  US("us", times(), SmallM.AS_LISTED),
  CHIPS("chips", "chip"),
  FRAMES("frames", "frame"),
  BITS("bits", "bit"),
  DEGREES("deg", "degree", "degrees", "°"),
  KMH("kmh", "km/h", "kph"),
  PPM("ppm"),
  // No key has these, as a key's name picks the first unit with its symbol.
  OPTION_DB("dB", "dbfs"),
  OPTION_HZ("Hz", prefixed("hz", "s/s", "sps", "s"), SmallM.AS_LISTED),
  OPTION_COUNT("", prefixed(), SmallM.AS_LISTED);

  /**
   * Spellings are listed in lower case, so m and mHz are mega. No option takes thousandths of a
   * hertz, but a key's offset or Doppler shift might, so there a typed m or mHz is refused.
   */
  enum SmallM {
    AS_LISTED,
    REFUSED
  }

  private final String symbol;
  private final Map<String, Double> sizes;
  private final SmallM smallM;

  Unit(String symbol, String... synonyms) {
    this(
        symbol,
        Arrays.stream(synonyms).collect(Collectors.toMap(name -> name, name -> 1.0)),
        SmallM.AS_LISTED);
  }

  Unit(String symbol, Map<String, Double> sizes, SmallM smallM) {
    this.symbol = symbol;
    this.sizes = Map.copyOf(sizes);
    this.smallM = smallM;
  }

  /** With k, M or G, each of which may also stand alone. */
  private static Map<String, Double> prefixed(String... units) {
    Map<String, Double> prefixes = Map.of("", 1.0, "k", 1e3, "m", 1e6, "g", 1e9);
    Map<String, Double> sizes = new HashMap<>(prefixes);
    for (String unit : units) {
      prefixes.forEach((prefix, size) -> sizes.put(prefix + unit, size));
    }
    return sizes;
  }

  private static Map<String, Double> times() {
    return Map.of(
        "ns", 1.0, "us", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "second", 1e9, "seconds",
        1e9, "min", 60e9, "h", 3600e9);
  }

  /** A key's last word is its unit. */
  public static Unit of(String key) {
    String last = key.substring(key.lastIndexOf('_') + 1);
    return Arrays.stream(values())
        .filter(unit -> unit.symbol.equalsIgnoreCase(last))
        .findFirst()
        .orElse(NONE);
  }

  /** As a message writes it. */
  String symbol() {
    return symbol;
  }

  SmallM smallM() {
    return smallM;
  }

  /** Empty if the typed unit, which is in lower case, measures something else. */
  Optional<BigDecimal> convert(BigDecimal number, String typed) {
    String own = symbol.toLowerCase(Locale.ROOT);
    if (typed.isEmpty() || typed.equals(own)) {
      return Optional.of(number);
    }
    // The own unit's size is a power of ten, so the quotient ends.
    BigDecimal ownSize = BigDecimal.valueOf(sizes.getOrDefault(own, 1.0));
    return Optional.ofNullable(sizes.get(typed))
        .map(size -> number.multiply(BigDecimal.valueOf(size)).divide(ownSize));
  }
}
