package utra.core.data;

/** A transport block as it was decoded. */
public interface ReceivedBlock {
  /** Without the CRC. */
  byte[] bits();

  /** True too on a transport channel that has no CRC. */
  boolean crcOk();
}
