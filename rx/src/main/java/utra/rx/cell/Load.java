package utra.rx.cell;

import java.util.OptionalDouble;

/** A cell's total power against its pilot's, both on its strongest path. */
public final class Load {
  /** A standard error of 0.5 dB. */
  private static final double MOST_ERROR = 0.12;

  private Load() {}

  /** Empty unless the total, whose standard error is {@code doubt}, is known well enough. */
  public static OptionalDouble of(double total, double doubt, double pilot) {
    return pilot > 0 && doubt < MOST_ERROR * total
        ? OptionalDouble.of(Math.max(1, total / pilot))
        : OptionalDouble.empty();
  }
}
