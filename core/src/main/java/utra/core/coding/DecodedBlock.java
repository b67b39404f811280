package utra.core.coding;

/**
 * A transport block as received.
 *
 * @param transportChannel its index in the CCTrCH
 * @param block its index in the TTI
 * @param bits without the parity; the array is the receiver's to keep
 * @param crcOk true too on a channel with no CRC
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DecodedBlock(
    int transportChannel, long ttiFirstFrame, int block, byte[] bits, boolean crcOk) {}
