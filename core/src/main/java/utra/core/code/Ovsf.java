package utra.core.code;

import java.util.Objects;

/**
 * The channelisation codes of TS 25.223 6.2 and TS 25.213 4.3.1.1: a tree in which c has the
 * children [c, c] and [c, -c]. Codes count from 0 here, as in FDD. That TDD's c(k) is code k-1 is
 * unconfirmed.
 */
public final class Ovsf {
  private Ovsf() {}

  public static float[] code(int spreadingFactor, int index) {
    return Hadamard.row(spreadingFactor, hadamardRow(spreadingFactor, index));
  }

  /** A level of the tree is a Hadamard matrix with its rows in bit-reversed order. */
  public static int hadamardRow(int spreadingFactor, int index) {
    Objects.checkIndex(index, spreadingFactor);
    return Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(spreadingFactor) + 1);
  }
}
