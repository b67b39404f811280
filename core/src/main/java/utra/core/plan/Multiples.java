package utra.core.plan;

import java.math.BigInteger;

/** The arithmetic of periods. */
public final class Multiples {
  private Multiples() {}

  /** The least common multiple of two positive numbers. */
  public static long leastCommon(long a, long b) {
    return Math.multiplyExact(a / BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue(), b);
  }

  /** The positive multiple of {@code period} nearest to {@code value}; of two, the larger. */
  public static long nearest(long value, long period) {
    return Math.max(1, (value + period / 2) / period) * period;
  }
}
