package utra.rx.cell;

import java.util.Optional;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/** A confirmed cell, which keeps its own clock from one window to the next. */
public interface HeldCell {
  /** A measurement may add to it, and settle what was unsure. */
  CellIdentity identity();

  /** Every window that this cell is given is of this carrier. */
  Carrier carrier();

  /** The same log at every call, which {@link #measure} feeds. */
  BchLog bch();

  /** The cell's best clock, and its paths. */
  record Fix(CellClock clock, ChannelFit channel) {}

  /** Corrects the clock, as cheaply as it can. If the cell is not seen, the clock runs on. */
  default Optional<Fix> track(Window window) {
    return measure(window, window).map(Measurement::fix);
  }

  /**
   * Measures the cell in {@code residual}, against the power in {@code original}. Empty if it is
   * not there.
   */
  Optional<Measurement> measure(Window residual, Window original);

  /** Whether a measurement gets better once weaker cells have been cancelled too. */
  boolean gainsFromCancelling();
}
