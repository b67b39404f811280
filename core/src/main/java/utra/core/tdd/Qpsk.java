package utra.core.tdd;

import utra.core.code.QuarterTurns;
import utra.dsp.kernel.IqBuffer;

/** The data modulation of TS 25.223 5.2.1: 00 is +j, 01 is +1, 10 is -1, and 11 is -j. */
public final class Qpsk {
  public static final int BITS_PER_SYMBOL = 2;

  private static final int SYMBOLS_PER_WORD = Long.SIZE / BITS_PER_SYMBOL;
  private static final int[] TURNS_OF_BITS = {1, 0, 2, 3};

  private final float[] re = new float[4];
  private final float[] im = new float[4];

  /** Fills {@code symbols} from bits packed top bit first, each times amplitude * j^turns. */
  public void map(long[] words, float amplitude, int turns, IqBuffer symbols) {
    for (int bits = 0; bits < 4; bits++) {
      re[bits] = amplitude * QuarterTurns.re(TURNS_OF_BITS[bits] + turns);
      im[bits] = amplitude * QuarterTurns.im(TURNS_OF_BITS[bits] + turns);
    }
    for (int from = 0; from < symbols.length(); from += SYMBOLS_PER_WORD) {
      long word = words[from / SYMBOLS_PER_WORD];
      int to = Math.min(from + SYMBOLS_PER_WORD, symbols.length());
      for (int n = from; n < to; n++) {
        word = Long.rotateLeft(word, BITS_PER_SYMBOL);
        symbols.re[n] = re[(int) word & 3];
        symbols.im[n] = im[(int) word & 3];
      }
    }
  }
}
