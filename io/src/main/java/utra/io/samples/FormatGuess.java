package utra.io.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Works out the format of raw samples from {@link Probes} of them. Floats show by their exponents.
 * Of the integer formats, the right one makes the values most like a radio signal, and so describes
 * the bytes in the fewest bits.
 */
final class FormatGuess {
  /** Per byte. On random bytes, the costs of two like formats differ by a tenth of this. */
  private static final double MARGIN_BITS = 0.03;

  private static final List<Encoding> INTEGERS =
      List.of(
          Encoding.CS8,
          Encoding.CU8,
          Encoding.CS16,
          Encoding.CS16BE,
          new Encoding(Encoding.Kind.UNSIGNED, 2, false),
          new Encoding(Encoding.Kind.SIGNED, 4, false));

  private FormatGuess() {}

  /** Whether true samples in this format are reliably told as such. */
  static boolean canConfirm(Encoding stated) {
    return stated.kind() == Encoding.Kind.FLOAT
        || (stated.bytes() <= 2 && INTEGERS.contains(stated));
  }

  /** Empty if no format stands out, as in silence or random bytes. */
  static Optional<Encoding> of(List<byte[]> probes) {
    for (int bytes : new int[] {8, 4}) {
      for (boolean bigEndian : new boolean[] {false, true}) {
        Encoding floats = new Encoding(Encoding.Kind.FLOAT, bytes, bigEndian);
        int votes = 0;
        for (byte[] probe : probes) {
          votes += holdsFloats(probe, floats) ? 1 : 0;
        }
        if (2 * votes > probes.size()) {
          return Optional.of(floats);
        }
      }
    }
    return probes.isEmpty() ? Optional.empty() : cheapestIntegers(probes);
  }

  private static Optional<Encoding> cheapestIntegers(List<byte[]> probes) {
    double[] bits = new double[INTEGERS.size()];
    int best = 0;
    for (int i = 0; i < bits.length; i++) {
      for (byte[] probe : probes) {
        bits[i] += CodeLength.bitsPerByte(probe, INTEGERS.get(i)) / probes.size();
      }
      best = bits[i] < bits[best] ? i : best;
    }
    Arrays.sort(bits);
    boolean clear = bits[0] < Byte.SIZE && bits[1] - bits[0] > MARGIN_BITS;
    return clear ? Optional.of(INTEGERS.get(best)) : Optional.empty();
  }

  /** The top bytes hold likely exponents, and the bytes half a number away do not. */
  private static boolean holdsFloats(byte[] probe, Encoding floats) {
    int size = floats.bytes();
    int top = floats.bigEndian() ? 0 : size - 1;
    int numbers = 0;
    int likely = 0;
    int alike = 0;
    for (int at = 0; at < probe.length; at += size) {
      if ((probe[at + top] & 0x7f) != 0 || probe[at + (top ^ 1)] != 0) {
        numbers++;
        likely += isLikelyExponent(probe[at + top], size) ? 1 : 0;
        alike += isLikelyExponent(probe[at + (top ^ (size / 2))], size) ? 1 : 0;
      }
    }
    return numbers > 16 && likely > 0.95 * numbers && alike < 0.6 * numbers;
  }

  /** Of a magnitude from about 1e-14 to 1e10. */
  private static boolean isLikelyExponent(byte top, int size) {
    int bits = top & 0x7f;
    return size == 4 ? bits >= 0x28 && bits <= 0x50 : bits >= 0x3d && bits <= 0x42;
  }
}
