package utra.rx.result;

/** What was decoded of one transport channel. */
public interface TransportReading {
  String name();

  /** Such as "dch". */
  String kind();

  /** A block is in error if its CRC fails; without a CRC, if a bit differs. */
  ErrorCount blocks();

  /** None are compared where the payload is unknown. */
  ErrorCount bits();
}
