package utra.rx.report;

import java.util.Arrays;
import java.util.List;
import utra.dsp.Decibels;
import utra.rx.measure.Chart;
import utra.rx.result.FoundCell;
import utra.rx.result.Plot;
import utra.rx.search.StepLog;

/** The evidence of the search steps, as plots. */
public final class StepPlots {
  private StepPlots() {}

  /** Those of the found cells' modes, or of every mode if there is no cell. */
  public static List<Plot> of(StepLog log, List<FoundCell> cells) {
    return log.scores().stream()
        .filter(
            one ->
                cells.isEmpty()
                    || cells.stream().anyMatch(cell -> cell.mode() == one.step().mode()))
        .map(StepPlots::plot)
        .toList();
  }

  private static Plot plot(StepLog.Scores scores) {
    StepLog.Step step = scores.step();
    double[] tried = scores.tried();
    double[] ends = {tried[0], tried[tried.length - 1]};
    return new Chart(
        "search_step",
        step.mode().id() + " " + step.title(),
        step.overTiming() ? Plot.Kind.LINES : Plot.Kind.STEMS,
        step.axis(),
        "Score over noise (dB)",
        "",
        List.of(
            Chart.Trace.of("Score", tried, decibels(scores.scores())),
            Chart.Trace.limit(
                "Threshold", ends, decibels(scores.threshold(), scores.threshold()))));
  }

  private static double[] decibels(double... scores) {
    return Arrays.stream(scores)
        .map(score -> score > 0 ? Decibels.ofPower(score) : Double.NaN)
        .toArray();
  }
}
