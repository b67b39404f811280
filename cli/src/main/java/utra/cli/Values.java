package utra.cli;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.core.plan.ChannelModel;
import utra.core.plan.Propagation;
import utra.dsp.channel.Tap;
import utra.io.samples.Encoding;
import utra.io.toml.TypedValues;
import utra.io.toml.Unit;

/** Reads the values of options. The libraries check their ranges. */
final class Values {
  /** Stands for stdin or stdout. */
  static final Path STANDARD_STREAM = Path.of("-");

  /** No option takes thousandths, so m is mega too. */
  private static final String PREFIXES = "kmg";

  private static final String A_NUMBER = "a number that fits here";
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d{1,2})?) *([kmg]?)(.*)");

  private static final List<Choice<?>> CHOICES =
      List.of(
          new Choice<>(Mode.class, Mode::id),
          new Choice<>(Edition.class, Edition::id),
          new Choice<>(SampleFormat.class, SampleFormat::id),
          new Choice<>(Propagation.class, Propagation::id));

  private Values() {}

  /** An enum whose constants the user names by their ids. */
  private record Choice<T extends Enum<T>>(Class<T> type, Function<T, String> id) {
    void register(CommandLine line) {
      line.registerConverter(type, text -> choice(text, type.getEnumConstants(), id));
    }

    List<String> ids() {
      return Stream.of(type.getEnumConstants()).map(id).toList();
    }
  }

  /** What may be typed for an option of this type, if there is a list of it. */
  static Optional<List<String>> choices(Class<?> type) {
    if (type == Encoding.class) {
      return Optional.of(Encoding.USUAL_IDS);
    }
    return CHOICES.stream().filter(choice -> choice.type() == type).findAny().map(Choice::ids);
  }

  static void register(CommandLine line) {
    CHOICES.forEach(choice -> choice.register(line));
    line.registerConverter(Integer.class, text -> (int) whole(text, Integer.MAX_VALUE))
        .registerConverter(Long.class, text -> whole(text, Long.MAX_VALUE))
        .registerConverter(Encoding.class, Values::encoding)
        .registerConverter(Path.class, Values::path);
  }

  /** A frequency or a sample rate. */
  static final class Hertz implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return prefixed(text, "hz|s/s|sps|s", "15.36e6, 15.36M or 1.9GHz").doubleValue();
    }
  }

  /** A ratio. */
  static final class Decibels implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return inUnit(text, Unit.DB)
          .or(() -> inUnit(text, Unit.DBFS))
          .orElseThrow(() -> misfit(text, A_NUMBER, "12 or 12.5dB"))
          .doubleValue();
    }
  }

  /** A level. */
  static final class Dbm implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, Unit.DBM, "-80 or -62.5dBm").doubleValue();
    }
  }

  /** A time. */
  static final class Seconds implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return inUnit(text, Unit.SECONDS)
          .orElseThrow(() -> misfit(text, "a time", "30, 2.5s, 500ms, 10min or 1h"))
          .doubleValue();
    }
  }

  /** A crystal's error. */
  static final class Ppm implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, Unit.PPM, "20 or 2.5ppm").doubleValue();
    }
  }

  /** The values of a sweep. */
  record Steps(List<Double> values) {
    static List<Double> joined(List<Steps> all) {
      return all.stream().flatMap(steps -> steps.values().stream()).toList();
    }
  }

  /** Ratios, and ranges of them as FIRST:STEP:LAST, with commas between. */
  static final class DecibelList implements ITypeConverter<Steps> {
    private static final int MOST = 1000;

    /** 0:2,5:10 is two ranges, or one with a step of 2.5. */
    private static final Pattern COMMA_IN_STEP =
        Pattern.compile("(?:^|,)[^,:]*+:[^,:]*+(?<=\\d),\\d[^,:]*+:[^,:]*+(?:,|$)");

    @Override
    public Steps convert(String text) {
      if (COMMA_IN_STEP.matcher(text).find()) {
        throw UtraException.badInput(
            "'" + text + "' may have a decimal comma",
            "write a decimal point, or give each range its step, as in 0:1:2,5:1:10");
      }
      List<Double> values = new ArrayList<>();
      for (String item : text.split(",", -1)) {
        List<BigDecimal> parts =
            Stream.of(item.split(":", -1))
                .map(part -> number(part, Unit.DB, "1,2.5 or -3:0.5:0"))
                .toList();
        BigDecimal step = parts.size() == 3 ? parts.get(1) : BigDecimal.ONE;
        BigDecimal last = parts.get(parts.size() - 1);
        if (parts.size() > 3 || step.signum() <= 0 || last.compareTo(parts.get(0)) < 0) {
          throw UtraException.badInput(
              "'" + item + "' is no rising range", "write it like -3:0.5:0, with no decimal comma");
        }
        for (BigDecimal db = parts.get(0); db.compareTo(last) <= 0; db = db.add(step)) {
          values.add(db.doubleValue());
          Checks.requireInRange("number of points", values.size(), 1, MOST);
        }
      }
      return new Steps(values);
    }
  }

  /** An angle. */
  static final class Degrees implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, Unit.DEGREES, "3 or 2.5deg").doubleValue();
    }
  }

  /** A speed. */
  static final class Speed implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, Unit.KMH, "3 or 120km/h").doubleValue();
    }
  }

  /** A delay. */
  static final class Microseconds implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text, Unit.US, "0.976 or 20us").doubleValue();
    }
  }

  /** A path's delay, power and phase. */
  static final class FixedPath implements ITypeConverter<Tap> {
    @Override
    public Tap convert(String text) {
      String[] parts = text.split(":", 3);
      double delayUs = new Microseconds().convert(parts[0]);
      double powerDb = parts.length > 1 ? new Decibels().convert(parts[1]) : 0;
      double degrees = parts.length > 2 ? new Degrees().convert(parts[2]) : 0;
      Checks.requireInRange("delay in microseconds", delayUs, 0, ChannelModel.MAX_TAP_DELAY_US);
      Checks.requireInRange("power in dB", powerDb, -150, 20);
      Checks.requireInRange("phase in degrees", degrees, -360, 360);
      return new Tap(delayUs / 1e6, powerDb, Math.toRadians(degrees));
    }
  }

  private static BigDecimal number(String text, Unit unit, String examples) {
    return inUnit(text, unit).orElseThrow(() -> misfit(text, A_NUMBER, examples));
  }

  /** As in a cell file, but with no comma, which separates the values of a list here. */
  private static Optional<BigDecimal> inUnit(String text, Unit unit) {
    return text.contains(",")
        ? Optional.empty()
        : TypedValues.number(text, unit).filter(number -> Double.isFinite(number.doubleValue()));
  }

  private static UtraException misfit(String text, String wanted, String examples) {
    return text.contains(",")
        ? UtraException.badInput(
            "'" + text + "' has a comma",
            "write a decimal point and no other mark, as in " + examples)
        : UtraException.badInput("'" + text + "' is not " + wanted, "write it like " + examples);
  }

  /** With k, M or G. In decimal, so that 15.36M is exactly 15360000. */
  private static BigDecimal prefixed(String text, String units, String examples) {
    Matcher parts = NUMBER.matcher(TypedValues.folded(text));
    if (!parts.matches() || !parts.group(3).matches("|" + units)) {
      throw misfit(text, A_NUMBER, examples);
    }
    int thousands = parts.group(2).isEmpty() ? 0 : PREFIXES.indexOf(parts.group(2)) + 1;
    return new BigDecimal(parts.group(1)).scaleByPowerOfTen(3 * thousands);
  }

  private static long whole(String text, long limit) {
    BigDecimal value = prefixed(text, "", "8");
    if (value.stripTrailingZeros().scale() > 0) {
      throw UtraException.badInput("'" + text + "' is not a whole number", "round it");
    }
    if (value.abs().compareTo(BigDecimal.valueOf(limit)) > 0) {
      throw UtraException.badInput("'" + text + "' is out of range", "--help gives the range");
    }
    return value.longValueExact();
  }

  private static <T> T choice(String text, T[] choices, Function<T, String> id) {
    for (T choice : choices) {
      if (id.apply(choice).equalsIgnoreCase(TypedValues.plain(text))) {
        return choice;
      }
    }
    throw unsupported(text, Arrays.stream(choices).map(id).toList());
  }

  private static Encoding encoding(String text) {
    return Encoding.named(text).orElseThrow(() -> unsupported(text, Encoding.USUAL_IDS));
  }

  private static UtraException unsupported(String text, List<String> ids) {
    return UtraException.badInput(
        "'" + text + "' is not supported", "use one of " + String.join(", ", ids));
  }

  private static Path path(String text) {
    if (text.isEmpty()) {
      throw UtraException.badInput("is an empty name", "name a file, or - for a pipe");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw UtraException.badInput(
          "'" + text + "' is no file name here", "rename the file, or use a UTF-8 locale");
    }
  }
}
