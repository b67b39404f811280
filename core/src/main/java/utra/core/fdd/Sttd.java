package utra.core.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Arrays;
import java.util.stream.IntStream;
import utra.core.fdd.FddSlotFormat.Use;

/**
 * What antenna 2 sends of a downlink channel with transmit diversity (TS 25.211 5.3.1.1.1). Each of
 * its bits is one of antenna 1's in the same frame, or the opposite. All of it is unconfirmed.
 */
public final class Sttd {
  private final int[] sources;
  private final float[] signs;

  private Sttd(int frameBits) {
    sources = IntStream.range(0, frameBits).toArray();
    signs = new float[frameBits];
    Arrays.fill(signs, 1);
  }

  /** The same bits from both antennas, as an F-DPCH has. */
  static Sttd unchanged(FddSlotFormat format) {
    return new Sttd(format.frameBits());
  }

  static Sttd ofCpich() {
    Sttd sttd = unchanged(FddSlotFormat.PLAIN);
    for (int symbol = 0; symbol < sttd.signs.length / 2; symbol++) {
      if (negatesCpich(symbol)) {
        sttd.negate(2 * symbol);
      }
    }
    return sttd;
  }

  /**
   * Pairs a frame's symbols in turn. The P-CCPCH has an odd number, and its last stays as it is.
   */
  public static Sttd acrossSlots(FddSlotFormat format) {
    Sttd sttd = unchanged(format);
    int[] places = format.places(Use.DATA);
    for (int i = 0; i + 4 <= places.length; i += 4) {
      sttd.pair(places[i], places[i + 2]);
    }
    return sttd;
  }

  static Sttd withinSlots(FddSlotFormat format) {
    Sttd sttd = unchanged(format);
    IntStream.range(0, SLOTS_PER_FRAME).forEach(slot -> sttd.slot(format, slot));
    return sttd;
  }

  /** Makes antenna 2's frame from antenna 1's. A bit is a level: positive for 0, and 0 for DTX. */
  public void encode(float[] antenna1, float[] antenna2) {
    for (int bit = 0; bit < sources.length; bit++) {
      antenna2[bit] = signs[bit] * antenna1[sources[bit]];
    }
  }

  /** Adds the soft bits of a frame, as heard from antenna 2, to those heard from antenna 1. */
  public void combine(float[] antenna2, float[] antenna1) {
    for (int bit = 0; bit < sources.length; bit++) {
      antenna1[sources[bit]] += signs[bit] * antenna2[bit];
    }
  }

  /** Figure 14: antenna 2's CPICH is A, -A, -A, A, across the borders of a frame's slots. */
  public static boolean negatesCpich(int symbol) {
    return symbol % 4 == 1 || symbol % 4 == 2;
  }

  /**
   * 5.3.2.1. Up to four pilot bits are encoded with the rest. Of more, the odd symbols make pairs,
   * and the even ones change sign in turn. At SF 512 the TPC stays as it is.
   */
  private void slot(FddSlotFormat format, int slot) {
    int start = slot * format.slotBits();
    int end = start + format.slotBits();
    int longPilot = format.bits(Use.PILOT) >= 8 ? end - format.bits(Use.PILOT) : end;
    for (int bit = start + (longPilot - start) % 4; bit < longPilot; bit += 4) {
      pair(bit, bit + 2);
    }
    for (int bit = longPilot; bit < end; bit += 8) {
      pair(bit + 2, bit + 6);
      negate(bit + 4);
    }
  }

  /** The symbols that start at these bits, s1 and s2, become -conj s2 and conj s1. */
  private void pair(int first, int second) {
    for (int branch = 0; branch < 2; branch++) {
      sources[first + branch] = second + branch;
      sources[second + branch] = first + branch;
    }
    signs[first] = -1;
    signs[second + 1] = -1;
  }

  private void negate(int symbolStart) {
    signs[symbolStart] = -1;
    signs[symbolStart + 1] = -1;
  }
}
