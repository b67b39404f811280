package utra.rx.measure.tdd;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.measure.ChipFit;

/**
 * Equalises a slot whose ideal chips are known. It fits a channel by least squares, takes out all
 * that the channel explains, and combines the rest from every path. So it adds no noise.
 */
final class KnownDataEqualiser {
  /** Each path's pulse is followed this far to both sides. */
  static final int TAIL_CHIPS = 10;

  private final int firstDelayChips;
  private final int taps;
  private final int rounds;
  private final Kernels kernels;

  /** The chips are at the scale of the ideal ones. */
  record Equalised(IqBuffer chips, Response channel) {}

  KnownDataEqualiser(SlotClock.Place place, Kernels kernels) {
    this.kernels = kernels;
    firstDelayChips = (int) Math.floor(place.earliestChips()) - TAIL_CHIPS;
    taps = (int) Math.ceil(place.latestChips()) + TAIL_CHIPS - firstDelayChips + 1;
    // The echoes' ends fall outside the slot, and disturb the first fit of the frequency.
    rounds = place.hasEchoes() ? 2 : 1;
  }

  Equalised equalise(IqBuffer aligned, IqBuffer ideal) {
    int count = ideal.length();
    IqBuffer autocorrelation = correlate(ideal, ideal, 0);
    IqBuffer response = new IqBuffer(taps);
    response.re[-firstDelayChips] = 1;
    Response channel = Response.of(firstDelayChips, response, kernels);
    IqBuffer residual = residual(aligned, ideal, channel);
    for (int round = 0; round < rounds; round++) {
      IqBuffer step = solve(autocorrelation, correlate(residual, ideal, firstDelayChips));
      new ComplexGain(1, 0).addTimes(step, 0, response, 0, taps, kernels);
      channel = Response.of(firstDelayChips, response, kernels);
      residual = residual(aligned, ideal, channel);
    }
    // The fit has taken up as much of the noise as it has taps.
    double gain = Math.sqrt((double) count / (count - taps)) / channel.power();
    IqBuffer matched = new IqBuffer(taps);
    for (int tap = 0; tap < taps; tap++) {
      ComplexGain.at(response, tap).conjugate().put(matched, taps - 1 - tap);
    }
    IqBuffer chips = ideal.copy(0, count);
    Response.of(1 - taps - firstDelayChips, matched, kernels)
        .addConvolved(residual, gain, chips, 0);
    return new Equalised(chips, channel);
  }

  private IqBuffer residual(IqBuffer aligned, IqBuffer ideal, Response channel) {
    int count = ideal.length();
    IqBuffer model = new IqBuffer(count);
    channel.addConvolved(ideal, 1, model, 0);
    IqBuffer residual = aligned.copy(0, count);
    ChipFit.align(residual, model);
    return ChipFit.error(residual, model);
  }

  /** With the ideal chips at each delay from {@code firstDelay}. */
  private IqBuffer correlate(IqBuffer chips, IqBuffer ideal, int firstDelay) {
    IqBuffer sums = new IqBuffer(taps);
    for (int tap = 0; tap < taps; tap++) {
      int delay = firstDelay + tap;
      int overlap = ideal.length() - Math.abs(delay);
      kernels.correlate(chips, Math.max(delay, 0), ideal, Math.max(-delay, 0), overlap, sums, tap);
    }
    return sums;
  }

  /** Levinson's recursion, for the Hermitian Toeplitz matrix that has this first column. */
  private static IqBuffer solve(IqBuffer column, IqBuffer target) {
    int size = column.length();
    ComplexGain[] forward = {new ComplexGain(1 / column.re[0], 0)};
    ComplexGain[] solution = new ComplexGain[size];
    Arrays.fill(solution, ComplexGain.ZERO);
    solution[0] = ComplexGain.at(target, 0).times(forward[0]);
    for (int n = 1; n < size; n++) {
      ComplexGain reflection = lastRowTimes(column, forward, n).times(-1);
      ComplexGain[] longer = new ComplexGain[n + 1];
      for (int i = 0; i <= n; i++) {
        ComplexGain own = i < n ? forward[i] : ComplexGain.ZERO;
        ComplexGain mirrored = i > 0 ? forward[n - i].conjugate() : ComplexGain.ZERO;
        longer[i] = own.plus(mirrored.times(reflection)).times(1 / (1 - reflection.power()));
      }
      forward = longer;
      ComplexGain missing =
          ComplexGain.at(target, n).plus(lastRowTimes(column, solution, n).times(-1));
      for (int i = 0; i <= n; i++) {
        solution[i] = solution[i].plus(forward[n - i].conjugate().times(missing));
      }
    }
    IqBuffer result = new IqBuffer(size);
    for (int i = 0; i < size; i++) {
      solution[i].put(result, i);
    }
    return result;
  }

  private static ComplexGain lastRowTimes(IqBuffer column, ComplexGain[] vector, int row) {
    ComplexGain sum = ComplexGain.ZERO;
    for (int i = 0; i < row; i++) {
      sum = sum.plus(ComplexGain.at(column, row - i).times(vector[i]));
    }
    return sum;
  }
}
