package utra.core.fdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import utra.core.coding.ChannelCodes;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.dsp.kernel.Kernels;

/**
 * The steps of TS 25.212 4.2 as the text words them, on strings of 0, 1 and x for DTX. Only the
 * channel codes are the product's; they are compared with IT++ at every size.
 */
final class PlainChain {
  private static final Map<Integer, List<Integer>> GENERATORS =
      Map.of(
          8, List.of(8, 7, 4, 3, 1, 0),
          12, List.of(12, 11, 3, 2, 1, 0),
          16, List.of(16, 12, 5, 0),
          24, List.of(24, 23, 6, 5, 1, 0));

  /** Table 4. */
  private static final Map<Integer, List<Integer>> P1 =
      Map.of(
          1,
          List.of(0),
          2,
          List.of(0, 1),
          4,
          List.of(0, 2, 1, 3),
          8,
          List.of(0, 4, 2, 6, 1, 5, 3, 7));

  /** Table 7. */
  private static final List<Integer> P2 =
      List.of(
          0, 20, 10, 5, 15, 25, 3, 13, 23, 8, 18, 28, 1, 11, 21, 6, 16, 26, 4, 14, 24, 19, 9, 29,
          12, 2, 7, 22, 27, 17);

  private static final ChannelCodes CODES = new ChannelCodes(Kernels.scalar());

  private PlainChain() {}

  /** 4.2.1 to 4.2.3. */
  static String coded(TransportChannel channel, List<String> blocks) {
    StringBuilder x = new StringBuilder();
    blocks.forEach(block -> x.append(block).append(parity(block, channel.crcBits())));
    boolean turbo = channel.coding() == Coding.TURBO;
    int c = ceil(x.length() / (turbo ? 5114.0 : 504.0));
    int k = turbo && x.length() < 40 ? 40 : ceil((double) x.length() / c);
    String filled = "0".repeat(c * k - x.length()) + x;
    StringBuilder out = new StringBuilder();
    for (int r = 0; r < c; r++) {
      byte[] in = new byte[k];
      for (int i = 0; i < k; i++) {
        in[i] = (byte) (filled.charAt(r * k + i) - '0');
      }
      byte[] y =
          new byte
              [turbo
                  ? 3 * k + 12
                  : channel.coding() == Coding.CONVOLUTIONAL_HALF ? 2 * k + 16 : 3 * k + 24];
      CODES.encode(channel.coding(), in, 0, k, y, 0);
      out.append(text(y));
    }
    return out.toString();
  }

  static String text(byte[] bits) {
    StringBuilder text = new StringBuilder();
    for (byte bit : bits) {
      text.append("01x".charAt(bit));
    }
    return text.toString();
  }

  private static String parity(String block, int size) {
    char[] rest = (block + "0".repeat(size)).toCharArray();
    for (int i = 0; size > 0 && i < block.length(); i++) {
      if (rest[i] == '1') {
        for (int power : GENERATORS.get(size)) {
          rest[i + size - power] = rest[i + size - power] == '1' ? '0' : '1';
        }
      }
    }
    return new StringBuilder(new String(rest, block.length(), size)).reverse().toString();
  }

  /** 4.2.5 and 4.2.6: frame n of a TTI. */
  static String frame(String tti, int frames, int n) {
    int size = tti.length() / frames;
    return interleaved(tti, P1.get(frames)).substring(n * size, (n + 1) * size);
  }

  /** 4.2.10 and 4.2.11. */
  static List<String> physical(String frame, int codes) {
    int size = frame.length() / codes;
    return IntStream.range(0, codes)
        .mapToObj(p -> interleaved(frame.substring(p * size, (p + 1) * size), P2))
        .toList();
  }

  private static String interleaved(String bits, List<Integer> columns) {
    StringBuilder out = new StringBuilder();
    for (int column : columns) {
      for (int at = column; at < bits.length(); at += columns.size()) {
        out.append(bits.charAt(at));
      }
    }
    return out.toString();
  }

  /** Equation 1: each channel's N plus its delta N. A double holds eighths exactly. */
  static int[] shares(List<TransportChannel> channels, double[] n, int dataBits) {
    double total = weight(channels, n, n.length);
    return IntStream.range(0, n.length)
        .map(
            i ->
                (int) (weight(channels, n, i + 1) * dataBits / total)
                    - (int) (weight(channels, n, i) * dataBits / total))
        .toArray();
  }

