package utra.rx.front;

import org.jspecify.annotations.Nullable;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Fills the windows of one capture, each from the narrowest source that holds its carrier: the main
 * window, a slice of the input, or the input itself. A search tries many carriers side by side, so
 * the second of them makes the slice, and the rest need not be filtered at the input's rate.
 */
final class Cutter {
  private static final int CHUNK = 8192;

  /** Samples that are made and thrown away, while the resampler's filter fills. */
  private static final int RUN_IN = 64;

  /** The widest window's rate, and a multiple of any other's. */
  private static final double SLICE_RATE_HZ = 7.68e6;

  /** A slice is flat this far to each side, which lets the widest carrier move by 500 kHz. */
  private static final double SLICE_FLAT_HZ = 3.1e6;

  /** Before a capture: the margin of the narrowest window, and its run-in. */
  private static final int SLICE_LEAD = 3 * (Window.MARGIN + 2 * RUN_IN);

  private final Window main;
  private final IqBuffer chunk = new IqBuffer(CHUNK);
  private @Nullable IqBuffer sliceSamples;
  private @Nullable Source slice;

  /** Of the carrier that was last cut from the input. */
  private double latestHz = Double.NaN;

  /** Samples with I and Q as recorded, whose 0 Hz lies at {@code centreHz} in the input. */
  private record Source(double rateHz, double centreHz, SampleReader reader) {}

  /** What is made of a source: it is flat to {@code passHz} on each side of its centre. */
  private record Target(double rateHz, double centreHz, double passHz) {}

  Cutter(Window main) {
    this.main = main;
  }

  /** The main window has moved on. */
  void renew() {
    slice = null;
    latestHz = Double.NaN;
  }

  /** The window's carrier and place in time are set. */
  void fill(Window window, InputHistory input) {
    Carrier carrier = window.carrier();
    Source source = sourceFor(carrier, input);
    int total = Window.MARGIN + window.length();
    IqBuffer samples = window.samples();
    Target target =
        new Target(carrier.sampleRateHz(), carrier.recordedHz(0), carrier.passHz(source.rateHz));
    cut(source, target, window.start() - Window.MARGIN, total, samples);
    samples.clear(total, samples.length());
    if (carrier.swapped()) {
      samples.swapIAndQ();
    }
    // A shift in frequency is cyclic: beyond the input's edge lies the signal of its other edge.
    Passband passband = window.passband(0);
    if (carrier.centreHz() != 0
        && passband.nearestEdge() * carrier.chipRateHz() < carrier.reachHz()) {
      passband.filter(main.kernels()).apply(samples, total);
    }
  }

  private Source sourceFor(Carrier carrier, InputHistory input) {
    Carrier centre = main.carrier();
    if (!carrier.equals(centre)
        && carrier.chipRateHz() == centre.chipRateHz()
        && centre.holdsAllOf(input.rateHz())) {
      SampleReader reader = SampleReader.of(main.samples(), main.start() - Window.MARGIN);
      return new Source(centre.sampleRateHz(), 0, reader);
    }
    double hz = carrier.recordedHz(0);
    double slackHz = SLICE_FLAT_HZ - carrier.reachHz();
    if (slice != null && Math.abs(hz - slice.centreHz) <= slackHz) {
      return slice;
    }
    Kernels kernels = FrontEnd.twinsAt(input.rateHz(), main.kernels());
    Source whole = new Source(input.rateHz(), 0, (first, out) -> input.read(first, out, kernels));
    double betweenHz = (hz + latestHz) / 2;
    latestHz = hz;
    // From a slice, a narrower window still has to be filtered.
    double worthFromHz = (carrier.sampleRateHz() < SLICE_RATE_HZ ? 2 : 1) * SLICE_RATE_HZ;
    if (input.rateHz() > worthFromHz && Math.abs(hz - betweenHz) <= slackHz) {
      slice = sliceOf(whole, betweenHz);
      return slice;
    }
    return whole;
  }

  private Source sliceOf(Source whole, double centreHz) {
    double scale = SLICE_RATE_HZ / main.carrier().sampleRateHz();
    if (sliceSamples == null) {
      sliceSamples = Buffers.JOB.iq((int) (scale * main.capacity()) + SLICE_LEAD + 2 * RUN_IN);
    }
    long first = Math.round(scale * (double) main.start()) - SLICE_LEAD;
    int count = (int) (scale * main.length()) + SLICE_LEAD + 2 * RUN_IN;
    cut(whole, new Target(SLICE_RATE_HZ, centreHz, SLICE_FLAT_HZ), first, count, sliceSamples);
    return new Source(SLICE_RATE_HZ, centreHz, SampleReader.of(sliceSamples, first));
  }

  /** Phases count from the start of the input, so they do not depend on the source. */
  private void cut(Source source, Target target, long first, int count, IqBuffer out) {
    Kernels kernels = FrontEnd.twinsAt(source.rateHz, main.kernels());
    double firstAt = (double) (first - RUN_IN) * (source.rateHz / target.rateHz);
    long next = (long) Math.floor(firstAt);
    Resampler resampler =
        Carrier.resampler(
            source.rateHz, target.rateHz, target.passHz, firstAt - (double) next, kernels);
    double shiftHz = source.centreHz - target.centreHz;
    Mixer mixer = Mixer.forStep(shiftHz / source.rateHz, kernels);
    IqBuffer made = Buffers.STEP.iq(resampler.maxOutput(CHUNK));
    for (int at = -RUN_IN; at < count; next += CHUNK) {
      source.reader.read(next, chunk);
      if (shiftHz != 0) {
        mixer.mix(chunk, 0, chunk, 0, CHUNK, next);
      }
      int ready = Math.min(resampler.process(chunk, 0, CHUNK, made, 0), count - at);
      int skipped = Math.min(ready, Math.max(0, -at));
      made.copyTo(skipped, out, Math.max(0, at), ready - skipped);
      at += ready;
    }
  }
}
