package utra.rx.front;

import java.util.Arrays;
import java.util.stream.Stream;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * What the front end took from each of the latest blocks, so that a measurement can put it back.
 */
final class RemovedDc {
  /** At 61.44 MS/s: a window, its margin, and the block by which the input runs ahead of it. */
  private static final int KEPT_BLOCKS = 256;

  /** The signal's own mean has 1/chips of its power, and 25 times that once in 1e11 windows. */
  private static final double SURE_DC = 25;

  private final Step[] steps = Stream.generate(Step::new).limit(KEPT_BLOCKS).toArray(Step[]::new);
  private int next;

  private static final class Step {
    double fromSeconds;
    double toSeconds;
    float re;
    float im;
  }

  void add(SampleBlock block, double inputRateHz) {
    Step step = steps[next];
    next = (next + 1) % KEPT_BLOCKS;
    step.fromSeconds = (double) block.sampleIndex / inputRateHz;
    step.toSeconds = step.fromSeconds + block.samples / inputRateHz;
    step.re = block.dcRe;
    step.im = block.dcIm;
  }

  /**
   * Adds it to a window. Off the input's centre it is a tone that no transmitter sent, so there its
   * steady part stays out.
   */
  void restore(Window window) {
    Carrier carrier = window.carrier();
    if (!carrier.passesCentreOfInput()) {
      return;
    }
    Kernels kernels = window.kernels();
    double rateHz = carrier.sampleRateHz();
    long first = window.start() - Window.MARGIN;
    IqBuffer dc = new IqBuffer(Window.MARGIN + window.length());
    Step kept = carrier.centreHz() != 0 && isRecorders(newest(), window) ? newest() : new Step();
    for (Step step : steps) {
      int from = indexIn(dc, Math.round(step.fromSeconds * rateHz) - first);
      int to = indexIn(dc, Math.round(step.toSeconds * rateHz) - first);
      if (from < to) {
        Arrays.fill(dc.re, from, to, step.re - kept.re);
        Arrays.fill(dc.im, from, to, step.im - kept.im);
      }
    }
    if (carrier.swapped()) {
      dc.swapIAndQ();
    }
    if (carrier.centreHz() != 0) {
      new Mixer(-carrier.centreHz() / rateHz, kernels).mix(dc, 0, dc, 0, dc.length(), first);
    }
    kernels.addScaled(dc.re, 0, 1, window.samples().re, 0, dc.length());
    kernels.addScaled(dc.im, 0, 1, window.samples().im, 0, dc.length());
  }

  private Step newest() {
    return steps[(next + KEPT_BLOCKS - 1) % KEPT_BLOCKS];
  }

  private static boolean isRecorders(Step dc, Window window) {
    double energy = 0;
    for (int i = 0; i < window.length(); i++) {
      energy += window.samples().power(Window.MARGIN + i);
    }
    double chips = (double) window.length() / Window.SAMPLES_PER_CHIP;
    return (dc.re * dc.re + dc.im * dc.im) * chips > SURE_DC * energy / window.length();
  }

  private static int indexIn(IqBuffer buffer, long index) {
    return (int) Math.max(0, Math.min(buffer.length(), index));
  }
}