  /** The sum of RM N over the first so many channels. */
  static double weight(List<TransportChannel> channels, double[] n, int count) {
    return IntStream.range(0, count).mapToDouble(m -> channels.get(m).rateMatching() * n[m]).sum();
  }

  /** 4.2.7.2.1.3, 4.2.7.2.1.4 and 4.2.7.4. At flexible positions, {@code most} is the TTI's own. */
  static String downlinkMatched(String bits, boolean turbo, int most, int delta) {
    List<String> out = split(bits);
    if (turbo && delta < 0) {
      int x = most / 3;
      match(out, stream(1, bits.length() / 3), x, 2 * x, 2 * (int) Math.floor(delta / 2.0));
      match(out, stream(2, bits.length() / 3), x, x, ceil(delta / 2.0));
    } else {
      match(out, IntStream.range(0, bits.length()), 1, 2 * most, 2 * delta);
    }
    return String.join("", out);
  }

  /** 4.2.7.1.2 and 4.2.7.3, for frame n of a TTI of f frames. */
  static String uplinkMatched(String bits, boolean turbo, int delta, int f, int n) {
    List<String> out = split(bits);
    int size = bits.length();
    if (turbo && delta < 0) {
      punctureParity(out, 2, (int) Math.floor(delta / 2.0), f, n);
      punctureParity(out, 3, ceil(delta / 2.0), f, n);
    } else if (delta != 0) {
      int r = Math.floorMod(delta, size);
      int q = ceil(r != 0 && 2 * r <= size ? (double) size / r : (double) size / (r - size));
      double step = q % 2 == 0 ? q + gcd(q, f) / f : q;
      int[] s = new int[f];
      for (int x = 0; x < f; x++) {
        int t = (int) Math.abs(Math.floor(x * step));
        s[t % f] = t / f;
      }
      long initial = (2L * s[P1.get(f).get(n)] * Math.abs(delta) + 1) % (2L * size);
      match(out, IntStream.range(0, size), initial, 2 * size, 2 * delta);
    }
    return String.join("", out);
  }

  private static void punctureParity(List<String> out, int b, int delta, int f, int n) {
    if (delta == 0) {
      return;
    }
    int a = b == 2 ? 2 : 1;
    int size = out.size() / 3;
    int q = size / -delta;
    double step = q % 2 == 0 ? q - gcd(q, f) / f : q;
    int[] s = new int[f];
    for (int x = 0; x < f; x++) {
      int r = q <= 2 ? x : ceil(x * step) % f;
      s[(3 * r + b - 1) % f] = q <= 2 ? r % 2 : ceil(x * step) / f;
    }
    int initial = (a * s[P1.get(f).get(n)] * -delta + size) % (a * size);
    int alpha = (f == 1 || f == 4 ? List.of(0, 1, 2) : List.of(0, 2, 1)).get(b - 1);
    int beta = List.of(0, 1, 2, 0, 1, 2, 0, 1).get(n);
    match(
        out,
        stream((alpha + beta) % 3, size),
        initial == 0 ? a * size : initial,
        a * size,
        a * delta);
  }

  /** 4.2.7.5. {@code minus} is negative for puncturing. */
  private static void match(
      List<String> bits, IntStream places, long initial, int plus, int minus) {
    long e = initial;
    for (int m : places.toArray()) {
      e -= Math.abs(minus);
      if (minus < 0 && e <= 0) {
        bits.set(m, "");
        e += plus;
      }
      while (minus > 0 && e <= 0) {
        bits.set(m, bits.get(m) + bits.get(m).charAt(0));
        e += plus;
      }
    }
  }

  private static IntStream stream(int offset, int count) {
    return IntStream.range(0, count).map(k -> 3 * k + offset);
  }

  private static List<String> split(String bits) {
    return new ArrayList<>(bits.chars().mapToObj(Character::toString).toList());
  }

  private static double gcd(int q, int f) {
    return BigInteger.valueOf(q).gcd(BigInteger.valueOf(f)).doubleValue();
  }

  static int ceil(double value) {
    return (int) Math.ceil(value);
  }
}
