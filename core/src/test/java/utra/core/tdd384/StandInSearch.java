package utra.core.tdd384;

import java.util.Random;

/**
 * Makes short-midamble-stand-ins.txt: for each code, a tabu search over single chips for the lowest
 * channel-estimation loss, from a start that the code's number seeds. Every JVM gives the same.
 */
final class StandInSearch {
  private static final int CHIPS = 192;

  /** A real code's spectrum is symmetric. */
  private static final int BINS = CHIPS / 2 + 1;

  private static final int STEPS = 6000;

  private final double[][] cos = new double[CHIPS][BINS];
  private final double[][] sin = new double[CHIPS][BINS];
  private final double[] re = new double[BINS];
  private final double[] im = new double[BINS];
  private final double[] terms = new double[BINS];
  private final int[] code = new int[CHIPS];
  private final Random random;

  private StandInSearch(int id) {
    random = new Random(0x9E3779B97F4A7C15L * (id + 1));
    for (int i = 0; i < CHIPS; i++) {
      code[i] = random.nextBoolean() ? 1 : -1;
      for (int bin = 0; bin < BINS; bin++) {
        cos[i][bin] = StrictMath.cos(2 * Math.PI * i * bin / CHIPS);
        sin[i][bin] = StrictMath.sin(2 * Math.PI * i * bin / CHIPS);
      }
      add(i, code[i]);
    }
  }

  public static void main(String[] args) {
    for (int id = 0; id < 128; id++) {
      System.out.println(row(id));
    }
  }

  static String row(int id) {
    int[] best = new StandInSearch(id).search();
    StringBuilder row = new StringBuilder(id + " ");
    for (int i = 0; i < CHIPS; i += 4) {
      int digit = (8 * best[i] + 4 * best[i + 1] + 2 * best[i + 2] + best[i + 3] + 15) / 2;
      row.append("0123456789ABCDEF".charAt(digit));
    }
    return row.toString();
  }

  private int[] search() {
    int[] barredUntil = new int[CHIPS];
    int[] best = code.clone();
    double bestLoss = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      int choice = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < CHIPS; i++) {
        double loss = barredUntil[i] > step ? least : lossIfFlipped(i);
        if (loss < least) {
          least = loss;
          choice = i;
        }
      }
      code[choice] = -code[choice];
      add(choice, 2 * code[choice]);
      barredUntil[choice] = step + 3 + random.nextInt(10);
      if (least < bestLoss) {
        bestLoss = least;
        best = code.clone();
      }
    }
    return best;
  }

  private void add(int chip, int weight) {
    for (int bin = 0; bin < BINS; bin++) {
      re[bin] += weight * cos[chip][bin];
      im[bin] += weight * sin[chip][bin];
    }
  }

  private double lossIfFlipped(int chip) {
    double change = -2.0 * code[chip];
    double[] cosines = cos[chip];
    double[] sines = sin[chip];
    for (int bin = 0; bin < BINS; bin++) {
      double x = re[bin] + change * cosines[bin];
      double y = im[bin] + change * sines[bin];
      terms[bin] = 1 / (x * x + y * y + 1e-3);
    }
    double sum = (terms[0] + terms[BINS - 1]) / 2;
    for (int bin = 1; bin < BINS - 1; bin++) {
      sum += terms[bin];
    }
    return 2 * sum;
  }
}
