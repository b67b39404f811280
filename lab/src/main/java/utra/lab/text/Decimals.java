package utra.lab.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalInt;
import utra.core.air.Checks;

/** Numbers as text: the same in every locale, with no exponent and no negative zero. */
public final class Decimals {
  private Decimals() {}

  /** With just so many places; empty if the value is not finite. */
  public static String fixed(double value, int places) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString()
        : "";
  }

  /** As {@link #fixed}, without the zeros at the end of the fraction. */
  public static String upTo(double value, int places) {
    return fixed(value, places).replaceFirst("\\.0*$|(\\.\\d*[1-9])0+$", "$1");
  }

  /** Empty if there is none. */
  public static String whole(OptionalInt value) {
    return value.isPresent() ? Integer.toString(value.getAsInt()) : "";
  }

  /** As a user would type it: 12, 0.5 or 61.44. */
  public static String plain(double value) {
    return Checks.plain(value);
  }

  public static String duration(double seconds) {
    return seconds < 1 ? upTo(seconds * 1e3, 1) + " ms" : upTo(seconds, 2) + " s";
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
