package utra.core.coding;

/**
 * Bit scrambling (TS 25.222 4.2.9), which restarts in every frame. Its sequence is that of TS
 * 25.212 4.5.1a, which a second-hand source confirms for TDD.
 */
public final class BitScrambler {
  private final byte[] sequence;
  private final float[] signs;

  /** It scrambles up to so many bits of a frame, and leaves any others. */
  public BitScrambler(int mostBits) {
    sequence = new byte[mostBits];
    signs = new float[mostBits];
    int past = 0;
    for (int k = 0; k < mostBits; k++) {
      int p = k == 0 ? 1 : ((past >> 10) ^ (past >> 12) ^ (past >> 13) ^ (past >> 15)) & 1;
      past = (past << 1) | p;
      sequence[k] = (byte) p;
      signs[k] = 1 - 2 * p;
    }
  }

  /** Scrambles, or descrambles, a frame's first {@code count} bits in place. */
  public void scramble(byte[] bits, int count) {
    for (int k = 0, end = Math.min(count, sequence.length); k < end; k++) {
      bits[k] = (byte) (bits[k] ^ sequence[k]);
    }
  }

  /** The same for soft bits. */
  public void descramble(float[] soft, int count) {
    for (int k = 0, end = Math.min(count, sequence.length); k < end; k++) {
      soft[k] *= signs[k];
    }
  }
}
