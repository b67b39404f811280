package utra.lab.convert;

import java.util.ArrayList;
import java.util.List;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Gives a stream another rate and centre. It keeps the band that the old and the new both cover.
 */
final class Retuner {
  private static final int LARGEST_RATIO = 256;

  /** A shift by a smaller share of the rate only moves what a radio's own filter has taken. */
  private static final double HARMLESS_SHIFT = 0.01;

  private final Mixer toMiddle;
  private final Resampler resampler;
  private final Mixer toCentre;
  private final List<String> warnings = new ArrayList<>();
  private long taken;
  private long made;

  /** The new centre lies {@code offsetHz} above the old. */
  Retuner(double inRateHz, double outRateHz, double offsetHz, Kernels kernels) {
    if (Math.max(inRateHz / outRateHz, outRateHz / inRateHz) > LARGEST_RATIO) {
      throw UtraException.badInput(
          "the two rates differ by a factor of over " + LARGEST_RATIO,
          "check their units, as in --out-rate 7.68M, or convert in two steps");
    }
    double lowHz = Math.max(-inRateHz / 2, offsetHz - outRateHz / 2);
    double highHz = Math.min(inRateHz / 2, offsetHz + outRateHz / 2);
    double keptHz = highHz - lowHz;
    if (!(keptHz >= Math.min(inRateHz, outRateHz) / 2)) {
      throw UtraException.badInput(
          "a centre " + mega(offsetHz) + " MHz from the input's is outside the sampled band",
          "choose one within " + mega(Math.max(inRateHz, outRateHz) / 2) + " MHz");
    }
    double flatHz = FlatWidth.hz(keptHz, WideCarrier.CHIP_RATE_HZ);
    double middleHz = (lowHz + highHz) / 2;
    toMiddle = new Mixer(-middleHz / inRateHz, kernels);
    resampler = new Resampler(inRateHz, outRateHz, flatHz / 2, keptHz / 2, kernels);
    toCentre = new Mixer((middleHz - offsetHz) / outRateHz, kernels);
    if (inRateHz == outRateHz && Math.abs(offsetHz) > HARMLESS_SHIFT * inRateHz) {
      warnings.add(
          "at the same rate, the "
              + mega(Math.abs(offsetHz))
              + " MHz that leave one edge of the band come back at the other;"
              + " any other --out-rate filters them out");
    }
    if (outRateHz < inRateHz && keptHz < WideCarrier.BANDWIDTH_HZ) {
      warnings.add(
          "only "
              + mega(keptHz)
              + " MHz are kept, and a 3.84 Mcps carrier takes "
              + mega(WideCarrier.BANDWIDTH_HZ));
    }
  }

  private static String mega(double hz) {
    return Checks.plain(Math.rint(hz) / 1e6);
  }

  List<String> warnings() {
    return warnings;
  }

  int maxOutput(int count) {
    return resampler.maxOutput(count);
  }

  /** Spoils the input, and returns the number of outputs. */
  int process(IqBuffer in, int count, IqBuffer out) {
    toMiddle.mix(in, 0, in, 0, count, taken);
    taken += count;
    return centre(out, resampler.process(in, 0, count, out, 0));
  }

  int flush(IqBuffer out) {
    return centre(out, resampler.flush(out, 0));
  }

  private int centre(IqBuffer out, int count) {
    toCentre.mix(out, 0, out, 0, count, made);
    made += count;
    return count;
  }
}
