package utra.rx.measure.tdd;

import static utra.dsp.filter.RootRaisedCosine.raisedCosine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;

/** Ideal chips from a second antenna, with their gain and delay against the first antenna's. */
record SecondPath(IqBuffer chips, ComplexGain gain, double delayChips) {
  /** Beyond this, a raised cosine is over 65 dB down. */
  private static final int REACH_CHIPS = 16;

  private static final double SLOPE_STEP_CHIPS = 1e-3;

  /** Each of Gauss and Newton's steps squares the error of a delay. */
  private static final int STEPS = 2;

  private static final double LONGEST_STEP_CHIPS = 0.5;

  SecondPath with(IqBuffer others) {
    return new SecondPath(others, gain, delayChips);
  }

  Response response(Kernels kernels) {
    return taps(delayChips, gain, RootRaisedCosine::raisedCosine, kernels);
  }

  /** What arrives of the first antenna's chips and of all others. */
  static IqBuffer sum(IqBuffer first, List<SecondPath> others, Kernels kernels) {
    IqBuffer sum = Buffers.JOB.copy(first, 0, first.length());
    others.forEach(path -> path.response(kernels).addConvolved(path.chips(), 1, sum, 0));
    return sum;
  }

  /**
   * Fits all gains and delays together, since two antennas may send the same data. The received
   * chips must be close to the first antenna's timing.
   */
  static List<SecondPath> fit(
      IqBuffer received, IqBuffer first, List<SecondPath> others, Kernels kernels) {
    List<SecondPath> paths = new ArrayList<>(others);
    if (paths.isEmpty()) {
      return paths;
    }
    IqBuffer firstSlope = through(first, 0, SecondPath::slope, kernels);
    double firstDelay = 0;
    for (int step = 0; step < STEPS; step++) {
      List<IqBuffer> columns = new ArrayList<>(List.of(first, firstSlope));
      for (SecondPath path : paths) {
        double delay = path.delayChips() + firstDelay;
        columns.add(through(path.chips(), delay, RootRaisedCosine::raisedCosine, kernels));
        columns.add(through(path.chips(), delay, SecondPath::slope, kernels));
      }
      List<ComplexGain> weights = NormalEquations.fit(received, columns, kernels);
      double moved = later(weights, 0) - firstDelay;
      firstDelay += moved;
      for (int i = 0; i < paths.size(); i++) {
        SecondPath path = paths.get(i);
        paths.set(
            i,
            new SecondPath(
                path.chips(),
                weights.get(2 * i + 2).over(weights.get(0)),
                path.delayChips() + later(weights, 2 * i + 2) - moved));
      }
    }
    return paths;
  }

  /** From the weights of a pulse and of its slope, which follows it. */
  private static double later(List<ComplexGain> weights, int pulse) {
    double chips = weights.get(pulse + 1).over(weights.get(pulse)).re();
    return Math.max(-LONGEST_STEP_CHIPS, Math.min(LONGEST_STEP_CHIPS, chips));
  }

  /** How the pulse changes as its delay grows. */
  private static double slope(double chips) {
    return (raisedCosine(chips - SLOPE_STEP_CHIPS) - raisedCosine(chips + SLOPE_STEP_CHIPS))
        / (2 * SLOPE_STEP_CHIPS);
  }

  private static IqBuffer through(
      IqBuffer chips, double delayChips, DoubleUnaryOperator pulse, Kernels kernels) {
    IqBuffer out = new IqBuffer(chips.length());
    taps(delayChips, new ComplexGain(1, 0), pulse, kernels).addConvolved(chips, 1, out, 0);
    return out;
  }

  private static Response taps(
      double delayChips, ComplexGain gain, DoubleUnaryOperator pulse, Kernels kernels) {
    int first = (int) Math.round(delayChips) - REACH_CHIPS;
    IqBuffer taps = new IqBuffer(2 * REACH_CHIPS + 1);
    for (int tap = 0; tap < taps.length(); tap++) {
      gain.times(pulse.applyAsDouble(first + tap - delayChips)).put(taps, tap);
    }
    return Response.of(first, taps, kernels);
  }
}
