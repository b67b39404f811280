package utra.rx.report;

import java.util.List;
import java.util.Optional;
import utra.rx.result.Drop;
import utra.rx.result.FoundCell;
import utra.rx.result.Interferer;
import utra.rx.result.SearchResult;
import utra.rx.result.StatedGap;

/** A search's outcome. */
public record SearchReport(
    List<FoundCell> cells,
    List<Interferer> interferers,
    List<Drop> drops,
    List<StatedGap> gaps,
    double signalSeconds,
    List<String> warnings,
    Optional<String> diagnosis)
    implements SearchResult {
  public SearchReport {
    cells = List.copyOf(cells);
    interferers = List.copyOf(interferers);
    drops = List.copyOf(drops);
    gaps = List.copyOf(gaps);
    warnings = List.copyOf(warnings);
  }

  /** That of a search which saw no signal. */
  public static SearchReport empty(List<String> warnings, String diagnosis) {
    return new SearchReport(
        List.of(), List.of(), List.of(), List.of(), 0, warnings, Optional.of(diagnosis));
  }
}
