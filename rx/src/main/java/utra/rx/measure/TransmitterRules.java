package utra.rx.measure;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.dsp.filter.RootRaisedCosine;

/**
 * What a mode asks of a transmitter.
 *
 * @param slots empty for a transmitter that is always on
 */
public record TransmitterRules(
    Mode mode, double spacingHz, RadioLimits limits, Optional<Slots> slots) {
  /** What the RRC filter takes from a signal that the same filter has shaped. */
  public static final double FILTER_LOSS_DB = Decibels.ofPower(1 - RootRaisedCosine.ROLL_OFF / 4);

  public static final String NO_LIMIT = "no limit is known for this kind of transmitter";

  /**
   * The time slots of one period, in chips from the start of the P-CCPCH's.
   *
   * @param activeChips a slot without its guard period
   * @param guardStarts of those guard periods that are long enough to measure in
   */
  public record Slots(
      int periodChips,
      int slotChips,
      int activeChips,
      List<Integer> starts,
      List<Integer> guardStarts,
      int guardChips) {}

  public double chipRateHz() {
    return AirInterfaces.of(mode).chipRateHz();
  }

  /** That of a carrier with all of its roll-off. */
  public double widthHz() {
    return (1 + RootRaisedCosine.ROLL_OFF) * chipRateHz();
  }
}
