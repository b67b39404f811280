package utra.rx.front;

import java.util.Arrays;
import java.util.stream.Stream;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * What the front end took from each of the latest blocks, so that a measurement can put it back.
 */
final class RemovedDc {
  /** At 122.88 MS/s: a window, its margin, and the block by which the input runs ahead of it. */
  private static final int KEPT_BLOCKS = 512;

  private final Step[] steps = Stream.generate(Step::new).limit(KEPT_BLOCKS).toArray(Step[]::new);
  private TimeBase timeBase = new TimeBase(1);
  private int next;

  private static final class Step {
    double fromSeconds;
    double toSeconds;
    float re;
    float im;
  }

  void keepTo(TimeBase shared) {
    timeBase = shared;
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
    IqBuffer dc = Buffers.STEP.iq(Window.MARGIN + window.length());
    Step newest = steps[(next + KEPT_BLOCKS - 1) % KEPT_BLOCKS];
    double power = newest.re * newest.re + newest.im * newest.im;
    Step kept = carrier.centreHz() != 0 && window.isRecordersDc(power) ? newest : new Step();
    for (Step step : steps) {
      int from = indexIn(dc, Math.round(timeBase.trueSeconds(step.fromSeconds) * rateHz) - first);
      int to = indexIn(dc, Math.round(timeBase.trueSeconds(step.toSeconds) * rateHz) - first);
      if (from < to) {
        Arrays.fill(dc.re, from, to, step.re - kept.re);
        Arrays.fill(dc.im, from, to, step.im - kept.im);
      }
    }
    carrier.toCentre(dc, first, new Mixer(-carrier.centreHz() / rateHz, kernels));
    dc.addTo(1, 0, window.samples(), 0, dc.length(), kernels);
  }

  private static int indexIn(IqBuffer buffer, long index) {
    return (int) Math.max(0, Math.min(buffer.length(), index));
  }
}
