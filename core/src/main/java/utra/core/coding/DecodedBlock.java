package utra.core.coding;

/**
 * A transport block as received.
 *
 * @param bits without the parity; the array is the receiver's to keep
 * @param crcOk true too on a channel with no CRC
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DecodedBlock(byte[] bits, boolean crcOk) {}
