package utra.lab.ue;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SystemInformation;

/** The three things that the UE asks of our receiver, each of one capture. */
final class UeReceiver {
  /** As a phone's crystal, before it has locked to a cell. */
  private static final double PULL_IN_PPM = 3;

  private UeReceiver() {}

  /** With no mode, in all of them. */
  static List<FoundCell> search(UeCapture capture, Optional<Mode> mode) {
    CellSearch.Builder search = settings();
    mode.ifPresent(search::mode);
    return search.build().search(capture.open()).cells();
  }

  static Optional<FoundCell> measure(UeCapture capture, Mode mode, int cell) {
    return settings().cell(mode, cell).build().search(capture.open()).cells().stream().findFirst();
  }

  static Optional<SystemInformation> read(UeCapture capture, HeardCell cell) {
    CellSearch search = settings().cell(cell.mode(), cell.number()).build();
    return Analyzer.builder()
        .search(search)
        .measure(false)
        .build()
        .analyze(capture.open())
        .systemInformation()
        .stream()
        .findFirst();
  }

  private static CellSearch.Builder settings() {
    return CellSearch.builder()
        .maxPpm(PULL_IN_PPM)
        .carriersWithinHz(0)
        .swapIq(false)
        .diagnose(false);
  }
}
