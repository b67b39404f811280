package utra.core.tdd;

import static utra.core.tdd.Qpsk.BITS_PER_SYMBOL;

/**
 * How a burst's bits are shared out (TS 25.221 5.2.2.3). They are sent in this order: data 1, half
 * the TFCI, the midamble, the TPC, the other half of the TFCI, data 2.
 *
 * @param number in the table of its direction
 * @param controlSf the spreading factor of the TFCI and the TPC
 */
public record SlotFormat(
    int number, BurstGeometry geometry, int sf, int tfciBits, int tpcBits, int controlSf) {
  public static final int TPC_BITS = 2;

  public int data1Bits() {
    return BITS_PER_SYMBOL * geometry.data1Chips() / sf - tfciBits / 2 * controlSf / sf;
  }

  public int data2Bits() {
    return BITS_PER_SYMBOL * geometry.data2Chips() / sf - (tpcBits + tfciBits / 2) * controlSf / sf;
  }

  public int dataBits() {
    return data1Bits() + data2Bits();
  }

  public int controlBits() {
    return tfciBits + tpcBits;
  }

  /** Where the TFCI and TPC start, in the chips of the two data fields put end to end. */
  int controlStartChip() {
    return data1Bits() / BITS_PER_SYMBOL * sf;
  }

  /** Where data 2 starts, counted in the same way. */
  int data2StartChip() {
    return controlStartChip() + controlBits() / BITS_PER_SYMBOL * controlSf;
  }
}
