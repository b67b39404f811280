package utra.core.air;

import java.util.List;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.rrc.RandomAccess;
import utra.dsp.kernel.IqBuffer;

/**
 * A UE's attempt at random access. Its chips count from the start of the P-CCPCH with SFN 0, as the
 * UE receives it.
 *
 * @param fromChip no burst starts earlier
 * @param forcedCode the signature or code that a faulty UE takes, whether it is allowed or not
 */
public record AccessAttempt(
    CalledCell cell,
    RandomAccess access,
    long fromChip,
    OptionalInt forcedCode,
    RandomGenerator random) {
  /**
   * What the UE has learnt of the cell.
   *
   * @param number its primary scrambling code, or its cell parameter when the SFN is even
   * @param pccpchSlot 0 where the P-CCPCH starts with the frame
   */
  public record CalledCell(int number, Edition edition, int pccpchSlot, ImportedTables tables) {}

  /** Chips of power 1, with no guard period. */
  public record AccessBurst(long startChip, IqBuffer chips) {}

  /** Draws a burst's signature or code. */
  public int code(List<Integer> allowed) {
    return forcedCode.orElseGet(() -> anyOf(allowed));
  }

  public <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
