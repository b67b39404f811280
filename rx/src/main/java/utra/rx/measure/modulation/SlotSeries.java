package utra.rx.measure.modulation;

import java.util.Arrays;

/** A power ratio of each slot, in bounded memory: its mean, its worst, and its course in time. */
public final class SlotSeries {
  private static final int MOST_POINTS = 1200;

  private final double[] pointSeconds = new double[MOST_POINTS];
  private final double[] pointRatios = new double[MOST_POINTS];
  private long slotsAPoint = 1;
  private long slots;
  private double sum;

  public void add(double seconds, double ratio) {
    if (slots == MOST_POINTS * slotsAPoint) {
      halve();
    }
    int point = (int) (slots / slotsAPoint);
    if (slots % slotsAPoint == 0 || ratio > pointRatios[point]) {
      pointSeconds[point] = seconds;
      pointRatios[point] = ratio;
    }
    slots++;
    sum += ratio;
  }

  public long slots() {
    return slots;
  }

  public double mean() {
    return sum / (double) Math.max(1, slots);
  }

  public double worst() {
    return pointRatios[worstPoint()];
  }

  public double worstSeconds() {
    return pointSeconds[worstPoint()];
  }

  /** Each point is the worst of so many slots. */
  long slotsAPoint() {
    return slotsAPoint;
  }

  double[] seconds() {
    return Arrays.copyOf(pointSeconds, points());
  }

  double[] ratios() {
    return Arrays.copyOf(pointRatios, points());
  }

  private int points() {
    return (int) ((slots + slotsAPoint - 1) / slotsAPoint);
  }

  private int worstPoint() {
    int worst = 0;
    for (int point = 1; point < points(); point++) {
      worst = pointRatios[point] > pointRatios[worst] ? point : worst;
    }
    return worst;
  }

  private void halve() {
    for (int point = 0; point < MOST_POINTS / 2; point++) {
      int worse = 2 * point + (pointRatios[2 * point + 1] > pointRatios[2 * point] ? 1 : 0);
      pointSeconds[point] = pointSeconds[worse];
      pointRatios[point] = pointRatios[worse];
    }
    slotsAPoint *= 2;
  }
}
