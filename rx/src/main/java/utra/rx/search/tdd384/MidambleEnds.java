package utra.rx.search.tdd384;

import utra.core.tdd.CellParameter;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.FalseAlarm;

/**
 * Whether what was taken for m(1) fills its field. A midamble two or more shifts away lacks a
 * quarter at one end. It reads weak, so that what leaks into c16(1) could pass for a beacon's data.
 */
final class MidambleEnds {
  private static final int QUARTER_CHIPS = Tdd384.BURST_TYPE_1.midambleChips() / 4;

  /** How often noise, or the slot's other midambles, may make a true m(1) look cut. */
  private static final double FALSE_ALARM = 1e-3;

  private final Kernels kernels;

  /** Those of the first and the last quarter, summed by the bursts' powers. */
  private final double[] gains = new double[2];

  private double powers;

  /** Of the difference of the two sums. Other midambles put all of theirs on the real axis. */
  private double variance;

  MidambleEnds(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Takes a burst's chips from the rake, so that a whole midamble has a gain of 1. */
  void add(IqBuffer chips, CellParameter parameter, double power) {
    IqBuffer midamble = LongMidambles.midamble(parameter, 1);
    IqBuffer sums = new IqBuffer(2);
    for (int end = 0; end < 2; end++) {
      int from = end * 3 * QUARTER_CHIPS;
      int at = Tdd384.BURST_TYPE_1.midambleStart() + from;
      kernels.correlate(chips, at, midamble, from, QUARTER_CHIPS, sums, 0);
      kernels.correlate(chips, at, chips, at, QUARTER_CHIPS, sums, 1);
      double gain = sums.re[0] / QUARTER_CHIPS;
      gains[end] += power * gain;
      variance += power * power * (sums.re[1] / QUARTER_CHIPS - gain * gain) / QUARTER_CHIPS;
    }
    powers += power;
  }

  /** False if an end lies nearer to 0 than to 1, and clearly under the rest. */
  boolean areThere() {
    double least = Math.min(gains[0], gains[1]);
    double most = Math.max(powers, Math.max(gains[0], gains[1]));
    return least > powers / 2
        || most - least < FalseAlarm.sigmas(FALSE_ALARM) * Math.sqrt(variance);
  }
}
