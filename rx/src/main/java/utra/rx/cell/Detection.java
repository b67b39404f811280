package utra.rx.cell;

import java.util.Comparator;
import utra.core.modes.AirInterfaces;
import utra.rx.front.Carrier;

/** A cell that was seen in a window. */
public record Detection(HeldCell cell, Measurement measurement) {
  /** The resampler's stop band is 60 dB down; a transmitter's need be only 40. */
  private static final double LOUDEST_COPY = 1e-4;

  private static final int SAME_TIMING_CHIPS = 32;

  public static final Comparator<Detection> BY_FALLING_RSCP =
      Comparator.comparingDouble(seen -> -seen.measurement.rscp());

  /** Where the cell's carrier lies in the input, once I and Q are in their order. */
  public double offsetHz() {
    return cell.carrier().centreHz() + measurement.clock().offsetHz();
  }

  public boolean isNarrowband() {
    return AirInterfaces.of(cell.identity().mode()).isNarrowband();
  }

  /** The same codes on another carrier are another cell. */
  public boolean isSameCell(Detection other) {
    return cell.identity().isSameCell(other.cell.identity())
        && (cell.carrier().equals(other.cell.carrier())
            || Math.abs(offsetHz() - other.offsetHz()) < Carrier.RASTER_HZ / 2);
  }

  /** Carriers that share more than their roll-offs are not in use together. */
  public boolean overlaps(Carrier other) {
    return Math.abs(offsetHz() - other.centreHz())
        < (cell.carrier().chipRateHz() + other.chipRateHz()) / 2;
  }

  /** Filters leave faint copies of a carrier at multiples of the chip rate, BCH and all. */
  public boolean isCopyOf(Detection other) {
    double apartChips = other.measurement.clock().chipAt(measurement.clock().origin());
    double frameChips = cell.carrier().chipRateHz() / 100;
    return cell.identity().codeGroup() == other.cell.identity().codeGroup()
        && measurement.rscp() < LOUDEST_COPY * other.measurement.rscp()
        && Math.abs(Math.IEEEremainder(apartChips, frameChips)) < SAME_TIMING_CHIPS;
  }

  /** Whether the cell may open a carrier, or an order of I and Q, that the user did not name. */
  public boolean isBeyondDoubt() {
    return measurement.channel().beyondDoubt();
  }
}
