package utra.rx.search;

import java.util.List;

/** One mode's search steps. An instance serves one search, in one thread at a time. */
public interface ModeReceiver {
  /** Looks for cells at these tunings of the band, and admits those it confirms to the survey. */
  void acquire(Band band, List<Tuning> tunings, Survey survey);
}
