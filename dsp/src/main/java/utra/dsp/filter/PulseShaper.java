package utra.dsp.filter;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Turns a stream of chips into root-raised-cosine samples at any rate, with no drift in timing.
 * Chips of unit power give samples of unit power.
 */
public final class PulseShaper {
  private final RateConverter converter;
  private final double samplesPerChip;
  private final int leadChips;

  public PulseShaper(double chipRateHz, double sampleRateHz, Kernels kernels) {
    this(chipRateHz, sampleRateHz, 0, kernels);
  }

  /** Delays the output by a fraction of a chip, from 0 to less than 1. */
  public PulseShaper(double chipRateHz, double sampleRateHz, double delayChips, Kernels kernels) {
    leadChips = RootRaisedCosine.HALF_SPAN_CHIPS + (int) Math.ceil(delayChips);
    converter =
        RateConverter.of(
            t -> RootRaisedCosine.pulse(t - delayChips),
            leadChips,
            chipRateHz,
            sampleRateHz,
            kernels);
    samplesPerChip = sampleRateHz / chipRateHz;
  }

  /**
   * The first chip fed lies this many before chip 0, whose centre is output sample 0. The output
   * lags by as many: the samples before chip {@code n} are out once chip {@code n + leadChips() -
   * 1} is in.
   */
  public int leadChips() {
    return leadChips;
  }

  /** The most samples that one call makes of this many chips. */
  public int maxOutput(int chips) {
    return (int) Math.ceil(chips * samplesPerChip) + 1;
  }

  /** Takes the next {@code count} chips, and returns the number of samples made. */
  public int process(IqBuffer chips, int from, int count, IqBuffer out, int outAt) {
    return converter.process(chips, from, count, out, outAt);
  }
}
