package utra.rx.search;

import java.util.List;

/** One mode's search steps. An instance serves one search, in one thread at a time. */
public interface ModeReceiver {
  /** How often the mode sends the PSC: once a frame, or once a slot. */
  int pscPeriodChips();

  /** Looks for cells at these tunings of the band, and admits those it confirms to the survey. */
  void acquire(FilteredWindow band, List<Tuning> tunings, CellScan survey);

  /** The same for all of the band at once, if the mode has a way in that needs no tuning. */
  default void sweep(FilteredWindow band, CellScan survey) {}
}
