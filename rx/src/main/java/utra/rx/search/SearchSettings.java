package utra.rx.search;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import utra.core.Mode;
import utra.core.modes.AirInterfaces;
import utra.rx.front.Carrier;
import utra.rx.result.Trial;

/**
 * How widely and how hard to search.
 *
 * @param maxClockError the crystal's largest error; 1e-6 is 1 ppm
 * @param carrierHz the radio frequency that this error is taken of
 * @param oneCrystal whether unrelated errors of carrier and clock can be ruled out
 * @param schCase3 whether the withdrawn SCH Case 3 is tried too
 * @param carriersWithinHz how far from the centre the 1.28 Mcps raster is searched; if finite, that
 *     of 3.84 Mcps is not
 * @param cell the one cell to look for, if it is known
 * @param trials is told how each hypothesis ended
 * @param progress is told what is being tried, and how much of one capture's search is done
 */
public record SearchSettings(
    Set<Mode> modes,
    double maxClockError,
    double carrierHz,
    boolean oneCrystal,
    boolean deep,
    boolean schCase3,
    double carriersWithinHz,
    IqOrder iqOrder,
    OptionalInt cell,
    Optional<Consumer<Trial>> trials,
    ObjDoubleConsumer<String> progress) {
  /**
   * The clock tried and the true one may lie at opposite ends of the range, or a little outside.
   */
  public double maxDrift() {
    return 2 * maxClockError + 1e-5;
  }

  /** How far the crystal may put a carrier off. */
  public double maxOffsetHz() {
    return maxClockError * carrierHz;
  }

  /** The one that the front end streams: the widest, at the centre. */
  public Carrier mainCarrier() {
    return modes.stream()
        .map(mode -> Carrier.of(mode, 0, false))
        .max(Comparator.comparingDouble(Carrier::chipRateHz))
        .orElseThrow();
  }

  /** For a signal of which so much is known. */
  public SearchSettings narrowedTo(Set<Mode> possible, double knownCarrierHz, boolean usesCase3) {
    return new SearchSettings(
        possible,
        maxClockError,
        knownCarrierHz,
        oneCrystal,
        deep,
        schCase3 || usesCase3,
        carriersWithinHz,
        iqOrder,
        cell,
        trials,
        progress);
  }

  /** For a search of any cell, of which the user is told nothing as it goes. */
  public SearchSettings quiet() {
    return new SearchSettings(
        modes,
        maxClockError,
        carrierHz,
        oneCrystal,
        deep,
        schCase3,
        carriersWithinHz,
        iqOrder,
        OptionalInt.empty(),
        Optional.empty(),
        (words, share) -> {});
  }

  /** Roughly what searching one window costs: 2e9 for the two 3.84 Mcps modes at 44 kHz. */
  public double multiplyAddsAWindow() {
    double wide = 2e8 + 1.8e4 * maxClockError * carrierHz;
    return modes.stream()
            .mapToDouble(
                mode -> AirInterfaces.of(mode).isNarrowband() ? wide / 5 * (deep ? 8 : 1) : wide)
            .sum()
        * (deep ? 4 : 1);
  }
}
