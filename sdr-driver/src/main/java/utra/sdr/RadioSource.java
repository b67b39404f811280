package utra.sdr;

import utra.core.SampleSource;

/**
 * A receiving radio. It queues a second or more for a slow reader, and then drops the newest
 * samples. A {@code read} fails rather than wait a second for a radio that sends nothing, and
 * returns -1 once the source is closed.
 */
public interface RadioSource extends SampleSource, RadioStream {
  /**
   * How many samples were lost just before those that the last {@code read} gave; a read never
   * spans a known gap. A loss inside the radio is placed and sized as well as its counters allow,
   * and counts as at least 1.
   */
  long lostBeforeLastRead();
}
