package utra.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import utra.core.code.SyncCodes;
import utra.dsp.filter.GolayCorrelator;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** The PSC matched filter over about a frame of complex samples, at two samples a chip. */
@State(Scope.Thread)
public class PscFilterBenchmark {
  /** A power of two, so that every block size of an FFT filter divides it. */
  private static final int INPUTS = 65_536;

  private static final int TAPS = 511;

  /** The peer filters the first 510 inputs too, and is credited with them. */
  static final int OUTPUTS = INPUTS - (TAPS - 1);

  private final GolayCorrelator filter = new GolayCorrelator(Kernels.fastest());
  private final IqBuffer in = Inputs.noise(INPUTS);
  private final IqBuffer out = new IqBuffer(OUTPUTS);

  @Benchmark
  public IqBuffer filter() {
    filter.apply(in.re, 0, out.re, 0, OUTPUTS);
    filter.apply(in.im, 0, out.im, 0, OUTPUTS);
    return out;
  }

  PeerJob job() {
    float[] psc = SyncCodes.psc();
    IqBuffer taps = new IqBuffer(TAPS);
    for (int k = 0; k < psc.length; k++) {
      taps.re[TAPS - 1 - 2 * k] = psc[k];
    }
    return new PeerJob("fft-filter", in, taps, filter(), OUTPUTS, TAPS - 1);
  }
}
