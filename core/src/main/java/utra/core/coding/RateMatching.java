package utra.core.coding;

import java.util.Arrays;
import utra.core.plan.TransportChannel.Coding;

/**
 * Rate matching of one transport channel in one frame (TS 25.222 4.2.7). The rules are those of the
 * FDD uplink (TS 25.212 4.2.7.1.2). That TDD shares them is unconfirmed.
 */
public final class RateMatching {
  private RateMatching() {}

  /**
   * The pattern algorithm of 4.2.7.3, with its parameters e_ini, e_plus and e_minus.
   *
   * @param repeats whether it repeats bits rather than punctures them
   */
  public record Pattern(long initial, long plus, long minus, boolean repeats) {
    /** Sets how often each of {@code count} bits is sent. They lie {@code stride} apart. */
    public void apply(int[] copies, int from, int stride, int count) {
      long error = initial;
      for (int m = 0; m < count; m++) {
        int steps = 0;
        for (error -= minus; error <= 0; error += plus) {
          steps++;
        }
        copies[from + m * stride] = repeats ? 1 + steps : 1 - steps;
      }
    }
  }

  /** The fewest bits that puncturing can leave: a turbo code keeps its systematic bits. */
  public static int fewestBits(Coding coding, int bits) {
    return coding == Coding.TURBO ? bits - 2 * (bits / 3) : Math.min(bits, 1);
  }

  /** For each of the {@code sentBits}, its place among the frame's {@code bits}. */
  public static int[] sources(Coding coding, int bits, int sentBits, int ttiFrames, int frame) {
    if (sentBits < fewestBits(coding, bits) || (bits == 0 && sentBits > 0)) {
      throw new IllegalArgumentException(bits + " bits cannot be matched to " + sentBits);
    }
    int[] copies = new int[bits];
    Arrays.fill(copies, 1);
    int change = sentBits - bits;
    if (coding == Coding.TURBO && change < 0) {
      punctureParity(copies, 2, Math.floorDiv(change, 2), ttiFrames, frame);
      punctureParity(copies, 3, change / 2, ttiFrames, frame);
    } else if (change != 0) {
      pattern(bits, change, ttiFrames, frame).apply(copies, 0, 1, bits);
    }
    return expanded(copies);
  }

  /**
   * The FDD downlink's pattern over a whole TTI (TS 25.212 4.2.7.2). It is that of a TTI with
   * {@code mostBits}, which gains {@code change} bits, cut short after {@code bits}.
   */
  static int[] downlinkSources(Coding coding, int bits, int mostBits, int change) {
    int[] copies = new int[bits];
    Arrays.fill(copies, 1);
    if (coding == Coding.TURBO && change < 0) {
      long streamBits = mostBits / 3;
      new Pattern(streamBits, 2 * streamBits, -2L * Math.floorDiv(change, 2), false)
          .apply(copies, 1, 3, bits / 3);
      new Pattern(streamBits, streamBits, -(change / 2), false).apply(copies, 2, 3, bits / 3);
    } else if (change != 0) {
      new Pattern(1, 2L * mostBits, 2L * Math.abs(change), change > 0).apply(copies, 0, 1, bits);
    }
    return expanded(copies);
  }

  /** Each place, as often as it is sent. */
  public static int[] expanded(int[] copies) {
    int[] sources = new int[Arrays.stream(copies).sum()];
    int count = 0;
    for (int bit = 0; bit < copies.length; bit++) {
      for (int copy = 0; copy < copies[bit]; copy++) {
        sources[count++] = bit;
      }
    }
    return sources;
  }

  /** 4.2.7.1.1: for uncoded and convolutionally coded channels, and for all repetition. */
  static Pattern pattern(int bits, int change, int ttiFrames, int frame) {
    int r = Math.floorMod(change, bits);
    // Division rounds a negative quotient up, as the rule asks.
    int q = r != 0 && 2 * r <= bits ? (bits + r - 1) / r : bits / (r - bits);
    int stepTimesF = q * ttiFrames + evenStep(q, ttiFrames);
    int[] shifts = new int[ttiFrames];
    for (int x = 0; x < ttiFrames; x++) {
      int t = Math.abs(Math.floorDiv(x * stepTimesF, ttiFrames));
      shifts[t % ttiFrames] = t / ttiFrames;
    }
    long minus = 2L * Math.abs(change);
    long plus = 2L * bits;
    int shift = shifts[FirstInterleaver.column(ttiFrames, frame)];
    return new Pattern((shift * minus + 1) % plus, plus, minus, change > 0);
  }

  /** 4.2.7.1.2 and 4.2.7.2. Stream b is 2 for the first parity bits, and 3 for the second. */
  private static void punctureParity(int[] copies, int b, int change, int ttiFrames, int frame) {
    if (change == 0) {
      return;
    }
    int streamBits = copies.length / 3;
    long a = b == 2 ? 2 : 1;
    long minus = a * -change;
    long plus = a * streamBits;
    int shift =
        parityShifts(streamBits / -change, b, ttiFrames)[FirstInterleaver.column(ttiFrames, frame)];
    long initial = (shift * minus + streamBits) % plus;
    int alpha = ttiFrames == 1 || ttiFrames == 4 ? b - 1 : 4 - b;
    new Pattern(initial == 0 ? plus : initial, plus, minus, false)
        .apply(copies, (alpha + frame) % 3, 3, streamBits);
  }

  private static int[] parityShifts(int q, int b, int ttiFrames) {
    int[] shifts = new int[ttiFrames];
    int stepTimesF = q * ttiFrames - evenStep(q, ttiFrames);
    for (int x = 0; x < ttiFrames; x++) {
      int t = (x * stepTimesF + ttiFrames - 1) / ttiFrames;
      if (q <= 2) {
        shifts[(3 * x + b - 1) % ttiFrames] = x % 2;
      } else {
        shifts[(3 * (t % ttiFrames) + b - 1) % ttiFrames] = t / ttiFrames;
      }
    }
    return shifts;
  }

  /** gcd(|q|, F) for an even q, and 0 for an odd one. F is a power of two. */
  private static int evenStep(int q, int ttiFrames) {
    return q % 2 == 0 ? Math.min(Integer.lowestOneBit(q), ttiFrames) : 0;
  }
}
