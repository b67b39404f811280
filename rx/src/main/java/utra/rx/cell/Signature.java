package utra.rx.cell;

import java.util.List;
import java.util.function.BiFunction;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/**
 * The chips that a cell sends again and again, each with a phase of its own. They show where the
 * cell lies at any moment, and so where samples are missing.
 *
 * @param clock the cell's, as it is now; chip 0 starts a period
 * @param marks those of one period, in their order
 * @param retimed gives the same cell afresh, for a window in which it has another clock
 */
public record Signature(
    CellClock clock,
    int periodChips,
    List<Mark> marks,
    BiFunction<Window, CellClock, HeldCell> retimed) {

  /** The chips at {@code from} of a buffer, which start at {@code startChip} of the period. */
  public record Part(int startChip, IqBuffer chips, int from, int length) {
    public Part(int startChip, IqBuffer chips) {
      this(startChip, chips, 0, chips.length());
    }
  }

  /** A pilot, and after it in the list a sync burst if other slots have the same pilot. */
  public record Mark(List<Part> parts, int startChip, int endChip) {
    public Mark(List<Part> parts) {
      this(
          parts,
          parts.stream().mapToInt(Part::startChip).min().orElseThrow(),
          parts.stream().mapToInt(part -> part.startChip + part.length).max().orElseThrow());
    }

    public int lengthChips() {
      return endChip - startChip;
    }
  }
}
