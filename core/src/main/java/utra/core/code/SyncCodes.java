package utra.core.code;

import java.util.Objects;

/**
 * The primary and secondary synchronisation codes of TS 25.223 7.1, which FDD shares (TS 25.213
 * 5.2.3). They are +1 and -1, without the factor 1+j. Each is an outer sequence of 16 whose
 * elements multiply an inner one. Every call makes a new array.
 */
public final class SyncCodes {
  public static final int LENGTH_CHIPS = 256;
  public static final int SSC_COUNT = 16;

  private SyncCodes() {}

  /** The inner sequence of the PSC. */
  public static float[] a() {
    return new float[] {1, 1, 1, 1, 1, 1, -1, -1, 1, -1, 1, -1, 1, -1, -1, 1};
  }

  /** The inner sequence of the SSCs: a with its second half negated. */
  public static float[] b() {
    float[] b = a();
    for (int i = b.length / 2; i < b.length; i++) {
      b[i] = -b[i];
    }
    return b;
  }

  public static float[] pscOuter() {
    return new float[] {1, 1, 1, -1, -1, 1, -1, -1, 1, 1, 1, -1, 1, -1, 1, 1};
  }

  /** SSC i is z times row 16i of H256, which is row i of H16 with each element held 16 chips. */
  public static float[] sscOuter(int i) {
    float[] z = {1, 1, 1, -1, 1, 1, -1, -1, 1, -1, 1, -1, -1, -1, -1, -1};
    float[] outer = Hadamard.row(z.length, Objects.checkIndex(i, SSC_COUNT));
    for (int n = 0; n < z.length; n++) {
      outer[n] *= z[n];
    }
    return outer;
  }

  public static float[] psc() {
    return kronecker(pscOuter(), a());
  }

  /** TDD's C_i for i = 0 to 15, and FDD's SSC number i+1. */
  public static float[] ssc(int i) {
    return kronecker(sscOuter(i), b());
  }

  private static float[] kronecker(float[] outer, float[] inner) {
    float[] code = new float[outer.length * inner.length];
    for (int i = 0; i < code.length; i++) {
      code[i] = outer[i / inner.length] * inner[i % inner.length];
    }
    return code;
  }
}
