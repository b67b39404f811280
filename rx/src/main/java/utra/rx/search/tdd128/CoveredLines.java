package utra.rx.search.tdd128;

import java.util.Arrays;

/** Takes narrow interferers out of a spectrogram, where they would fill a DwPTS's silences. */
final class CoveredLines {
  /** Over the level. The lobes of a cell on one code reach about half of this. */
  private static final double PEAK = 30;

  private static final double SKIRT = 4;

  /** A little of the lines beside them, so that a carrier with a covered edge is still placed. */
  private static final float BORROWED = 0.08f;

  private CoveredLines() {}

  /**
   * Gives each covered line a steady power, in place.
   *
   * @param folded for each time, the sum of {@code transforms} spectra
   */
  static void level(float[][] folded, int[] transforms, int linesACarrier) {
    int size = folded[0].length;
    double[] mean = new double[size];
    int count = Math.max(1, Arrays.stream(transforms).sum());
    for (float[] lines : folded) {
      for (int line = 0; line < size; line++) {
        mean[line] += lines[line] / count;
      }
    }
    double[] level = levels(mean, linesACarrier);
    for (int peak = 0; peak < size; peak++) {
      if (mean[peak] > PEAK * level[peak]) {
        int below = edge(mean, level[peak], peak, -1);
        int above = edge(mean, level[peak], peak, 1);
        for (int line = (below + 1) % size; line != above; line = (line + 1) % size) {
          mean[line] = level[peak];
          for (int bin = 0; bin < folded.length; bin++) {
            float beside = BORROWED * (folded[bin][below] + folded[bin][above]);
            folded[bin][line] = (float) level[peak] * transforms[bin] + beside;
          }
        }
      }
    }
  }

  /** For each line, the highest lower third of any carrier's width that holds it. */
  private static double[] levels(double[] mean, int linesACarrier) {
    double[] level = new double[mean.length];
    double[] band = new double[linesACarrier];
    for (int first = 0; first < mean.length; first++) {
      for (int i = 0; i < band.length; i++) {
        band[i] = mean[(first + i) % mean.length];
      }
      Arrays.sort(band);
      for (int i = first; i < first + band.length; i++) {
        level[i % mean.length] = Math.max(level[i % mean.length], band[band.length / 3]);
      }
    }
    return level;
  }

  private static int edge(double[] mean, double level, int peak, int side) {
    int line = peak;
    while (mean[line] > SKIRT * level) {
      line = Math.floorMod(line + side, mean.length);
    }
    return line;
  }
}
