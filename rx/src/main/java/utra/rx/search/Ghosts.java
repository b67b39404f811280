package utra.rx.search;

import utra.rx.cell.Detection;

/** The one filter for ghosts: detections that a stronger cell's signal can account for. */
final class Ghosts {
  /** The resampler's stop band is 60 dB down. */
  private static final double STOP_BAND = 1e-6;

  /** A transmitter's need be only 40 dB down. */
  private static final double LOUDEST_COPY = 1e-4;

  private static final int SAME_TIMING_CHIPS = 32;

  private Ghosts() {}

  static boolean isGhost(Detection cell, Detection of) {
    double share = cell.measurement().rscp() / of.measurement().rscp();
    if (cell.cell().carrier().equals(of.cell().carrier())) {
      return cell.cell().mayBeResidueOf(of);
    }
    // A recording has one order of I and Q, so the weaker of two that differ is an image.
    if (cell.cell().carrier().swapped() != of.cell().carrier().swapped()) {
      return share < 1;
    }
    // Filters leave faint copies of a carrier, BCH and all. Fainter still, anything may leak in.
    return cell.isSameCell(of)
        || (share < LOUDEST_COPY && hasCodesAndTimingOf(cell, of))
        || (share < STOP_BAND && cell.cell().bch().firstFrameSfn().isEmpty());
  }

  private static boolean hasCodesAndTimingOf(Detection cell, Detection of) {
    double apartChips = of.measurement().clock().chipAt(cell.measurement().clock().origin());
    double frameChips = cell.cell().carrier().chipRateHz() / 100;
    return cell.cell().identity().mode() == of.cell().identity().mode()
        && cell.cell().identity().codeGroup() == of.cell().identity().codeGroup()
        && Math.abs(Math.IEEEremainder(apartChips, frameChips)) < SAME_TIMING_CHIPS;
  }
}
