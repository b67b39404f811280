package utra.core.air;

/** The sequence x^9 + x^5 + 1, which starts with nine ones in frame 0 and runs on from there. */
public final class Pn9 implements Payload {
  private static final int PERIOD_BITS = 511;

  /** The 64 bits that start at each place in the sequence. */
  private static final long[] WORDS = words();

  @Override
  public void frame(long frameCount, int count, long[] words) {
    long first = (long) Math.floorMod(frameCount, PERIOD_BITS) * count;
    for (int bit = 0; bit < count; bit += Long.SIZE) {
      words[bit / Long.SIZE] = WORDS[(int) ((first + bit) % PERIOD_BITS)];
    }
  }

  /** After how many frames of so many bits the sequence is back at its start. */
  public static long periodFrames(int bitsPerFrame) {
    return Multiples.leastCommon(PERIOD_BITS, bitsPerFrame) / bitsPerFrame;
  }

  private static long[] words() {
    long[] words = new long[PERIOD_BITS];
    long latest = 0;
    for (int n = 0; n < PERIOD_BITS + Long.SIZE - 1; n++) {
      latest = (latest << 1) | (n < 9 ? 1 : ((latest >> 8) ^ (latest >> 4)) & 1);
      if (n >= Long.SIZE - 1) {
        words[n - (Long.SIZE - 1)] = latest;
      }
    }
    return words;
  }
}
