package utra.core.tdd;

import utra.core.coding.Tfci;
import utra.core.plan.CommandPattern.Command;

/** Turns a TFCI and commands into a burst's control bits. It is for one thread. */
final class ControlProcessor {
  private final int tfciBits;
  private final byte[] word = new byte[SlotFormat.MAX_TFCI_BITS];
  private final byte[] bits = new byte[BurstAssembler.MAX_CONTROL_BITS];

  /** {@code tfciBits} is the length of the word, which a frame's sub-frames share. */
  ControlProcessor(int tfciBits) {
    this.tfciBits = tfciBits;
  }

  /**
   * The burst's part of the TFCI, with the SS and the TPC between its halves, in a reused array.
   */
  byte[] process(int tfci, Command ss, Command tpc, SlotFormat format) {
    int before = format.tfci1Bits();
    int tpcAt = before + format.ssBits();
    int after = tpcAt + format.tpcBits();
    if (before > 0) {
      Tfci.encode(tfci, tfciBits, word);
    }
    System.arraycopy(word, format.firstTfciBit(), bits, 0, before);
    write(ss, format, before, tpcAt);
    write(tpc, format, tpcAt, after);
    System.arraycopy(word, format.firstTfciBit() + before, bits, after, format.tfciBits() - before);
    return bits;
  }

  /** QPSK sends the first two bits of 8PSK's words. They are all unconfirmed. */
  private void write(Command command, SlotFormat format, int from, int to) {
    String symbol =
        switch (command) {
          case DOWN -> "000";
          case UP -> "110";
          case HOLD -> "011";
        };
    for (int i = from; i < to; i++) {
      bits[i] = (byte) (symbol.charAt((i - from) % format.modulation().bitsPerSymbol()) - '0');
    }
  }
}
