package utra.rx.result;

/** A channelisation code that carries power. */
public interface ActiveCode {
  /** Counted from the P-CCPCH's, unless a description gives that slot's number. */
  int slot();

  int spreadingFactor();

  /** From 1 in TDD, and from 0 in FDD. */
  int code();

  /** Such as "qpsk". */
  String modulation();

  /** While it is sent, relative to the P-CCPCH; to the strongest code where there is none. */
  double powerDb();
}
