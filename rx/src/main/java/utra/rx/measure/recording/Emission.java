package utra.rx.measure.recording;

import java.util.List;
import java.util.Optional;
import utra.rx.channel.CellClock;
import utra.rx.measure.TransmitterRules;

/**
 * The transmitter that is measured.
 *
 * @param carriers the main one first; with no cell there are none, until the spectrum shows some
 */
public record Emission(TransmitterRules rules, List<Place> carriers, Standing standing) {
  /**
   * Where a carrier lies in the input.
   *
   * @param lock empty where no downlink gives the timing
   */
  public record Place(double offsetHz, boolean described, Optional<CarrierLock> lock) {
    /** One that is known only by its spectrum. */
    public static Place at(double offsetHz) {
      return new Place(offsetHz, false, Optional.empty());
    }

    boolean isBare() {
      return !described && lock.isEmpty();
    }
  }

  /** How far the recording can be held against the rules. */
  public enum Standing {
    ALONE,
    /** Cells that nobody described share the main carrier. */
    SHARED,
    /** Only the carriers' width speaks for these rules. */
    UNKNOWN_KIND
  }

  Place main() {
    return carriers.get(0);
  }

  /** Whether only the spectrum speaks for it. */
  boolean isBare() {
    return main().isBare();
  }

  /** The lowest carrier for a side of -1, and the highest for 1. */
  double outermostHz(int side) {
    double furthestHz = Double.NEGATIVE_INFINITY;
    for (Place carrier : carriers) {
      furthestHz = Math.max(furthestHz, side * carrier.offsetHz);
    }
    return side * furthestHz;
  }

  Optional<CellClock> clock() {
    return carriers.stream()
        .limit(1)
        .flatMap(one -> one.lock.stream())
        .map(CarrierLock::clock)
        .findAny();
  }

  /** The mean power of a carrier, in 1.22 times the chip rate. */
  double power(Spectrum spectrum, double carrierHz) {
    return spectrum.bandPower(carrierHz, rules.widthHz());
  }
}
