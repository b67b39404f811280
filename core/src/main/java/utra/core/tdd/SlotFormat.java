package utra.core.tdd;

/**
 * How a burst's bits are shared out (TS 25.221 5.2.2.3). They are sent in this order: data 1, half
 * the TFCI, the midamble, the SS, the TPC, the other half of the TFCI, data 2.
 *
 * @param number in the table of its direction; 0 in an option whose tables are not available
 * @param tfciBits those in this burst: the word is cut into a part for each sub-frame
 * @param controlSf the spreading factor of the TFCI, the SS and the TPC
 * @param subFrame from 0
 */
public record SlotFormat(
    int number,
    BurstGeometry geometry,
    int sf,
    int tfciBits,
    int tpcBits,
    int controlSf,
    int ssBits,
    Modulation modulation,
    int subFrame) {

  /** The longest word of a TFCI. */
  public static final int MAX_TFCI_BITS = 48;

  /** The most that the SS and the TPC of a burst have together. */
  public static final int MAX_COMMAND_BITS = 96;

  public int data1Bits() {
    return modulation.bitsPerSymbol() * geometry.data1Chips() / sf - tfci1Bits() * controlSf / sf;
  }

  public int data2Bits() {
    return modulation.bitsPerSymbol() * geometry.data2Chips() / sf
        - (controlBits() - tfci1Bits()) * controlSf / sf;
  }

  public int dataBits() {
    return data1Bits() + data2Bits();
  }

  public int controlBits() {
    return tfciBits + ssBits + tpcBits;
  }

  /** The TFCI's bits before the midamble. A lone symbol goes there. */
  int tfci1Bits() {
    return (tfciBits / modulation.bitsPerSymbol() + 1) / 2 * modulation.bitsPerSymbol();
  }

  /** Where this burst's part starts in the TFCI's word. */
  int firstTfciBit() {
    return subFrame * tfciBits;
  }

  /** Where the TFCI, SS and TPC start, in the chips of the two data fields put end to end. */
  int controlStartChip() {
    return data1Bits() / modulation.bitsPerSymbol() * sf;
  }

  /** Where data 2 starts, counted in the same way. */
  int data2StartChip() {
    return controlStartChip() + controlBits() / modulation.bitsPerSymbol() * controlSf;
  }
}
