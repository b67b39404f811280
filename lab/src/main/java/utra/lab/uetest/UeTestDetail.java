package utra.lab.uetest;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What one kind of test found, beside its figures. */
public sealed interface UeTestDetail {
  /** The test was stopped before anything was sent. */
  record None() implements UeTestDetail {}

  /** The cell is empty if the UE was not heard. */
  record OfAccess(Optional<String> cell) implements UeTestDetail {}

  /**
   * Levels are those of Ior.
   *
   * @param dbm the lowest level at which the UE called, if it did not at 1 dB less
   * @param atMostDbm the lowest level at which it called, if the search could not go on from there
   */
  record OfSensitivity(OptionalDouble dbm, OptionalDouble atMostDbm, List<SensitivityTrial> trials)
      implements UeTestDetail {}

  /**
   * The cells that the UE called last before the swap, and moved to after it.
   *
   * @param afterSeconds from the swap to the first call to the other cell
   */
  record OfReselection(
      Optional<String> before,
      Optional<CellSwap> swap,
      Optional<String> after,
      OptionalDouble afterSeconds)
      implements UeTestDetail {}
}
