package utra.core.coding;

import java.util.Random;

/** What the tests of the coding steps share. */
public final class Bits {
  private Bits() {}

  public static byte[] of(String text) {
    byte[] bits = new byte[text.length()];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) (text.charAt(i) - '0');
    }
    return bits;
  }

  public static String text(byte[] bits) {
    StringBuilder text = new StringBuilder();
    for (byte bit : bits) {
      text.append(bit);
    }
    return text.toString();
  }

  /** Top bit first. */
  public static byte[] ofHex(String hex) {
    byte[] bits = new byte[4 * hex.length()];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) ((Character.digit(hex.charAt(i / 4), 16) >> (3 - i % 4)) & 1);
    }
    return bits;
  }

  static byte[] random(int count, long seed) {
    Random random = new Random(seed);
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) random.nextInt(2);
    }
    return bits;
  }

  static float[] soft(byte[] bits) {
    float[] soft = new float[bits.length];
    for (int i = 0; i < bits.length; i++) {
      soft[i] = 1 - 2 * bits[i];
    }
    return soft;
  }
}
