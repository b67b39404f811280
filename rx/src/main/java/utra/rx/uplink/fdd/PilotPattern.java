package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import utra.core.fdd.UplinkFormat;

/**
 * The pilot fields of TS 25.211 Tables 3 and 4. Those of 3 and 4 bits, for compressed mode, are the
 * starts of those of 5 and 6. A PRACH's message has that of 8.
 */
enum PilotPattern {
  THREE(3, 2),
  FOUR(4, 0),
  FIVE(5, 2),
  SIX(6, 0),
  SEVEN(7, 3),
  EIGHT(8, 1);

  private final int bits;
  private final int slotFormat;

  PilotPattern(int bits, int slotFormat) {
    this.bits = bits;
    this.slotFormat = slotFormat;
  }

  /** Of each slot of a frame: +1 for a 0, and -1 for a 1. */
  int[][] symbols() {
    int[][] symbols = new int[SLOTS_PER_FRAME][bits];
    UplinkFormat format = UplinkFormat.of(slotFormat);
    byte[] field = new byte[format.pilotBits()];
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      format.pilot(slot, field, 0);
      for (int bit = 0; bit < bits; bit++) {
        symbols[slot][bit] = 1 - 2 * field[bit];
      }
    }
    return symbols;
  }
}
