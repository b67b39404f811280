package utra.lab.bench;

import utra.dsp.Decibels;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;

/**
 * Known chips fitted to a burst at two samples a chip, by a matched filter and plain sums.
 *
 * @param startChips of the first known chip, from sample 0
 */
record BurstFit(double startChips, double powerDbm, double offsetHz, double evmPercent) {
  private static final int TAIL_SAMPLES = 40;

  /** {@code firstChip} says where in the burst the known chips lie. */
  static BurstFit of(BenchRun.Burst burst, IqBuffer known, int firstChip, double chipRateHz) {
    IqBuffer matched = matched(burst.samples());
    int count = known.length();
    int start = 0;
    double most = -1;
    for (int at = 2 * firstChip; at < 2 * firstChip + TAIL_SAMPLES; at++) {
      double[] sum = sum(matched, at, known, 0, Math.min(count, 512), 0);
      if (Math.hypot(sum[0], sum[1]) > most) {
        most = Math.hypot(sum[0], sum[1]);
        start = at;
      }
    }
    double[] early = sum(matched, start, known, 0, count / 2, 0);
    double[] late = sum(matched, start, known, count / 2, count, 0);
    double turn = Math.atan2(late[1], late[0]) - Math.atan2(early[1], early[0]);
    double radiansPerChip = Math.IEEEremainder(turn, 2 * Math.PI) / (count / 2.0);
    double[] whole = sum(matched, start, known, 0, count, radiansPerChip);
    double wanted = (whole[0] * whole[0] + whole[1] * whole[1]) / count / count;
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += matched.power(start + 2 * i) / (double) count;
    }
    return new BurstFit(
        (burst.firstSample() + start) / 2.0,
        Decibels.ofPower(total),
        radiansPerChip * chipRateHz / (2 * Math.PI),
        100 * Math.sqrt(total / wanted - 1));
  }

  private static double[] sum(
      IqBuffer matched, int start, IqBuffer known, int from, int to, double radiansPerChip) {
    double[] sum = new double[2];
    for (int i = from; i < to; i++) {
      int n = start + 2 * i;
      double re = matched.re[n] * known.re[i] + matched.im[n] * known.im[i];
      double im = matched.im[n] * known.re[i] - matched.re[n] * known.im[i];
      double cos = radiansPerChip == 0 ? 1 : Math.cos(radiansPerChip * i);
      double sin = radiansPerChip == 0 ? 0 : Math.sin(radiansPerChip * i);
      sum[0] += re * cos + im * sin;
      sum[1] += im * cos - re * sin;
    }
    return sum;
  }

  private static IqBuffer matched(IqBuffer in) {
    int half = 2 * RootRaisedCosine.HALF_SPAN_CHIPS;
    IqBuffer out = new IqBuffer(in.length() + TAIL_SAMPLES);
    for (int k = -half; k <= half; k++) {
      float tap = (float) (RootRaisedCosine.pulse(k / 2.0) / 2);
      for (int n = Math.max(0, -k); n < Math.min(in.length(), in.length() - k); n++) {
        out.re[n] += tap * in.re[n + k];
        out.im[n] += tap * in.im[n + k];
      }
    }
    return out;
  }
}
