package utra.core.tdd;

import java.util.Arrays;
import utra.core.coding.BitScrambler;

/** The paging indicators of one PICH block, and their bits (TS 25.221 5.3.7). It is immutable. */
public final class PagingIndicators {
  private static final int RESERVED_BITS = 4;

  private final int bitsPerIndicator;

  /** For each bit that carries an indicator, those of P_0 first: its place in the burst. */
  private final int[] places;

  /** The burst when nobody is paged. */
  private final byte[] idle;

  private final boolean[][] indicatorsOfFrame;

  /**
   * @param burstBits the indicators' bits and the reserved ones
   * @param blockFrames N_PICH
   * @param scrambled whether the bits are scrambled and dealt to the data fields in turn, as the
   *     final text has it (unconfirmed), or plain, with half of each indicator in each field
   */
  public PagingIndicators(
      TddChannel.Paging paging, int burstBits, int blockFrames, boolean scrambled) {
    int length = paging.indicatorSymbols();
    int perFrame = perFrame(burstBits, length);
    int secondField = burstBits / 2 + RESERVED_BITS / 2;
    bitsPerIndicator = Qpsk.BITS_PER_SYMBOL * length;
    places = new int[burstBits - RESERVED_BITS];
    idle = new byte[burstBits];
    if (scrambled) {
      Arrays.setAll(places, i -> i / 2 + i % 2 * secondField);
      scrambleIdle();
    } else {
      Arrays.setAll(
          places, i -> i / bitsPerIndicator * length + i % length + i / length % 2 * secondField);
    }
    indicatorsOfFrame = new boolean[blockFrames][perFrame];
    for (int pi : paging.paged()) {
      indicatorsOfFrame[pi / perFrame][pi % perFrame] = true;
    }
  }

  /** N_PI, as Table 8 lists it. */
  public static int perFrame(int burstBits, int indicatorSymbols) {
    return (burstBits - RESERVED_BITS) / (Qpsk.BITS_PER_SYMBOL * indicatorSymbols);
  }

  boolean[] indicators(int frameInBlock) {
    return indicatorsOfFrame[frameInBlock].clone();
  }

  void bits(int frameInBlock, byte[] out) {
    System.arraycopy(idle, 0, out, 0, idle.length);
    for (int i = 0; i < places.length; i++) {
      if (indicatorsOfFrame[frameInBlock][i / bitsPerIndicator]) {
        out[places[i]] = (byte) (idle[places[i]] ^ 1);
      }
    }
  }

  boolean[] read(float[] soft) {
    boolean[] indicators = new boolean[places.length / bitsPerIndicator];
    for (int q = 0; q < indicators.length; q++) {
      float sum = 0;
      for (int i = q * bitsPerIndicator; i < (q + 1) * bitsPerIndicator; i++) {
        sum += idle[places[i]] == 0 ? soft[places[i]] : -soft[places[i]];
      }
      indicators[q] = sum < 0;
    }
    return indicators;
  }

  /** The reserved bits come last in the scrambler, and lie on both sides of the midamble. */
  private void scrambleIdle() {
    byte[] sequence = new byte[idle.length];
    new BitScrambler(sequence.length).scramble(sequence, sequence.length);
    for (int i = 0; i < places.length; i++) {
      idle[places[i]] = sequence[i];
    }
    for (int i = 0; i < RESERVED_BITS; i++) {
      idle[places.length / 2 + i / 2 + i % 2 * 2] = sequence[places.length + i];
    }
  }
}
