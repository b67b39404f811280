package utra.rx.search;

import java.util.List;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;

/**
 * The search steps of a mode whose carriers may lie anywhere in the input. An instance serves one
 * search, in one thread at a time.
 */
public interface RasterReceiver {
  double chipRateHz();

  /** Those of the carriers that the input's spectrum does not rule out, the likeliest first. */
  List<Carrier> sift(Capture capture, List<Carrier> carriers);

  /**
   * Looks for a cell in the survey's residual, and admits it.
   *
   * @param glance whether to give up at once unless the carrier's power looks like this mode's
   */
  void acquire(CellScan survey, boolean glance);
}
