package utra.sdr;

import utra.core.SampleSource;

/**
 * A receiving radio. It queues a second or more for a slow reader, and then drops the newest
 * samples. A {@code read} fails rather than wait a second for a radio that sends nothing, and
 * returns -1 once the source is closed. If the radio fails, the reader first gets every sample that
 * is queued, with the gaps among them, and then the failure.
 */
public interface RadioSource extends SampleSource, RadioStream {
  /**
   * How many samples were lost just before those that the last {@code read} gave; a read never
   * spans a known gap. A loss inside the radio is placed and sized as well as the clocks allow, and
   * counts as at least 1.
   */
  long lostBeforeLastRead();

  /**
   * For a reader that has all it wants. A short capture may end before a wrong rate is sure, so
   * this lets the radio run on while its pace is in doubt, for 2.6 s at most.
   *
   * @throws utra.core.UtraException if the link is too slow, or the radio runs at another rate
   */
  default void confirmRate() {}
}
