package utra.rx.cell;

import java.util.Comparator;
import utra.rx.front.Carrier;

/** A cell that was seen in a window. */
public record Detection(HeldCell cell, Measurement measurement) {
  public static final Comparator<Detection> BY_FALLING_RSCP =
      Comparator.comparingDouble(seen -> -seen.measurement.rscp());

  /** Where the cell's carrier lies in the input, once I and Q are in their order. */
  public double offsetHz() {
    return cell.carrier().centreHz() + measurement.clock().offsetHz();
  }

  /** The same codes on another carrier are another cell. */
  public boolean isSameCell(Detection other) {
    return cell.identity().isSameCell(other.cell.identity())
        && (cell.carrier().equals(other.cell.carrier())
            || Math.abs(offsetHz() - other.offsetHz()) < Carrier.RASTER_HZ / 2);
  }

  /** With a carrier at this place in the samples as recorded, by more than their roll-offs. */
  public boolean overlaps(double chipRateHz, double recordedHz) {
    return Math.abs(cell.carrier().recordedHz(measurement.clock().offsetHz()) - recordedHz)
        < (cell.carrier().chipRateHz() + chipRateHz) / 2;
  }

  /** Whether the cell may open a carrier, or an order of I and Q, that the user did not name. */
  public boolean isBeyondDoubt() {
    return measurement.channel().beyondDoubt();
  }

  /** Whether it is on the carrier that lies so far from the input's centre. */
  public boolean isAt(double carrierHz) {
    return Math.abs(offsetHz() - carrierHz) < cell.carrier().chipRateHz() / 2;
  }
}
