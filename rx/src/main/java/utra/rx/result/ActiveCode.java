package utra.rx.result;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A channelisation code that carries power. */
public interface ActiveCode {
  /** Counted from the P-CCPCH's, unless a description gives that slot's number. */
  int slot();

  int spreadingFactor();

  /** From 1 in TDD, and from 0 in FDD. */
  int code();

  /** Such as "qpsk". */
  String modulation();

  /** What {@link #modulation} names. */
  default CodeModulation modulationKind() {
    return CodeModulation.ofId(modulation());
  }

  /** While it is sent, relative to the P-CCPCH; to the strongest code where there is none. */
  double powerDb();

  /** The error of its symbols, relative to their own power. */
  default OptionalDouble evmPercent() {
    return OptionalDouble.empty();
  }

  /** TDD: the midamble shift k that goes with it, from 1. */
  default OptionalInt midamble() {
    return OptionalInt.empty();
  }

  /** FDD: which of the cell's secondary scrambling codes it is under, if not the primary one. */
  default OptionalInt scramblingCode() {
    return OptionalInt.empty();
  }
}
