package utra.rx.report;

import static utra.rx.report.Diagnosis.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import utra.core.air.Checks;
import utra.rx.content.ChipRate;
import utra.rx.content.Finding;

/** Says what a recording holds. */
final class FindingText {
  private static final int MOST_PLACES = 4;

  /** A GSM carrier's width is measured between these. */
  private static final double LEAST_GSM_HZ = 120e3;

  private static final double MOST_GSM_HZ = 300e3;

  private FindingText() {}

  /** What follows "The recording holds". {@code lack} says what a signal of chips does not have. */
  static String of(Finding finding, String lack) {
    List<Double> placesHz = finding.placesHz();
    String bursts = finding.inBursts() ? ", in bursts" : "";
    return switch (finding.kind()) {
      case SILENCE -> "nothing but zeros or DC: it is silent";
      case NOISE -> "noise alone";
      case FILTERED_NOISE ->
          "noise alone, in the " + width(finding) + " about its centre that a filter passed";
      case REAL -> "real samples read as complex: I or Q is zero, or one is a copy of the other";
      case REAL_PAIRS -> "real samples read as complex: each two in a row were taken for I and Q";
      case TONE ->
          (placesHz.size() == 1 ? "a tone" : placesHz.size() + " tones") + places(placesHz, 3);
      case NARROW -> narrow(finding);
      case CHIPS ->
          text(
              "a %s Mcps signal%s%s, with %s",
              Checks.plain(finding.chipRate().orElseThrow().nominalHz() / 1e6),
              places(placesHz, 2),
              bursts,
              lack);
      case WRONG_RATE -> wrongRate(finding.chipRate().orElseThrow());
      case OFDM ->
          text(
              "an OFDM carrier, such as LTE's, %s wide%s, with subcarriers %s kHz apart",
              width(finding), places(placesHz, 2), rounded(finding.spacingHz() / 1e3, 0.005));
      case OTHER ->
          text(
              "a signal %s wide%s%s, with no chip rate and no cyclic prefix",
              width(finding), places(placesHz, 2), bursts);
    };
  }

  /** The roundest number that lies within a share of the value. */
  static String rounded(double value, double share) {
    int digits = 1;
    while (Math.abs(round(value, digits) - value) > share * value) {
      digits++;
    }
    return Checks.plain(round(value, digits));
  }

  private static double round(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }

  private static String narrow(Finding finding) {
    int count = finding.placesHz().size();
    boolean gsm = finding.widthHz() > LEAST_GSM_HZ && finding.widthHz() < MOST_GSM_HZ;
    return text(
        "%s%s about %s wide%s",
        count == 1 ? "a narrow carrier" : count + " narrow carriers",
        gsm ? ", such as GSM's," : "",
        width(finding),
        places(finding.placesHz(), 2));
  }

  private static String wrongRate(ChipRate rate) {
    double factor = Math.max(rate.factor(), 1 / rate.factor());
    String nominal = Checks.plain(rate.nominalHz() / 1e6);
    return text(
        "a signal of %s Mcps%s --rate is too %s by a factor of %s",
        rounded(rate.hz() / 1e6, 1e-4),
        rate.framed()
            ? " with the frame of a " + nominal + " Mcps one, which suggests that"
            : ". If it is a UTRA signal of " + nominal + " Mcps,",
        rate.factor() > 1 ? "high" : "low",
        rounded(factor, Math.min(2e-4, (factor - 1) / 10)));
  }

  private static String width(Finding finding) {
    double hz = finding.widthHz();
    return hz < 1e6 ? text("%.0f kHz", 10 * Math.rint(hz / 1e4)) : text("%.1f MHz", hz / 1e6);
  }

  private static String places(List<Double> placesHz, int decimals) {
    double unitHz = 1e6 / Math.pow(10, decimals);
    return placesHz.stream()
            .limit(MOST_PLACES)
            .sorted()
            .map(hz -> text("%+." + decimals + "f", Math.round(hz / unitHz) * unitHz / 1e6))
            .collect(
                Collectors.joining(
                    ", ", placesHz.size() > MOST_PLACES ? ", the clearest at " : " at ", ""))
        + " MHz";
  }
}
