package utra.rx.check.watch;

import java.util.SortedSet;
import utra.dsp.kernel.IqBuffer;

/**
 * One antenna's known chips, as one path of gain 1 would put them into a snippet.
 *
 * @param lead where the snippet's first sample lies in {@code samples}
 * @param lags the delays at which it is fitted, in samples
 */
record Arrival(WatchedCell cell, int antenna, IqBuffer samples, int lead, SortedSet<Integer> lags) {
  /** Where the snippet's first sample lies on a path so late. */
  int indexAt(int lag) {
    return lead - lag;
  }
}
