package utra.rx.cell;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/** A confirmed cell, which keeps its own clock from one window to the next. */
public abstract class HeldCell {
  /** The odds at which the SFN's parity counts as known. */
  protected static final double SURE_LOG_ODDS = Math.log(999);

  private final Carrier carrier;
  private final BchLog bch = new BchLog();

  protected HeldCell(Carrier carrier) {
    this.carrier = carrier;
  }

  /** A BCH block may add to it, and settle what was unsure. */
  public abstract CellIdentity identity();

  /** Every window that this cell is given is of this carrier. */
  public final Carrier carrier() {
    return carrier;
  }

  /** {@link #measure} feeds it. */
  public final BchLog bch() {
    return bch;
  }

  /** The cell's best clock, and its paths. */
  public record Fix(CellClock clock, ChannelFit channel) {}

  /** What can be had of the cell in a window, once its clock has been corrected there. */
  public interface InWindow {
    Fix fix();

    /** Hands on the blocks whose CRC is good. */
    void readBch(Consumer<BchLog.Block> good);

    /** Its powers, against that in the original window, and what can be cancelled. */
    Measurement measure();

    /** See {@link Load}. It is apart from the rest, since tracking does not need it. */
    default OptionalDouble load() {
      return OptionalDouble.empty();
    }
  }

  /** Corrects the clock in {@code residual}. If the cell is not seen there, the clock runs on. */
  public abstract Optional<InWindow> lock(Window residual, Window original);

  public Optional<Fix> track(Window window) {
    return lock(window, window).map(InWindow::fix);
  }

  /**
   * Locks, logs the BCH while more of it is wanted, and measures. Empty if the cell is not seen.
   */
  public Optional<Measurement> measure(Window residual, Window original) {
    Optional<InWindow> seen = lock(residual, original);
    if (bch().wantsMore()) {
      seen.ifPresent(here -> here.readBch(bch()::add));
    }
    return seen.map(here -> here.measure().withLoad(here.load()));
  }

  /**
   * Whether it shares a pilot with a cell on its carrier, and lacks a proof of its own. It may then
   * be only what cancelling left of that cell.
   */
  public boolean mayBeResidueOf(Detection other) {
    return false;
  }

  /** Whether it reads a BCH block that lies partly in the window before. */
  public boolean readsAcrossWindows() {
    return false;
  }

  /** Empty for a cell that cannot be watched for dropped samples. */
  public Optional<Signature> signature() {
    return Optional.empty();
  }

  /** Whether it shows no sync channel, so that acquiring it afresh would tell no more of it. */
  public boolean lacksSync() {
    return false;
  }

  /** Tries again for the BCH blocks that it missed, once weaker cells have been cancelled too. */
  public void readMissedBlocks(Window residual, Measurement cancelled) {}

  /** Whether a measurement gets better once weaker cells have been cancelled too. */
  public boolean gainsFromCancelling() {
    return true;
  }
}
