package utra.core.coding;

import java.util.Arrays;

/** Radio frame size equalisation (TS 25.212 and TS 25.222, 4.2.4). */
public final class Equalisation {
  private Equalisation() {}

  /** N, the bits that each frame of the TTI gets. */
  public static int frameBits(int codedBits, int ttiFrames) {
    return (codedBits + ttiFrames - 1) / ttiFrames;
  }

  /** The standard leaves the padding's value free. Here it is 0. */
  public static void pad(byte[] coded, int codedBits, int ttiFrames) {
    Arrays.fill(coded, codedBits, frameBits(codedBits, ttiFrames) * ttiFrames, (byte) 0);
  }
}
