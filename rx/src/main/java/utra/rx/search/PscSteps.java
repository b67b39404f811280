package utra.rx.search;

import java.util.List;

/** The steps of a mode that starts from the PSC. Such modes share a carrier and its filters. */
public non-sealed interface PscSteps extends SearchSteps {
  /** How often the mode sends the PSC: once a frame, or once a slot. */
  int pscPeriodChips();

  /**
   * Looks for cells at these tunings of the filtered window, and admits those it confirms to the
   * scan.
   */
  void acquire(FilteredWindow filtered, List<PscTuning> tunings, CellScan cellScan);

  /** The same for all of its offsets at once, if the mode has a way in that needs no tuning. */
  default void sweep(FilteredWindow filtered, CellScan cellScan) {}
}
