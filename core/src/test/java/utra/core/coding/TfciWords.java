package utra.core.coding;

import java.util.stream.IntStream;

/** Decodes a TFCI for the tests of its codes. */
public final class TfciWords {
  private TfciWords() {}

  public static int likeliest(float[] soft, int codedBits, int valuesInUse) {
    float[] correlations = new float[Tfci.capacity(codedBits)];
    Tfci.correlate(soft, codedBits, correlations);
    return IntStream.range(0, Math.min(valuesInUse, correlations.length))
        .reduce((best, value) -> correlations[value] > correlations[best] ? value : best)
        .orElseThrow();
  }
}
