package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

/**
 * The covariance of two codes' energies against their product. It is taken within slots, since
 * fading, power control and bursts move both energies together.
 */
enum EnergyDependence {
  /** About each slot's mean energies. */
  PLAIN,

  /**
   * Less the covariance of I with Q. That removes what moves all energies within a slot, such as
   * other cells' bursts, but misses symbols that lie on the axes.
   */
  LESS_OTHER_AXIS;

  private static final double SIGNIFICANT_DEVIATIONS = 4;

  /** 0 if it may be chance. */
  double of(CodeBranch even, CodeBranch odd, double chipNoise) {
    boolean lessOtherAxis = this == LESS_OTHER_AXIS;
    float[] a = even.values();
    float[] b = odd.values();
    int run = 2 * CHIPS_PER_SLOT / even.spreadingFactor();
    double noise = chipNoise / even.spreadingFactor() / 2;
    double[] sums = new double[2];
    double squares = 0;
    double signals = 0;
    for (int from = 0; from + run <= a.length; from += run) {
      double meanA = even.energy(from, run) / run;
      double meanB = odd.energy(from, run) / run;
      signals += run * (meanA - noise) * (meanB - noise);
      for (int i = from; i < from + run; i++) {
        double usual = lessOtherAxis ? b[i ^ 1] * b[i ^ 1] : meanB;
        double product = (a[i] * a[i] - meanA) * (b[i] * b[i] - usual);
        sums[i & 1] += product;
        squares += product * product;
      }
    }
    double sum = sums[0] + sums[1];
    double deviation = Math.sqrt(squares);
    boolean significant = Math.abs(sum) > SIGNIFICANT_DEVIATIONS * deviation;
    // One code binds both axes alike. Two whose data are one sequence, a bit apart, bind just one.
    boolean onOneAxis =
        Math.abs(sums[0] - sums[1])
            > Math.max(Math.abs(sum) / 2, SIGNIFICANT_DEVIATIONS * deviation);
    return significant && !(lessOtherAxis && onOneAxis) && signals > 0 ? sum / signals : 0;
  }
}
