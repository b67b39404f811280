package utra.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import utra.lab.text.Decimals;
import utra.rx.result.SearchResult;

/** Prints the reports of one search. Warnings are part of JSON, and go to stderr beside text. */
public final class SearchReports {
  private final Printer printer;
  private final boolean json;
  private final Function<SearchResult, OptionalDouble> ppmToUse;

  /** As last printed, by their wording without the numbers, which grow from report to report. */
  private final Map<String, String> warned = new HashMap<>();

  private boolean started;
  private boolean hadCell;
  private boolean readerGone;

  public SearchReports(Printer printer, boolean json) {
    this(printer, json, result -> OptionalDouble.empty());
  }

  /** For a radio, whose crystal a result tells how to correct. */
  public SearchReports(
      Printer printer, boolean json, Function<SearchResult, OptionalDouble> ppmToUse) {
    this.ppmToUse = ppmToUse;
    this.printer = printer;
    this.json = json;
  }

  /** For a search with one result. */
  public synchronized void printOnly(SearchResult result) {
    print(result, false);
    conclude(result);
  }

  /** For each report of a search that follows. Returns false once the reader has gone. */
  public synchronized boolean printNext(SearchResult report) {
    print(report, true);
    report.warnings().stream().filter(w -> !warned.containsKey(wording(w))).forEach(this::warn);
    return !readerGone;
  }

  /** Prints the warnings whose final form has not been seen. */
  public synchronized void conclude(SearchResult last) {
    last.warnings().stream().filter(w -> !warned.containsValue(w)).forEach(this::warn);
  }

  /** Whether any report had a cell. */
  public synchronized boolean hadCell() {
    return hadCell;
  }

  private void print(SearchResult result, boolean following) {
    hadCell |= !result.cells().isEmpty();
    List<String> lines = new ArrayList<>();
    if (json) {
      lines.add(SearchJson.render(result, following, ppmToUse.apply(result)));
    } else {
      if (started) {
        lines.add("");
      }
      lines.addAll(SearchText.render(result));
      ppmToUse
          .apply(result)
          .ifPresent(
              ppm ->
                  lines.addAll(
                      List.of(
                          "",
                          "If this cell's frequency is exact, correct the radio with --ppm "
                              + Decimals.fixed(ppm, 2))));
    }
    started = true;
    readerGone = readerGone || !printer.result(lines);
  }

  private void warn(String warning) {
    if (!json && !readerGone) {
      warned.put(wording(warning), warning);
      printer.warning(warning);
    }
  }

  private static String wording(String warning) {
    return warning.replaceAll("[\\d.]", "");
  }
}
