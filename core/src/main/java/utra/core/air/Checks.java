package utra.core.air;

import java.math.BigDecimal;
import utra.core.UtraException;

/** Range checks whose messages name the value and what would do. */
public final class Checks {
  private Checks() {}

  /** Both limits are allowed. */
  public static void requireInRange(String name, long value, long min, long max) {
    if (value < min || value > max) {
      throw outOfRange(name, Long.toString(value), Long.toString(min), Long.toString(max));
    }
  }

  /** Both limits are allowed, and NaN is not. */
  public static void requireInRange(String name, double value, double min, double max) {
    if (Double.isNaN(value) || value < min || value > max) {
      throw outOfRange(name, plain(value), plain(min), plain(max));
    }
  }

  /** A number as a user would type it: 12, 0.5 or 61.44. */
  public static String plain(double value) {
    boolean ordinary = value == 0 || (Math.abs(value) > 1e-7 && Math.abs(value) < 1e15);
    return ordinary
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private static UtraException outOfRange(String name, String value, String min, String max) {
    return UtraException.badInput(
        name + " " + value + " is out of range", "use a value from " + min + " to " + max);
  }
}
