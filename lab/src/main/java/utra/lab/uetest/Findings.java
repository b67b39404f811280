package utra.lab.uetest;

import java.util.List;
import utra.lab.text.Decimals;
import utra.rx.result.Figure;
import utra.rx.result.OverallVerdict;
import utra.rx.result.Plot;

/**
 * What a procedure made of what it heard.
 *
 * @param doubts each keeps the test from passing
 */
record Findings(List<Figure> figures, List<String> doubts, UeTestDetail detail, List<Plot> plots) {
  OverallVerdict verdict() {
    if (figures.stream().anyMatch(figure -> figure.verdict() == Figure.Verdict.FAIL)) {
      return OverallVerdict.FAIL;
    }
    return doubts.isEmpty() ? OverallVerdict.PASS : OverallVerdict.INCOMPLETE;
  }

  static String neverHeard(double seconds) {
    return "the UE was not heard in " + Decimals.duration(seconds);
  }
}
