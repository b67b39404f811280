package utra.core.tdd;

import java.util.Arrays;
import utra.core.coding.BitScrambler;

/**
 * Turns a frame's paging indicators into the bits of a PICH, and back (TS 25.221 5.3.7). The bits
 * of its physical channels count end to end. It is immutable.
 */
public final class PichProcessor {
  private final int bitsPerIndicator;

  /** For each bit that carries an indicator, those of P_0 first: its place in the frame. */
  private final int[] places;

  /** All bits, when nobody is paged. */
  private final byte[] idle;

  private PichProcessor(int indicatorSymbols, int[] places, byte[] idle) {
    bitsPerIndicator = Qpsk.BITS_PER_SYMBOL * indicatorSymbols;
    this.places = places;
    this.idle = idle;
  }

  /** The indicators' bits go to these places as they are, and the frame's other bits are 0. */
  public static PichProcessor plain(int indicatorSymbols, int[] places, int frameBits) {
    return new PichProcessor(indicatorSymbols, places, new byte[frameBits]);
  }

  /** The bits pass the bit scrambler in the order of {@code all}, those of the indicators first. */
  public static PichProcessor scrambled(int indicatorSymbols, int[] all, int indicatorBits) {
    byte[] sequence = new byte[all.length];
    new BitScrambler(all.length).scramble(sequence, all.length);
    byte[] idle = new byte[all.length];
    for (int i = 0; i < all.length; i++) {
      idle[all[i]] = sequence[i];
    }
    return new PichProcessor(indicatorSymbols, Arrays.copyOf(all, indicatorBits), idle);
  }

  /** N_PI. */
  public int indicatorsPerFrame() {
    return places.length / bitsPerIndicator;
  }

  /** Writes the frame's bits from {@code from} up to {@code to}. */
  void process(boolean[] indicators, int from, int to, byte[] out) {
    System.arraycopy(idle, from, out, 0, to - from);
    for (int i = 0; i < places.length; i++) {
      if (indicators[i / bitsPerIndicator] && places[i] >= from && places[i] < to) {
        out[places[i] - from] ^= 1;
      }
    }
  }

  boolean[] read(float[] soft) {
    boolean[] indicators = new boolean[indicatorsPerFrame()];
    for (int q = 0; q < indicators.length; q++) {
      float sum = 0;
      for (int i = q * bitsPerIndicator; i < (q + 1) * bitsPerIndicator; i++) {
        sum += idle[places[i]] == 0 ? soft[places[i]] : -soft[places[i]];
      }
      indicators[q] = sum < 0;
    }
    return indicators;
  }
}
