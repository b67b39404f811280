package utra.core.fdd;

import static utra.core.air.Checks.requireInRange;

import java.util.List;

/**
 * A slot format of the uplink DPCCH, TS 25.211 5.2.1.1, without compressed mode. The fields are
 * sent in the order of the components: pilot, TFCI, FBI, TPC.
 */
public record UplinkFormat(int number, int pilotBits, int tfciBits, int fbiBits, int tpcBits) {
  public static final int SPREADING_FACTOR = 256;
  public static final int BITS_PER_SLOT = 10;

  private static final List<UplinkFormat> FORMATS =
      List.of(
          new UplinkFormat(0, 6, 2, 0, 2),
          new UplinkFormat(1, 8, 0, 0, 2),
          new UplinkFormat(2, 5, 2, 1, 2),
          new UplinkFormat(3, 7, 0, 1, 2),
          new UplinkFormat(4, 6, 0, 2, 2),
          new UplinkFormat(5, 5, 2, 2, 1));

  /** The frame synchronisation words a to d: one bit of each goes in every slot. */
  private static final List<String> WORDS =
      List.of("100011110101100", "101001101110000", "110001001101011", "001010000111011");

  /** Where the words lie among the fixed ones, for 5 to 8 pilot bits. */
  private static final List<String> PATTERNS = List.of("ab1cd", "1ab1cd", "1ab1cd1", "1a1b1c1d");

  public static UplinkFormat of(int number) {
    requireInRange("uplink slot format", number, 0, FORMATS.size() - 1);
    return FORMATS.get(number);
  }

  /** Writes the pilot bits of a slot, 0 to 14. */
  public void pilot(int slot, byte[] out, int at) {
    String pattern = PATTERNS.get(pilotBits - PATTERNS.get(0).length());
    for (int i = 0; i < pilotBits; i++) {
      char place = pattern.charAt(i);
      out[at + i] = (byte) (place == '1' ? 1 : WORDS.get(place - 'a').charAt(slot) - '0');
    }
  }

  /** The pilot bits of a frame, slot after slot. */
  byte[] pilots() {
    byte[] pilots = new byte[Fdd.SLOTS_PER_FRAME * pilotBits];
    for (int slot = 0; slot < Fdd.SLOTS_PER_FRAME; slot++) {
      pilot(slot, pilots, slot * pilotBits);
    }
    return pilots;
  }
}
