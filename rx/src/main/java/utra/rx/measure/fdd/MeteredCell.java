package utra.rx.measure.fdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.air.ChipSource;

/**
 * What is known of a downlink before its modulation is measured.
 *
 * @param likelyCodes those that were found in its first window, or are described
 * @param secondDelayChips antenna 2's against antenna 1's, if the recording holds both
 * @param carrierPower of all that is on its carrier while it is on, against full scale
 */
public record MeteredCell(
    int primaryCode,
    List<CodeDomain.Code> likelyCodes,
    OptionalDouble secondDelayChips,
    Optional<Chips> described,
    double carrierPower) {
  boolean hasAntennasApart() {
    return Math.abs(secondDelayChips.orElse(0)) > SeparateAntennas.LEAST_DELAY_CHIPS;
  }

  /** Each antenna's, of which the frame {@code firstCount} starts at chip 0 of the cell's clock. */
  public record Chips(List<ChipSource> antennas, long firstCount) {}
}
