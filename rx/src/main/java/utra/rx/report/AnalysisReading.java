package utra.rx.report;

import java.util.List;
import java.util.stream.Stream;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;
import utra.rx.result.HsdpaReading;
import utra.rx.result.OverallVerdict;
import utra.rx.result.Plot;
import utra.rx.result.SearchResult;
import utra.rx.result.SystemInformation;
import utra.rx.result.TimeSpan;

/** The value behind an {@link Analysis}. */
public record AnalysisReading(
    SearchResult search,
    List<CellAnalysis> cells,
    List<SystemInformation> systemInformation,
    List<HsdpaReading> hsdpa,
    List<String> differences,
    List<Figure> figures,
    List<Plot> plots,
    TimeSpan span,
    TimeSpan measuredSpan,
    List<String> unjudgedTimes,
    boolean coversLimits)
    implements Analysis {
  /** The value behind a {@link TimeSpan}. */
  public record Times(double startSeconds, double endSeconds) implements TimeSpan {}

  /** The value behind what an {@code Analyzer} returned, which is always one of these. */
  public static AnalysisReading of(Analysis analysed) {
    if (analysed instanceof AnalysisReading reading) {
      return reading;
    }
    throw new IllegalArgumentException("no Analyzer made a " + analysed.getClass().getName());
  }

  /** The same, with what was read of the cells' BCHs in a longer span. */
  public Analysis withSystemInformation(List<SystemInformation> fuller) {
    return with(cells, fuller);
  }

  /** The same, with a verdict that is about these of its cells alone. */
  public Analysis withCells(List<CellAnalysis> some) {
    return with(some, systemInformation);
  }

  private Analysis with(List<CellAnalysis> analysed, List<SystemInformation> broadcasts) {
    return new AnalysisReading(
        search,
        analysed,
        broadcasts,
        hsdpa,
        differences,
        figures,
        plots,
        span,
        measuredSpan,
        unjudgedTimes,
        coversLimits);
  }

  @Override
  public List<String> unjudged() {
    return Stream.concat(Analysis.super.unjudged().stream(), unjudgedTimes.stream()).toList();
  }

  @Override
  public OverallVerdict verdict() {
    if (!differences.isEmpty()) {
      return OverallVerdict.FAIL;
    }
    if (coversLimits) {
      return limitsVerdict();
    }
    return search.gaps().isEmpty() ? OverallVerdict.PASS : OverallVerdict.INCOMPLETE;
  }
}
