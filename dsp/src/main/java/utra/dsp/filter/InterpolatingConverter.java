package utra.dsp.filter;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Converts by any ratio, with taps interpolated between those of the two nearest phases. */
final class InterpolatingConverter extends RateConverter {
  /** Phases to a sample of the lower rate. Straight lines between them are good to -80 dB. */
  private static final int PHASES = 128;

  /** Time is kept in fixed point, so finely that a day at 61.44 MS/s slips 1e-6 of a sample. */
  private static final int FRACTION_BITS = 62;

  private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;

  /** The leading bits of the fraction that choose the taps. */
  private static final int PHASE_BITS = 24;

  private final float[][] taps;
  private final float[][] slopes;
  private final int span;
  private final int wholeStep;
  private final long fractionStep;
  private final Kernels kernels;
  private long fraction;

  InterpolatingConverter(
      DoubleUnaryOperator pulse, int halfSpan, double inRateHz, double outRateHz, Kernels kernels) {
    super(CHUNK + 2 * halfSpan, kernels.lanes());
    this.kernels = kernels;
    span = 2 * halfSpan;
    BigDecimal outRate = BigDecimal.valueOf(outRateHz);
    BigDecimal[] step = BigDecimal.valueOf(inRateHz).divideAndRemainder(outRate);
    wholeStep = step[0].intValue();
    // Rounding up keeps an output that falls exactly on an input from slipping to the one before.
    fractionStep =
        step[1]
            .multiply(BigDecimal.valueOf(1L << FRACTION_BITS))
            .divide(outRate, 0, RoundingMode.CEILING)
            .longValue();

    int phases = (int) Math.ceil(PHASES * Math.min(1, outRateHz / inRateHz));
    int length = span + Math.floorMod(-span, kernels.lanes());
    taps = new float[phases + 1][length];
    slopes = new float[phases][length];
    for (int phase = 0; phase <= phases; phase++) {
      for (int k = 0; k < span; k++) {
        taps[phase][k] = (float) pulse.applyAsDouble((double) phase / phases + halfSpan - 1 - k);
      }
    }
    for (int phase = 0; phase < phases; phase++) {
      for (int k = 0; k < span; k++) {
        slopes[phase][k] = taps[phase + 1][k] - taps[phase][k];
      }
    }
  }

  @Override
  int drain(IqBuffer out, int outAt) {
    window.clear(held, held + kernels.lanes());
    int made = 0;
    int whole = 0;
    long part = fraction;
    while (whole + span < held) {
      long scaled = (part >> (FRACTION_BITS - PHASE_BITS)) * slopes.length;
      int phase = (int) (scaled >> PHASE_BITS);
      float between = ((int) scaled & ((1 << PHASE_BITS) - 1)) * (1f / (1 << PHASE_BITS));
      // The input at "whole" lies halfSpan or more before the output: the pulse has ended there.
      kernels.interpolate(
          window, whole + 1, taps[phase], slopes[phase], between, out, outAt + made);
      made++;
      part += fractionStep;
      whole += wholeStep + (int) (part >> FRACTION_BITS);
      part &= FRACTION_MASK;
    }
    fraction = part;
    discard(whole);
    return made;
  }
}
