package utra.rx.search;

import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * A pre-detection that needs no code: whether a window holds chips at its chip rate. The two
 * roll-offs of a pulse train, one chip rate apart, carry the same signal, so their product has a
 * steady part: the chip-rate line. Noise has none, whatever filter shaped it, and nor has OFDM. Nor
 * has a carrier that has lost a roll-off to the edge of the recorded band.
 */
public final class ChipRateLine {
  /** A line that is none costs only a search. */
  public static final double FALSE_ALARM = 1e-3;

  /** A Hann window of this length passes about what the product of the two roll-offs does. */
  private static final int TAPS = 20;

  /** A roll-off is under a quarter of the chip rate wide. */
  private static final int STRIDE = 4 * Window.SAMPLES_PER_CHIP;

  /** So many products outlast the filter, and their sums are independent. */
  private static final int PRODUCTS_A_BLOCK = 8;

  /** Any two neighbours cover most of a slot. */
  private static final int SEGMENTS_A_FRAME = 30;

  private static final double SEGMENTS_A_SECOND = 100.0 * SEGMENTS_A_FRAME;

  /** From one clock that is tried to the next, the window grows by this much. */
  private static final double STEP_CHIPS = 0.125;

  /** A crystal may lie a little outside its range. */
  private static final double CLOCK_SLACK = 5e-6;

  private static final float[] FILTER = filter();

  private final Window window;
  private final double segmentChips;
  private final IqBuffer segments;

  /** What each segment of the frame would give, over all frames, if it held no line. */
  private final double[] noise = new double[SEGMENTS_A_FRAME];

  /** {@code margin} is the line's power over its threshold. */
  private record Line(double clockError, ComplexGain sum, double margin) {}

  private ChipRateLine(Window window) {
    this.window = window;
    segmentChips = window.carrier().chipRateHz() / SEGMENTS_A_SECOND;
    segments = new IqBuffer((int) (window.chips() / segmentChips) + 1);
    multiplyRollOffs();
  }

  /**
   * The chips' clock, if the line shows in the whole frame or in one slot of it. Chip 0 is some
   * chip near the window's middle, and the carrier offset is not measured. With several paths or
   * cells, the timing is their mean. A signal in one slot leaves whole chips a frame open in the
   * clock error.
   */
  public static Optional<CellClock> find(Window window, double maxClockError) {
    return new ChipRateLine(window).strongest(maxClockError + CLOCK_SLACK);
  }

  private Optional<CellClock> strongest(double maxClockError) {
    double step = STEP_CHIPS / window.chips();
    int steps = (int) Math.ceil(maxClockError / step);
    double threshold = Math.log(2 * (2 * steps + 1) / FALSE_ALARM);
    Line best = new Line(0, ComplexGain.ZERO, 1);
    for (int i = -steps; i <= steps; i++) {
      IqBuffer frame = folded(i * step);
      best = better(best, line(frame, i * step, 0, SEGMENTS_A_FRAME, threshold));
      for (int first = 0; first < SEGMENTS_A_FRAME; first++) {
        best =
            better(best, line(frame, i * step, first, 2, threshold + Math.log(SEGMENTS_A_FRAME)));
      }
    }
    if (best.margin() <= 1) {
      return Optional.empty();
    }
    double chips = middleChip() - best.sum().radians() / (2 * Math.PI);
    double origin = (double) window.start() + Window.SAMPLES_PER_CHIP * chips;
    return Optional.of(new CellClock(origin, best.clockError(), 0, window.carrier().chipRateHz()));
  }

  private static Line better(Line one, Line other) {
    return other.margin() > one.margin() ? other : one;
  }

  private Line line(IqBuffer frame, double clockError, int first, int count, double threshold) {
    ComplexGain sum = ComplexGain.ZERO;
    double power = Double.MIN_NORMAL;
    for (int i = first; i < first + count; i++) {
      sum = sum.plus(ComplexGain.at(frame, i % SEGMENTS_A_FRAME));
      power += noise[i % SEGMENTS_A_FRAME];
    }
    return new Line(clockError, sum, sum.power() / power / threshold);
  }

  /** The line rotates back by a cycle for each chip by which the signal falls behind. */
  private IqBuffer folded(double clockError) {
    IqBuffer frame = new IqBuffer(SEGMENTS_A_FRAME);
    for (int i = 0; i < segments.length(); i++) {
      double lateChips = clockError * ((i + 0.5) * segmentChips - middleChip());
      ComplexGain still =
          ComplexGain.at(segments, i).times(ComplexGain.polar(2 * Math.PI * lateChips));
      frame.re[i % SEGMENTS_A_FRAME] += (float) still.re();
      frame.im[i % SEGMENTS_A_FRAME] += (float) still.im();
    }
    return frame;
  }

  private int middleChip() {
    return window.chips() / 2;
  }

  /** Each block's own power stands for its noise, so a burst or a click counts for no more. */
  private void multiplyRollOffs() {
    int blockSamples = PRODUCTS_A_BLOCK * STRIDE;
    for (int at = 0; at + blockSamples + TAPS <= window.length(); at += blockSamples) {
      ComplexGain block = block(window.samples(), Window.MARGIN + at);
      int segment = (int) ((double) at / Window.SAMPLES_PER_CHIP / segmentChips);
      segments.re[segment] += (float) block.re();
      segments.im[segment] += (float) block.im();
      noise[segment % SEGMENTS_A_FRAME] += block.power();
    }
  }

  /**
   * The roll-offs lie at a quarter of the sample rate to each side. With the filter's sums over the
   * even and the odd samples, the upper one is {@code even - j odd} and the lower {@code even + j
   * odd}.
   */
  private static ComplexGain block(IqBuffer x, int first) {
    double re = 0;
    double im = 0;
    for (int at = first; at < first + PRODUCTS_A_BLOCK * STRIDE; at += STRIDE) {
      float evenRe = 0;
      float evenIm = 0;
      float oddRe = 0;
      float oddIm = 0;
      for (int k = 0; k < TAPS; k += 2) {
        evenRe += FILTER[k] * x.re[at + k];
        evenIm += FILTER[k] * x.im[at + k];
        oddRe += FILTER[k + 1] * x.re[at + k + 1];
        oddIm += FILTER[k + 1] * x.im[at + k + 1];
      }
      re += evenRe * evenRe + evenIm * evenIm - oddRe * oddRe - oddIm * oddIm;
      im -= 2 * (evenRe * oddRe + evenIm * oddIm);
    }
    return new ComplexGain(re, im);
  }

  /** The signs shift it to the roll-offs. */
  private static float[] filter() {
    float[] taps = new float[TAPS];
    for (int k = 0; k < TAPS; k++) {
      taps[k] = (float) ((k % 4 < 2 ? 1 : -1) * (1 - Math.cos(2 * Math.PI * k / TAPS)) / TAPS);
    }
    return taps;
  }
}
