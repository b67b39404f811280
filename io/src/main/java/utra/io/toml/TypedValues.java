package utra.io.toml;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;

/** The one grammar of numbers, switches and words: in files, options and control lines. */
public final class TypedValues {
  private static final int MAX_NUMBER_CHARS = 400;
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]? ?(?=[.,]?\\d)(?:\\d{1,3}(?: \\d{3})+|[\\d_]*)(?:[.,][\\d_]*)?(?:e[+-]?\\d{1,3})?)"
              + " ?([\\p{L}°%][\\p{L}/]*|)");
  private static final Pattern RADIX = Pattern.compile("0(?:x([\\da-f]+)|o([0-7]+)|b([01]+))");
  private static final Pattern THOUSANDS =
      Pattern.compile(
          "[+-]? ?[1-9]\\d{0,2},\\d{3}(?!\\d).*|.*\\d,\\d+[.,]\\d.*|.*\\d\\.\\d+,\\d.*");
  private static final Pattern STRAY_COMMA = Pattern.compile("\\d ?,");
  private static final Pattern MILLI = Pattern.compile("(?<!\\p{L})m(?:Hz)?\\h*$");
  private static final Map<String, Boolean> SWITCHES =
      Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);

  private TypedValues() {}

  /**
   * The value in the unit; empty if it is no number.
   *
   * @param refusal makes the error, from a problem and a cure, for a number that could be misread
   */
  public static Optional<BigDecimal> number(
      @Nullable Object value, Unit unit, BiFunction<String, String, UtraException> refusal) {
    if (value instanceof Number) {
      return Optional.of(new BigDecimal(value.toString()));
    }
    if (!(value instanceof String typed) || typed.length() > MAX_NUMBER_CHARS) {
      return Optional.empty();
    }
    String text = folded(typed);
    Matcher radix = RADIX.matcher(text.replace("_", ""));
    if (radix.matches()) {
      int base = radix.group(1) != null ? 16 : radix.group(2) != null ? 8 : 2;
      return Optional.of(new BigDecimal(new BigInteger(radix.group().substring(2), base)));
    }
    if (THOUSANDS.matcher(text).matches()) {
      throw refusal.apply(
          "has a comma in " + plain(typed) + ", which may be a decimal comma or mark thousands",
          "write a decimal point, and no other mark");
    }
    Matcher parts = NUMBER.matcher(text);
    if (!parts.matches()) {
      if (STRAY_COMMA.matcher(text).find()) {
        throw refusal.apply(
            "has a comma in " + plain(typed), "write one number, with a decimal point");
      }
      return Optional.empty();
    }
    if (unit.smallM() == Unit.SmallM.REFUSED && MILLI.matcher(typed).find()) {
      throw refusal.apply("has a small m, which may be milli or mega", "write MHz, or give Hz");
    }
    BigDecimal number = new BigDecimal(parts.group(1).replaceAll("[ _]", "").replace(',', '.'));
    String cure = unit == Unit.NONE ? "give a plain number" : "give it in " + unit.symbol();
    return Optional.of(
        unit.convert(number, parts.group(2))
            .orElseThrow(() -> refusal.apply("cannot take the unit of " + plain(typed), cure)));
  }

  /**
   * A table's cell, as programs print millions of them: with no unit and no marks between digits,
   * so a comma is always decimal. NaN and Inf are numbers. Empty if it is none.
   */
  public static OptionalDouble printed(String cell) {
    if (cell.isEmpty()) {
      return OptionalDouble.empty();
    }
    char last = cell.charAt(cell.length() - 1);
    if (last != '.' && (last < '0' || last > '9')) {
      return cell.matches("(?i)[+-]?(nan|inf(inity)?)")
          ? OptionalDouble.of(Double.NaN)
          : OptionalDouble.empty();
    }
    try {
      return OptionalDouble.of(Double.parseDouble(cell.replace(',', '.')));
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }

  /** Empty if the value is no switch. */
  public static Optional<Boolean> flag(@Nullable Object value) {
    return Optional.ofNullable(SWITCHES.get(folded(String.valueOf(value))));
  }

  /** With plain spaces and hyphens, composed accents, and no space at an end or beside another. */
  public static String plain(String typed) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < typed.length(); i++) {
      char c = typed.charAt(i);
      if (!isBlank(c)) {
        text.append(c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION ? '-' : c);
      } else if (Character.getType(c) != Character.FORMAT
          && !text.isEmpty()
          && text.charAt(text.length() - 1) != ' ') {
        text.append(' ');
      }
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC).strip();
  }

  /** As {@link #plain}, in lower case, and with one form of each digit and of the micro sign. */
  public static String folded(String typed) {
    StringBuilder text = new StringBuilder(plain(typed));
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // Not all of NFKC, which would read a raised digit as one more digit.
      if (c == 'µ' || (c >= '！' && c <= '～')) {
        text.setCharAt(i, Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC).charAt(0));
      }
    }
    return text.toString().toLowerCase(Locale.ROOT);
  }

  /** Spaces of any width, marks of no width such as the byte-order mark, and DOS's end of file. */
  static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == 0x1A;
  }
}
