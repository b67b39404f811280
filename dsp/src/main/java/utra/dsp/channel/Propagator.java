package utra.dsp.channel;

import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Takes one transmitter's samples through its paths, and then through the receiver's crystal. */
public final class Propagator {
  private static final int BLOCK_SAMPLES = 16_384;

  private final Multipath paths;
  private final Crystal crystal;
  private final IqBuffer faded = new IqBuffer(BLOCK_SAMPLES);

  /** The values are those of {@link Multipath} and {@link Crystal}. */
  public record Route(List<Tap> taps, double dopplerHz, long seed, double offsetHz, double ppm) {}

  /** The bandwidth is the signal's, edge to edge. */
  public Propagator(Route route, double sampleRateHz, double bandwidthHz, Kernels kernels) {
    paths =
        new Multipath(
            route.taps(), route.dopplerHz(), route.seed(), sampleRateHz, bandwidthHz, kernels);
    crystal = new Crystal(sampleRateHz, bandwidthHz, route.offsetHz(), route.ppm(), kernels);
  }

  /** Room for the outputs of so many inputs, or of a {@link #flush}. */
  public int maxOutput(int count) {
    return crystal.maxOutput(Math.max(count, BLOCK_SAMPLES));
  }

  /** Fills the front of {@code out}, and returns how many samples it made. */
  public int process(IqBuffer in, int from, int count, IqBuffer out) {
    int made = 0;
    for (int done = 0; done < count; done += BLOCK_SAMPLES) {
      int ready = paths.process(in, from + done, Math.min(BLOCK_SAMPLES, count - done), faded, 0);
      made += crystal.process(faded, 0, ready, out, made);
    }
    return made;
  }

  /** Ends the stream, and returns how many more samples that made. */
  public int flush(IqBuffer out) {
    int made = crystal.process(faded, 0, paths.flush(faded, 0), out, 0);
    return made + crystal.flush(out, made);
  }
}
