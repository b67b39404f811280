package utra.tx.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.air.AirInterface;
import utra.core.mix.CellMix;
import utra.core.mix.Feed;
import utra.core.plan.ChannelModel;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Pipeline;
import utra.dsp.stream.Stage;

/** One run of the transmitter: burst assembly, shaping, sample format and sink, on one ring. */
public final class TransmitRing {
  private final Pipeline<Frame> pipeline;
  private final SinkStage output;
  private final FormatStage format;
  private final int ringFrames;

  /** With a tone's offset, it sends that tone in place of the chips. */
  public TransmitRing(
      CellMix mix,
      RunData data,
      OptionalDouble toneOffsetHz,
      Timeline timeline,
      double backoffDb,
      Outlet outlet) {
    SampleSink sink = outlet.sink();
    AirInterface air = mix.plan().air();
    ChannelModel channel = mix.plan().channelModel();
    List<Feed> feeds = mix.feeds().stream().map(feed -> feed.through(channel, air)).toList();
    Kernels kernels = kernelsFor(timeline, outlet);
    Steering steering = outlet.steering();
    ringFrames = outlet.ringFrames();
    FrameSetting setting = new FrameSetting(backoffDb, channel.iorIocDb());
    int chips = air.chipsPerFrame();
    int samples = timeline.maxSamplesPerFrame();
    int bytes = samples * sink.format().bytesPerSample();
    List<Stage<Frame>> stages = new ArrayList<>();
    int capacity;
    if (toneOffsetHz.isPresent()) {
      Mixer mixer = new Mixer(toneOffsetHz.getAsDouble() / timeline.sampleRateHz(), kernels);
      stages.add(new ToneStage(mixer, samples, steering, setting));
      capacity = samples;
    } else {
      ShapingStage shaping =
          new ShapingStage(
              air,
              feeds,
              channel.dopplerHz(air.propagation()),
              channel.seed(),
              timeline.sampleRateHz(),
              kernels);
      stages.add(new BurstStage(mix, data, feeds, timeline, steering, setting));
      stages.add(shaping);
      capacity = shaping.sampleCapacity();
    }
    output = new SinkStage(outlet, this::stop);
    format = new FormatStage(mix, sink, kernels);
    stages.add(format);
    stages.add(output);
    pipeline =
        new Pipeline<>(
            "utra-tx",
            () -> new Frame(chips, feeds, capacity, bytes),
            new FrameClock(timeline),
            stages);
  }

  /** Returns at the end of the timeline, on a stop, or when the sink's reader has gone. */
  public void run() {
    pipeline.runOnRing(ringFrames);
  }

  public void stop() {
    pipeline.stop();
  }

  public SinkStage output() {
    return output;
  }

  public RoundingNoise rounding() {
    return format.rounding();
  }

  /** The twins round differently, and a cs8 file must hold just the bytes that a HackRF gets. */
  private static Kernels kernelsFor(Timeline timeline, Outlet outlet) {
    if (timeline.frames().isEmpty()
        || outlet.paced()
        || outlet.sink().format() == SampleFormat.CS8) {
      return Kernels.fastest();
    }
    double samples = (double) timeline.firstSample(timeline.frames().getAsLong());
    int tapsPerPlane = 2 * RootRaisedCosine.HALF_SPAN_CHIPS + 1;
    return Kernels.forJob(2 * samples * tapsPerPlane);
  }
}
