package utra.rx.report;

import java.util.Locale;
import utra.rx.result.Interferer;

/** Names an interferer. */
public final class InterfererText {
  private InterfererText() {}

  public static String warning(Interferer one) {
    String kind =
        switch (one.kind()) {
          case TONE -> "a tone";
          case GSM -> "a GSM-like carrier";
          case NARROWBAND -> "a narrow signal";
        };
    return String.format(
        Locale.ROOT,
        "%s at %+.1f kHz (%.0f kHz wide, %.1f dBFS) was taken out for the search;"
            + " Ec/Io and other measurements still include it",
        kind,
        Math.round(one.frequencyOffsetHz() / 100) / 10.0,
        one.widthHz() / 1e3,
        one.powerDbfs());
  }
}
