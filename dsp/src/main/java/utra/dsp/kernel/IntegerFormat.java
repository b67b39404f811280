package utra.dsp.kernel;

/** A little-endian integer coding of I or Q: {@code code = zero + fullScale * value}. */
public enum IntegerFormat {
  SIGNED_8(8, -128, 0, 128),
  UNSIGNED_8(8, 0, 127.5f, 127.5f),
  SIGNED_16(16, -32768, 0, 32768);

  /**
   * Adding this to a small float rounds it to an integer, ties to even, and leaves that integer in
   * the low bits of the sum. JDK 17 has no fast vector conversion from float to int.
   */
  public static final float ROUNDER = 0x1.8p23f;

  /** The bits of {@link #ROUNDER}. */
  public static final int ROUNDER_BITS = 0x4B400000;

  public final int bits;
  public final int lowestCode;
  public final int highestCode;
  public final float zero;
  public final float fullScale;

  IntegerFormat(int bits, int lowestCode, float zero, float fullScale) {
    this.bits = bits;
    this.lowestCode = lowestCode;
    this.highestCode = lowestCode + (1 << bits) - 1;
    this.zero = zero;
    this.fullScale = fullScale;
  }

  /** The value that a code stands for. */
  public float value(int code) {
    return (code - zero) * (1 / fullScale);
  }
}
