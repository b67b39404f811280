package utra.rx.cell;

import java.util.Optional;
import java.util.OptionalInt;
import utra.core.Edition;
import utra.core.Mode;

/**
 * What the search steps learnt of a cell.
 *
 * @param firstFrameOdd the SFN parity of the frame at chip 0 of the cell's clock
 * @param firstFrameSfn the SFN of that frame, once a BCH block has had a good CRC
 */
public record CellIdentity(
    Mode mode,
    int cell,
    OptionalInt alternative,
    int codeGroup,
    Optional<Edition> edition,
    OptionalInt schCase,
    OptionalInt schBits,
    Optional<Boolean> firstFrameOdd,
    OptionalInt firstFrameSfn) {

  /** The same codes at another timing are taken for an echo. */
  public boolean isSameCell(CellIdentity other) {
    return mode == other.mode && cell == other.cell && edition.equals(other.edition);
  }
}
