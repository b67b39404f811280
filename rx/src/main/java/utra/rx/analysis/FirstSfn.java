package utra.rx.analysis;

import java.util.OptionalInt;
import utra.core.Sfn;
import utra.core.coding.Bch;
import utra.rx.cell.HeldCell;

/** The SFN that a cell's BCH gives, where it can be trusted. */
public final class FirstSfn {
  private FirstSfn() {}

  /**
   * That of the frame at chip 0 of the cell's clock. A BCH may be filled with any bits, and then
   * its blocks do not count on from one to the next.
   */
  public static OptionalInt of(HeldCell cell) {
    long counts =
        cell.bch().blocks().stream()
            .map(block -> Sfn.ofFrame(Bch.sfn(block.bits()) - block.frame()))
            .distinct()
            .count();
    return counts > 1 ? OptionalInt.empty() : cell.bch().firstFrameSfn();
  }
}
