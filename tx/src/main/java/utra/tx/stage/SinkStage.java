package utra.tx.stage;

import java.util.concurrent.atomic.AtomicLong;
import utra.core.SampleSink;
import utra.dsp.stream.Stage;

/** Hands frames to the sink, and counts what it took. Any thread may read the counts. */
public final class SinkStage implements Stage<Frame> {
  private final SampleSink sink;
  private final Outlet.FrameMeter meter;
  private final Runnable stop;
  private final AtomicLong frames = new AtomicLong();
  private final AtomicLong samples = new AtomicLong();
  private final AtomicLong clippedSamples = new AtomicLong();
  private volatile boolean writing;
  private volatile boolean readerGone;

  SinkStage(Outlet outlet, Runnable stop) {
    sink = outlet.sink();
    meter = outlet.meter();
    this.stop = stop;
  }

  @Override
  public void process(Frame frame) {
    meter.announce(frame.latencyNanos, frame.clippedSamples);
    writing = true;
    if (sink.write(frame.bytes, frame.sampleCount)) {
      frames.incrementAndGet();
      samples.addAndGet(frame.sampleCount);
      clippedSamples.addAndGet(frame.clippedSamples);
    } else {
      readerGone = true;
      stop.run();
    }
    writing = false;
  }

  public long frames() {
    return frames.get();
  }

  public long samples() {
    return samples.get();
  }

  public long clippedSamples() {
    return clippedSamples.get();
  }

  /** After a run: whether it ended while the sink was stalled in a write. */
  public boolean isStalled() {
    return writing;
  }

  public boolean isReaderGone() {
    return readerGone;
  }
}
