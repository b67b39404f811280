package utra.core.plan;

/** An endless sequence of bits. */
public sealed interface DataSource {
  /** Whether a receiver can tell from the description what is sent. */
  default boolean isKnown() {
    return !(this instanceof Unknown);
  }

  /** A payload that the description does not give. It can be received, but not sent. */
  record Unknown() implements DataSource {}

  /** x^9 + x^5 + 1. */
  record Pn9() implements DataSource {}

  /** x^15 + x^14 + 1. */
  record Pn15() implements DataSource {}

  /** Pseudo-random bits with no period to speak of. */
  record Random(long seed) implements DataSource {}

  /** The characters 0 and 1, repeated. */
  record Pattern(String bits) implements DataSource {}

  /** What a BCH's blocks hold after their SFN through one period of a schedule, as 0 and 1. */
  record SystemInformation(String bits) implements DataSource {
    /** Stands in a description for what the cell's settings will give. Sent so, it is zeros. */
    public static final SystemInformation PENDING = new SystemInformation("0");
  }

  /** A file's bytes, top bit first, repeated. The array must not be changed. */
  @SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
  record Bytes(String fileName, byte[] content) implements DataSource {}
}
