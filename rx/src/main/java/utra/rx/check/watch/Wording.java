package utra.rx.check.watch;

import java.util.Locale;
import utra.rx.front.InputClock;

/** Puts levels into a line, and true times as the user's. */
public final class Wording {
  private Wording() {}

  public static String at(InputClock input, double trueSeconds) {
    return String.format(Locale.ROOT, "%.3f s", input.inputSeconds(Math.max(0, trueSeconds)));
  }

  public static String between(InputClock input, double fromSeconds, double toSeconds) {
    return "from " + at(input, fromSeconds) + " to " + at(input, toSeconds);
  }

  static String stronger(double db) {
    return String.format(Locale.ROOT, "%.1f dB %s", Math.abs(db), db > 0 ? "stronger" : "weaker");
  }
}
