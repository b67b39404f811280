package utra.core.tdd;

import utra.core.code.QuarterTurns;
import utra.dsp.kernel.IqBuffer;

/** How TDD makes a binary scrambling code or basic midamble complex. */
public final class ComplexCode {
  private ComplexCode() {}

  /** Element i, counted from 1, is multiplied by j^i (TS 25.223 6.3, TS 25.221 5.2.3). */
  public static IqBuffer of(float[] binary) {
    IqBuffer code = new IqBuffer(binary.length);
    for (int i = 1; i <= binary.length; i++) {
      int quarterTurns = binary[i - 1] > 0 ? i : i + 2;
      code.re[i - 1] = QuarterTurns.re(quarterTurns);
      code.im[i - 1] = QuarterTurns.im(quarterTurns);
    }
    return code;
  }

  /** The inverse of {@link #of}. */
  public static float[] binary(IqBuffer code) {
    float[] binary = new float[code.length()];
    for (int i = 1; i <= binary.length; i++) {
      binary[i - 1] = code.re[i - 1] * QuarterTurns.re(i) + code.im[i - 1] * QuarterTurns.im(i);
    }
    return binary;
  }

  /** The complex code of the reversed binary one. */
  static IqBuffer reversed(IqBuffer basic) {
    float[] binary = ComplexCode.binary(basic);
    float[] reversed = new float[binary.length];
    for (int i = 0; i < binary.length; i++) {
      reversed[i] = binary[binary.length - 1 - i];
    }
    return ComplexCode.of(reversed);
  }
}
