package utra.rx.cell;

import java.util.Optional;
import java.util.OptionalInt;
import utra.core.Edition;
import utra.core.Mode;

/**
 * What the search steps learnt of a cell.
 *
 * @param alternative the other number that it may have, while the SFN's parity is unsure
 * @param firstFrameOdd the SFN parity of the frame at chip 0 of the cell's clock
 * @param sch in a mode whose SCH has several formats, if the SCH has told which
 * @param conventions in a mode whose transmitters differ in them
 */
public record CellIdentity(
    Mode mode,
    int cell,
    OptionalInt alternative,
    int codeGroup,
    Optional<Boolean> firstFrameOdd,
    Optional<SchFormat> sch,
    Optional<Conventions> conventions) {
  /**
   * What the sources leave to a transmitter, or what some do otherwise.
   *
   * @param syncDlReversed whether the SYNC-DL's chips rotate the other way than ours; empty if no
   *     SYNC-DL was seen
   * @param dataDegrees how far the data is rotated against the midamble
   */
  public record Conventions(Optional<Boolean> syncDlReversed, int dataDegrees) {}

  public CellIdentity(
      Mode mode,
      int cell,
      OptionalInt alternative,
      int codeGroup,
      Optional<Boolean> firstFrameOdd,
      Optional<SchFormat> sch) {
    this(mode, cell, alternative, codeGroup, firstFrameOdd, sch, Optional.empty());
  }

  /** Only Case 3 has {@code bits}. */
  public record SchFormat(Edition edition, int schCase, OptionalInt bits) {}

  /** The same codes at another timing are taken for an echo. */
  public boolean isSameCell(CellIdentity other) {
    return mode == other.mode
        && cell == other.cell
        && (sch.isEmpty() || other.sch.isEmpty() || sch.get().edition == other.sch.get().edition);
  }

  /** Whether it has this number, or may have it while the SFN's parity is unsure. */
  public boolean mayBe(Mode of, int number) {
    return mode == of && (cell == number || alternative.orElse(-1) == number);
  }
}
