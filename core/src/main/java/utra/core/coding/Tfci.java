package utra.core.coding;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The codes of the TFCI (TS 25.222 4.3.1). Those of 4, 8 and 16 bits are unconfirmed. For 8PSK a
 * word is followed by its first half again: for 6 and 12 bits that is the sixfold repetition, and
 * for 24 and 48 a stand-in.
 */
public final class Tfci {
  /** Row i of the (32,10) code's basis, from M(i,0) to M(i,9). */
  private static final String[] LONG_BASIS = {
    "1000010000", "0100011000", "1100010001", "0010011011", "1010010001", "0110010010",
    "1110010100", "0001010110", "1001011110", "0101011011", "1101010011", "0011010110",
    "1011010101", "0111011001", "1111011111", "1000111100", "0100111101", "1100111010",
    "0010110111", "1010110101", "0110110011", "1110110111", "0001110100", "1001111101",
    "0101111010", "1101111001", "0011110010", "1011111100", "0111111110", "1111111111",
    "0000010000", "0000111000"
  };

  /** By length and code bit: which bits of the value it is the sum of. */
  private static final int[][] ROWS = {rows(4), rows(8), rows(16), rows(32)};

  private Tfci() {}

  /** How many values so many coded bits can tell apart. With no TFCI there is one. */
  public static int capacity(int codedBits) {
    return switch (codedBits) {
      case 0 -> 1;
      case 4, 6 -> 2;
      case 8, 12 -> 4;
      case 16, 24 -> 32;
      case 32, 48 -> 1024;
      default -> throw new IllegalArgumentException("no TFCI has " + codedBits + " coded bits");
    };
  }

  public static void encode(int value, int codedBits, byte[] out) {
    if (value < 0 || value >= capacity(codedBits)) {
      throw new IllegalArgumentException(codedBits + " coded bits cannot hold TFCI " + value);
    }
    for (int i = 0; i < codedBits; i++) {
      int[] rows = ROWS[lengthIndex(codedBits)];
      out[i] = (byte) (Integer.bitCount(value & rows[i % rows.length]) & 1);
    }
  }

  /**
   * Fills {@code out} with the correlation of the soft bits with each value's word. The code is
   * linear, so that is a Hadamard transform.
   */
  public static void correlate(float[] soft, int codedBits, float[] out) {
    int[] rows = ROWS[lengthIndex(codedBits)];
    int values = capacity(codedBits);
    Arrays.fill(out, 0, values, 0);
    for (int i = 0; i < codedBits; i++) {
      out[rows[i % rows.length]] += soft[i];
    }
    for (int step = 1; step < values; step *= 2) {
      for (int low = 0; low < values; low = (low + step + 1) & ~step) {
        float sum = out[low] + out[low + step];
        out[low + step] = out[low] - out[low + step];
        out[low] = sum;
      }
    }
  }

  private static int lengthIndex(int codedBits) {
    return Integer.numberOfTrailingZeros(Integer.highestOneBit(codedBits) / 4);
  }

  private static int[] rows(int codedBits) {
    return IntStream.range(0, codedBits).map(i -> basisRow(codedBits, i)).toArray();
  }

  /** Bit n is M(i,n). */
  private static int basisRow(int codedBits, int i) {
    return switch (codedBits) {
      case 4 -> 1;
      case 8 -> 1 << (i % 2);
      case 16 -> 16 | ((i + 1) % 16);
      default -> Integer.reverse(Integer.parseInt(LONG_BASIS[i], 2)) >>> 22;
    };
  }
}
