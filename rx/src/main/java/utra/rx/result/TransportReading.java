package utra.rx.result;

/** What was decoded of one transport channel. */
public interface TransportReading {
  String name();

  /** Such as "dch". */
  String kind();

  /** A block is in error if its CRC fails; without a CRC, if a bit differs. */
  ErrorCount blocks();

  /** The blocks that a {@link StatedGap} kept from being checked. They are not in the counts. */
  default long lostBlocks() {
    return 0;
  }

  /** None are compared where the payload is unknown. */
  ErrorCount bits();
}
