package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.MidambleEstimator;

/** The channel estimate of one long midamble, for all shifts at once. */
@State(Scope.Thread)
public class ChannelEstimateBenchmark {
  static final int TAPS = Tdd384.BURST_TYPE_1.basicMidambleChips();

  private final MidambleEstimator estimator =
      new MidambleEstimator(
          Tdd384.BURST_TYPE_1, LongMidambles.midamble(new CellParameter(37), 1), Kernels.fastest());
  private final IqBuffer chips = Inputs.noise(TAPS);
  private final IqBuffer response = new IqBuffer(TAPS);

  @Benchmark
  public IqBuffer estimate() {
    estimator.estimate(chips, 0, response);
    return response;
  }

  /** The estimate is a cyclic convolution, so its answer to an impulse is the peers' filter. */
  PeerJob job() {
    IqBuffer impulse = new IqBuffer(TAPS);
    impulse.re[0] = 1;
    IqBuffer taps = new IqBuffer(TAPS);
    estimator.estimate(impulse, 0, taps);
    return new PeerJob("estimate", chips, taps, estimate(), TAPS, 0);
  }
}
