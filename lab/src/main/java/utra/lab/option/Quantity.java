package utra.lab.option;

import java.math.BigDecimal;
import java.util.Optional;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.io.toml.TypedValues;
import utra.io.toml.Unit;

/** What an option's number measures. */
public enum Quantity {
  /** A frequency or a sample rate. */
  HERTZ(Unit.OPTION_HZ, "15.36e6, 15.36M or 1.9GHz"),
  COUNT(Unit.OPTION_COUNT, "8"),
  /** A ratio, or a level against full scale. */
  DECIBELS(Unit.OPTION_DB, "12 or 12.5dB"),
  /** One number of a sweep's list. */
  SWEPT_DECIBELS(Unit.DB, "1,2.5 or -3:0.5:0"),
  DBM(Unit.DBM, "-80 or -62.5dBm"),
  SECONDS(Unit.SECONDS, "30, 2.5s, 500ms, 10min or 1h"),
  MICROSECONDS(Unit.US, "0.976 or 20us"),
  PPM(Unit.PPM, "20 or 2.5ppm"),
  DEGREES(Unit.DEGREES, "3 or 2.5deg"),
  KMH(Unit.KMH, "3 or 120km/h");

  private final Unit unit;
  private final String examples;

  Quantity(Unit unit, String examples) {
    this.unit = unit;
    this.examples = examples;
  }

  /**
   * In decimal, so that 15.36M is exactly 15360000. It has no comma, which separates the values of
   * an option's list.
   *
   * @throws UtraException with examples, if it is no finite number of this quantity
   */
  public BigDecimal parse(String text) {
    if (text.contains(",")) {
      throw UtraException.badInput(
          "'" + text + "' has a comma",
          "write a decimal point and no other mark, as in " + examples);
    }
    Optional<BigDecimal> number = TypedValues.number(text, unit, (problem, cure) -> misfit(text));
    return number.filter(n -> Double.isFinite(n.doubleValue())).orElseThrow(() -> misfit(text));
  }

  /** Refuses an option's value in the words that the libraries use. Both limits are allowed. */
  public static void requireInRange(String name, double value, double min, double max) {
    Checks.requireInRange(name, value, min, max);
  }

  /** For a value with a form of its own: in lower case, with plain spaces, hyphens and digits. */
  public static String folded(String text) {
    return TypedValues.folded(text);
  }

  private UtraException misfit(String text) {
    return UtraException.badInput(
        "'" + text + "' is not " + (this == SECONDS ? "a time" : "a number that fits here"),
        "write it like " + examples);
  }
}
