package utra.sdr.soapy;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import utra.core.UtraException;

/**
 * The KEY=VALUE list after {@code soapy:}, with the keys that are ours taken out.
 *
 * @param pairs those for SoapySDR and the module
 * @param timed whether a transmitter may use the device's timestamps
 */
record DeviceArguments(
    Map<String, String> pairs,
    int channel,
    Optional<String> antenna,
    Optional<String> clock,
    boolean timed) {
  /** In any case of letters: a module would pass by {@code Antenna=} without a word. */
  private static final Set<String> OUR_KEYS = Set.of("channel", "antenna", "clock", "timed");

  static DeviceArguments parse(String text) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : text.split(",", -1)) {
      int equals = pair.indexOf('=');
      String key = pair.substring(0, Math.max(equals, 0)).strip();
      if (!key.isEmpty()) {
        String lower = key.toLowerCase(Locale.ROOT);
        pairs.put(OUR_KEYS.contains(lower) ? lower : key, pair.substring(equals + 1).strip());
      } else if (!pair.isBlank()) {
        throw UtraException.badInput(
            "'" + pair + "' is not KEY=VALUE", "write it like soapy:driver=lime,serial=1D3AC");
      }
    }
    String channel = take(pairs, "channel", "\\d{1,2}", "a number from 0").orElse("0");
    String timed = take(pairs, "timed", "(?i)true|false", "true or false").orElse("true");
    Optional<String> antenna = take(pairs, "antenna", ".+", "a port's name");
    Optional<String> clock = take(pairs, "clock", ".+", "a clock source, such as external");
    return new DeviceArguments(
        Collections.unmodifiableMap(pairs),
        Integer.parseInt(channel),
        antenna,
        clock,
        Boolean.parseBoolean(timed));
  }

  String forModule() {
    return forModule(Map.of());
  }

  /** With those of the defaults that the user has not given. */
  String forModule(Map<String, String> defaults) {
    Map<String, String> all = new LinkedHashMap<>(pairs);
    defaults.forEach(all::putIfAbsent);
    return all.entrySet().stream().map(Object::toString).collect(joining(","));
  }

  /** The key that gives one radio's address, if a driver is named too. */
  Optional<String> addressKey() {
    return Stream.of("uri", "hostname", "addr")
        .filter(key -> pairs.containsKey("driver") && !pairs.getOrDefault(key, "").isEmpty())
        .findFirst();
  }

  private static Optional<String> take(
      Map<String, String> pairs, String key, String pattern, String wanted) {
    String value = pairs.remove(key);
    if (value != null && !value.matches(pattern)) {
      throw UtraException.badInput("'" + key + "=" + value + "' does not fit", "give " + wanted);
    }
    return Optional.ofNullable(value);
  }
}
