package utra.core.code;

/** How much noisier a channel estimate is with a midamble code than with one of flat spectrum. */
public final class EstimationLoss {
  private EstimationLoss() {}

  /**
   * For one period of +1 and -1. The factor j^i only moves the spectrum round, so the complex code
   * has the same loss. A null in the spectrum makes it huge, or infinite.
   */
  public static double db(float[] code) {
    double sum = 0;
    for (int bin = 0; bin < code.length; bin++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < code.length; i++) {
        double angle = 2 * Math.PI * (bin * i % code.length) / code.length;
        re += code[i] * Math.cos(angle);
        im += code[i] * Math.sin(angle);
      }
      sum += 1 / (re * re + im * im);
    }
    return 10 * Math.log10(sum);
  }
}
