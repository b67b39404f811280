package utra.sdr.stream;

import static utra.core.air.Checks.plain;

import java.math.BigDecimal;
import java.math.MathContext;
import utra.core.UtraException;

/**
 * The rate at which samples really move, where that is not the rate that was set.
 *
 * @param steady whether it was much the same from one moment to the next
 */
public record TrueRate(double hz, double nominalHz, boolean steady) {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  public UtraException failure() {
    return UtraException.streamFailed(problem(), cure(), null);
  }

  /** For a stream that was too short to be sure. */
  public String warning() {
    return "it seems that " + problem() + "; " + cure();
  }

  private String problem() {
    String measured =
        plain(BigDecimal.valueOf(Math.rint(hz / 1e3) / 1e3).round(THREE_DIGITS).doubleValue());
    String nominal = plain(Math.rint(nominalHz) / 1e6);
    return hz < nominalHz
        ? "the radio's link carries only " + measured + " MS/s of the " + nominal + " MS/s needed"
        : "the radio runs at " + measured + " MS/s, though it was set to " + nominal + " MS/s";
  }

  private String cure() {
    return (hz < nominalHz
            ? "lower --rate, or check the cable and use a faster port with no hub"
            : "give a --rate that the radio has, and check any reference clock")
        + "; `utra devices --test` shows the rates that work";
  }
}
