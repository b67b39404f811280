package utra.rx.search;

import java.util.List;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;

/** The steps of a mode whose carriers may lie anywhere in the input. */
public non-sealed interface RasterSteps extends SearchSteps {
  double chipRateHz();

  /** Those of the carriers that the input's spectrum does not rule out, the likeliest first. */
  List<Carrier> prefilter(Capture capture, List<Carrier> carriers);

  /**
   * Looks for a cell in the scan's residual, and admits it.
   *
   * @param preDetect whether to give up at once unless the carrier's power looks like this mode's
   */
  void acquire(CellScan cellScan, boolean preDetect);
}
