package utra.tx.stage;

import java.util.List;
import utra.core.SampleSink;
import utra.core.air.AirInterface;
import utra.core.air.ChipSource;
import utra.core.air.Codecs;
import utra.dsp.filter.PulseShaper;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Pipeline;

/** One run of the transmitter: burst assembly, shaping, sample format and sink, on one ring. */
public final class TransmitRing {
  /** A frame for each stage. More would only push them out of the cache. */
  private static final int RING_FRAMES = 4;

  private final Pipeline<Frame> pipeline;
  private final SinkStage output;

  public TransmitRing(
      AirInterface air, ChipSource source, Timeline timeline, double backoffDb, SampleSink sink) {
    Kernels kernels = kernelsFor(timeline);
    int chips = air.chipsPerFrame();
    int bytes = timeline.maxSamplesPerFrame() * sink.format().bytesPerSample();
    ShapingStage shaping =
        new ShapingStage(new PulseShaper(air.chipRateHz(), timeline.sampleRateHz(), kernels));
    output = new SinkStage(sink, this::stop);
    pipeline =
        new Pipeline<>(
            "utra-tx",
            () -> new Frame(chips, shaping.sampleCapacity(chips), bytes),
            new FrameClock(timeline),
            List.of(
                new BurstStage(source, chips, timeline),
                shaping,
                new FormatStage(Codecs.of(sink.format()), backoffDb, kernels),
                output));
  }

  /** Returns at the end of the timeline, on a stop, or when the sink's reader has gone. */
  public void run() {
    pipeline.runOnRing(RING_FRAMES);
  }

  public void stop() {
    pipeline.stop();
  }

  public SinkStage output() {
    return output;
  }

  private static Kernels kernelsFor(Timeline timeline) {
    if (timeline.frames().isEmpty()) {
      return Kernels.fastest();
    }
    double samples = (double) timeline.firstSample(timeline.frames().getAsLong());
    int tapsPerPlane = 2 * RootRaisedCosine.HALF_SPAN_CHIPS + 1;
    return Kernels.forJob(2 * samples * tapsPerPlane);
  }
}
