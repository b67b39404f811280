package utra.rx.search;

import java.util.List;
import java.util.Locale;
import utra.rx.cell.Detection;
import utra.rx.result.Trial;

/** Tells the settings' listeners how the dwell that ends at {@code seconds} is going. */
record Commentary(SearchSettings settings, double seconds) {
  private record TrialReport(
      double signalSeconds, String hypothesis, Outcome outcome, List<Integer> cells)
      implements Trial {}

  void announce(String stage, double shareDone) {
    if (!stage.isEmpty()) {
      settings.progress().accept(text("%.1f s: %s", seconds, stage), shareDone);
    }
  }

  void tell(Hypothesis hypothesis, Trial.Outcome outcome, List<Detection> cells) {
    if (settings.trials().isPresent()) {
      List<Integer> numbers = cells.stream().map(cell -> cell.cell().identity().cell()).toList();
      settings.trials().get().accept(new TrialReport(seconds, words(hypothesis), outcome, numbers));
    }
  }

  private static String words(Hypothesis hypothesis) {
    String method =
        switch (hypothesis.method()) {
          case STRONG -> "strong sync";
          case BEACON -> "beacon data";
          case SYNC -> "sync";
          case PILOTS -> "pilots";
        };
    String offsets =
        switch (hypothesis.offsets()) {
          case NEAR -> "near the cells found";
          case LIKELY -> text("likely offsets within %.0f kHz", hypothesis.reachHz() / 1e3);
          case OTHER -> text("other offsets within %.0f kHz", hypothesis.reachHz() / 1e3);
        };
    return text(
        "%s at %+.3f MHz%s, by %s, %s",
        hypothesis.mode().id(),
        hypothesis.carrier().recordedHz(0) / 1e6,
        hypothesis.carrier().swapped() ? " with I and Q swapped" : "",
        method,
        offsets);
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
