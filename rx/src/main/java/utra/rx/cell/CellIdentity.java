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
 * @param sch in a mode whose SCH has several formats
 */
public record CellIdentity(
    Mode mode,
    int cell,
    OptionalInt alternative,
    int codeGroup,
    Optional<Boolean> firstFrameOdd,
    Optional<SchFormat> sch) {
  /** Only Case 3 has {@code bits}. */
  public record SchFormat(Edition edition, int schCase, OptionalInt bits) {}

  /** The same codes at another timing are taken for an echo. */
  public boolean isSameCell(CellIdentity other) {
    return mode == other.mode
        && cell == other.cell
        && sch.map(SchFormat::edition).equals(other.sch.map(SchFormat::edition));
  }
}
