package utra.io.samples;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import utra.io.file.FileNames;

/** The rate, frequency and format that gqrx, SDR#, SDR++ and rtl_433 put in a file's name. */
public record NameFacts(
    @Nullable Double sampleRateHz, @Nullable Double frequencyHz, @Nullable Encoding encoding) {

  private static final Pattern GQRX =
      Pattern.compile("gqrx_\\d{8}_\\d{6}_(\\d{1,12})_(\\d{1,10})_fc");
  private static final Pattern QUANTITY =
      Pattern.compile("(?<![a-z\\d.,])(\\d{1,12}(?:\\.\\d{1,9})?)([kmg]?)(hz|sps|)(?![a-z\\d])");

  /** In {@code cell_7_68Msps} the rate may be 7.68 or 68. The end of a date is no such doubt. */
  private static final Pattern SPLIT_RATE = Pattern.compile("(?:^|[a-z][-_ ])\\d\\d?_\\d+msps");

  /** A lower figure in a name is more likely a bandwidth or a rate. */
  private static final double LOWEST_CARRIER_HZ = 100e6;

  private static final double LOWEST_RATE_HZ = 100e3;

  /** Other programs' extensions. */
  private static final Map<String, String> ALIASES =
      Map.ofEntries(
          entry("cfile", "cf32"),
          entry("fc32", "cf32"),
          entry("fc64", "cf64"),
          entry("sc16", "cs16"),
          entry("sc8", "cs8"),
          entry("c16", "cs16"),
          entry("c8", "cs8"),
          entry("iqw", "cf32"),
          entry("complex16s", "cs8"),
          entry("complex16u", "cu8"),
          entry("complex32s", "cs16"));

  public static NameFacts of(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    Matcher gqrx = GQRX.matcher(name);
    if (gqrx.find()) {
      return new NameFacts(
          only(List.of(Double.valueOf(gqrx.group(2))), LOWEST_RATE_HZ),
          only(List.of(Double.valueOf(gqrx.group(1))), SignalFacts.LOWEST_FREQUENCY_HZ),
          Encoding.CF32);
    }
    Map<String, List<Double>> byUnit = new HashMap<>();
    for (Matcher found = QUANTITY.matcher(name); found.find(); ) {
      String prefix = found.group(2);
      int exponent = prefix.isEmpty() ? 0 : 3 * ("kmg".indexOf(prefix) + 1);
      byUnit
          .computeIfAbsent(
              found.group(3).isEmpty() ? prefix : found.group(3), u -> new ArrayList<>())
          .add(new BigDecimal(found.group(1)).scaleByPowerOfTen(exponent).doubleValue());
    }
    if (SPLIT_RATE.matcher(name).find()) {
      byUnit.put("sps", List.of());
    }
    // To rtl_433 a bare M is the frequency and a bare k the rate. Alone, either may be anything.
    boolean bareRate = !byUnit.containsKey("sps") && byUnit.containsKey("m");
    boolean bareCarrier =
        !byUnit.containsKey("hz") && (byUnit.containsKey("k") || byUnit.containsKey("sps"));
    return new NameFacts(
        only(byUnit.getOrDefault(bareRate ? "k" : "sps", List.of()), LOWEST_RATE_HZ),
        only(byUnit.getOrDefault(bareCarrier ? "m" : "hz", List.of()), LOWEST_CARRIER_HZ),
        null);
  }

  private static @Nullable Double only(List<Double> values, double lowestHz) {
    List<Double> likely =
        values.stream().filter(hz -> hz >= lowestHz && hz <= SignalFacts.HIGHEST_HZ).toList();
    return likely.size() == 1 ? likely.get(0) : null;
  }

  /** The encoding of a raw file with this name. */
  public static Optional<Encoding> impliedEncoding(Path path) {
    String extension = FileNames.extension(path);
    return Encoding.named(ALIASES.getOrDefault(extension, extension));
  }

  /** The rate that a reader takes from this name. */
  public static Optional<Double> impliedRateHz(Path path) {
    return Optional.ofNullable(of(path).sampleRateHz());
  }
}
