package utra.io.samples;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import utra.io.file.FileNames;

/** Finds the sample rate and the centre among named numbers, such as an analyser saves. */
public final class HeaderFacts {
  /** In text, a lower rate is in a unit that was left out. */
  public static final double LOWEST_TEXT_RATE_HZ = 1e4;

  /** These match a name's letters and digits, in lower case. */
  private static final Pattern RATE =
      Pattern.compile("(ch1)?(fs|samp(l|le|ling)?(rate|freq|frequency)|clock)(hz)?");

  private static final Pattern INTERVAL = Pattern.compile("xdelta");
  private static final Pattern CENTRE =
      Pattern.compile("(ch1)?(fc|cfrequency|(input|center|centre)(center|freq|frequency))(hz)?");

  /** Tektronix's name for the centre. Anywhere but beside its rate, it may mean anything. */
  private static final String BARE_CENTRE = "frequency";

  /** A name, perhaps a unit in brackets, a separator, a number, perhaps a unit, and a remark. */
  private static final Pattern LINE =
      Pattern.compile(
          "\\W*+(?<name>\\p{Alpha}[\\w -]{0,40}?) *(?:[\\[(](?<before>[\\w/]{1,5})[\\])])?"
              + "[\"'\\s,;:=|]++\\+?(?<number>\\d[\\d.,' ]{0,40}+(?:[eE][+-]?\\d{1,3})?)"
              + "[\"'\\s,;|]*+(?<after>[\\p{Alpha}µ][\\p{Alpha}/]{0,4}\\b)?"
              + "[\"'\\s,;|]*+(?:[#\\p{L}].*)?");

  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(([.,])\\d{3})(\\2\\d{3})+");

  /** Six digits of an interval are this near to the truth. Fewer may be exact, as 1e-7 is. */
  private static final double WIDEST_DOUBT = 5e-6;

  private final double lowestRateHz;
  private final List<Fact> rates = new ArrayList<>();
  private final List<Fact> centres = new ArrayList<>();
  private final List<Fact> bareCentres = new ArrayList<>();
  private final List<String> coarseIntervals = new ArrayList<>();

  /** Of several, those of the lowest rank count. */
  public record Fact(String name, double hz, long rank) {}

  public HeaderFacts(double lowestRateHz) {
    this.lowestRateHz = lowestRateHz;
  }

  /** The roundest rate that has this interval, as far as a float or a double can tell. */
  public static double rateOf(double intervalSeconds) {
    return rateOf(intervalSeconds, (float) intervalSeconds == intervalSeconds ? 0x1p-24 : 0);
  }

  private static double rateOf(double intervalSeconds, double relativeDoubt) {
    double hz = 1 / intervalSeconds;
    for (int digits = 1; Double.isFinite(hz) && digits < 12; digits++) {
      double round = new BigDecimal(hz).round(new MathContext(digits)).doubleValue();
      if (Math.abs(round - hz) <= relativeDoubt * hz) {
        return round;
      }
    }
    return Math.rint(1e3 * hz) / 1e3;
  }

  /** A number in Hz, or in seconds. */
  public void add(String name, double value, long rank) {
    String key = key(name);
    keep(key, new Fact(name, INTERVAL.matcher(key).matches() ? rateOf(value) : value, rank));
  }

  /** A line such as "XDelta, 1.3e-7", "Ch1_Clock[Hz];7680000" or "sample_rate=7.68 MHz". */
  public void addLine(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return;
    }
    String name = parts.group("name");
    String digits = parts.group("number").replaceAll("[' ]|,[, ]*$", "");
    String unit = parts.group(parts.group("before") == null ? "after" : "before");
    BigDecimal number;
    try {
      number =
          new BigDecimal(
                  GROUPED.matcher(digits).matches()
                      ? digits.replaceAll("[.,]", "")
                      : digits.replace(',', '.'))
              .scaleByPowerOfTen(unit == null ? 0 : exponentOf(unit));
    } catch (NumberFormatException e) {
      return; // A date, or a list.
    }
    String key = key(name);
    double hz = INTERVAL.matcher(key).matches() ? printedRate(number) : number.doubleValue();
    keep(key, new Fact(name, hz, 0));
  }

  private double printedRate(BigDecimal intervalSeconds) {
    double doubt = intervalSeconds.ulp().doubleValue() / intervalSeconds.doubleValue() / 2;
    double hz = rateOf(intervalSeconds.doubleValue(), Math.min(doubt, WIDEST_DOUBT));
    if (doubt > WIDEST_DOUBT && hz % 1000 != 0) {
      coarseIntervals.add(intervalSeconds.toString());
    }
    return hz;
  }

  private static int exponentOf(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("(hz|sps|sa?/s)$", "")) {
      case "k" -> 3;
      case "m" -> 6;
      case "g" -> 9;
      case "ms" -> -3;
      case "us", "µs" -> -6;
      case "ns" -> -9;
      default -> 0;
    };
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d]", "");
  }

  private void keep(String key, Fact fact) {
    if (RATE.matcher(key).matches() || INTERVAL.matcher(key).matches()) {
      if (fact.hz() >= lowestRateHz && SignalFacts.isSampleRate(fact.hz())) {
        rates.add(fact);
      }
    } else if (SignalFacts.isRadioFrequency(fact.hz())) {
      if (CENTRE.matcher(key).matches()) {
        centres.add(fact);
      } else if (key.equals(BARE_CENTRE)) {
        bareCentres.add(fact);
      }
    }
  }

  /** Empty if none is stated, or if several disagree. */
  public Optional<Fact> rate() {
    return agreed(rates);
  }

  public Optional<Fact> centre() {
    boolean tektronix =
        rates.stream().anyMatch(rate -> key(rate.name()).equals("samplingfrequency"));
    return agreed(centres.isEmpty() && tektronix ? bareCentres : centres);
  }

  /** A whole number is preferred, since an interval gives its rate only nearly. */
  private static Optional<Fact> agreed(List<Fact> facts) {
    return facts.stream()
        .min(Comparator.comparingLong(Fact::rank).thenComparing(fact -> fact.hz() % 1 != 0))
        .filter(
            best ->
                facts.stream()
                    .filter(other -> other.rank() == best.rank())
                    .allMatch(other -> Math.abs(other.hz() / best.hz() - 1) <= WIDEST_DOUBT));
  }

  /** Tells the input what was found. */
  public void state(Opening input) {
    input.state(rate().map(Fact::hz).orElse(0.0), centre().map(Fact::hz).orElse(0.0));
    if (input.given().sampleRateHz() != null || rates.isEmpty()) {
      return;
    }
    if (rate().isEmpty() && !input.isRateInName()) {
      throw input.refusal(
          "states several sample rates, one of them as " + FileNames.excerpt(rates.get(0).name()),
          "give the right one with --rate");
    }
    if (!coarseIntervals.isEmpty()) {
      input.warn(
          "the sample rate is taken from an XDelta of only a few digits, "
              + coarseIntervals.get(0)
              + "; if a spreadsheet has rounded it, give --rate");
    }
  }
}
