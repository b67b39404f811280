package utra.core.code;

import java.util.Arrays;
import utra.dsp.Decibels;

/** How much noisier a channel estimate is with a midamble code than with one of flat spectrum. */
public final class EstimationLoss {
  private EstimationLoss() {}

  /**
   * For one period of +1 and -1. The factor j^i only moves the spectrum round, so the complex code
   * has the same loss. A null in the spectrum makes it huge, or infinite.
   */
  public static double db(float[] code) {
    double[] cos = new double[code.length];
    double[] sin = new double[code.length];
    Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * i / code.length));
    Arrays.setAll(sin, i -> Math.sin(2 * Math.PI * i / code.length));
    double sum = 0;
    for (int bin = 0; bin < code.length; bin++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < code.length; i++) {
        int angle = bin * i % code.length;
        re += code[i] * cos[angle];
        im += code[i] * sin[angle];
      }
      sum += 1 / (re * re + im * im);
    }
    return Decibels.ofPower(sum);
  }
}
