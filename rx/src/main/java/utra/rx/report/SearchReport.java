package utra.rx.report;

import java.util.List;
import java.util.Optional;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;

/** A search's outcome. */
public record SearchReport(
    List<FoundCell> cells, double signalSeconds, List<String> warnings, Optional<String> diagnosis)
    implements SearchResult {
  public SearchReport {
    cells = List.copyOf(cells);
    warnings = List.copyOf(warnings);
  }
}
