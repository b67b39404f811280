package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import utra.core.SampleFormat;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyStream;
import utra.sdr.RadioSink;
import utra.sdr.SampleTiming;
import utra.sdr.StreamStatus;
import utra.sdr.stream.Backlog;
import utra.sdr.stream.SampleQueue;
import utra.sdr.stream.SendTimeline;
import utra.sdr.stream.SendTimeline.Skip;

/**
 * Transmits on a thread of its own. When the writer is late, the thread sends silence before the
 * module runs dry, and so knows to the sample how many to drop. Opening a stream switches some
 * transmitters on, so that waits until the queue is full, and the gain until the first write.
 */
final class SoapySink implements RadioSink {
  private static final double QUEUE_SECONDS = 0.08;
  private static final double LEAST_QUEUE_SECONDS = 0.02;

  /** With the transmitter's three frames, a change then reaches the air within 300 ms. */
  private static final double MOST_DELAY_SECONDS = 0.26;

  /** For a module that takes a length. A LimeSDR's may round it up to nearly twice as much. */
  private static final double MODULE_QUEUE_SECONDS = 0.09;

  /** Silence starts when the module's buffers are down to this part. */
  private static final double LOW_WATER = 1.0 / 3;

  private static final String DEEP_MODULE =
      "the radio's module queues over a quarter of a second, so a control line takes more than"
          + " 300 ms to act; it still acts at the SFN that its answer gives";
  private static final String SLIPPED =
      "the radio ran out of samples, and only this computer's clock tells for how long; the frame"
          + " timing has slipped, and a UE must find the cell again";

  private final OpenChannel link;
  private final Pump pump;
  private final Gains gains;
  private final Backlog backlog;
  private final SampleQueue queue;
  private volatile Optional<SendTimeline> timeline = Optional.empty();
  private int capacity;
  private volatile Map<String, String> applied;
  private boolean committed;
  private boolean playedOut;
  private boolean starving;
  private boolean lossEstimated;
  private long position;
  private long played;
  private long owed;
  private long underruns;
  private long lostSamples;

  /** What the user's arguments leave to the sink. */
  record Options(Optional<SoapyDevice> timekeeper, boolean setsModuleQueue) {}

  SoapySink(OpenChannel link, Options options) {
    this.link = link;
    gains = link.setUp().gains();
    pump = link.pump();
    applied = link.setUp().applied();
    backlog = new Backlog(sampleRateHz());
    queue = new SampleQueue(link.sampleBytes(), Long.MAX_VALUE);
    capacity = samplesIn(QUEUE_SECONDS);
    pump.start("utra-soapy-tx", () -> transmit(options));
  }

  @Override
  public SampleFormat format() {
    return link.wire().format();
  }

  @Override
  public double sampleRateHz() {
    return link.rateHz();
  }

  @Override
  public boolean write(byte[] bytes, int samples) {
    ByteBuffer from = ByteBuffer.wrap(bytes, 0, samples * link.sampleBytes());
    while (from.hasRemaining()) {
      synchronized (pump) {
        if (!pump.await(() -> queue.size() < capacity)) {
          return false;
        }
        int left = from.remaining() / link.sampleBytes();
        queue.add(from, Math.min(left, capacity - queue.size()));
        owed -= queue.drop(owed);
        pump.notifyAll();
      }
    }
    return true;
  }

  @Override
  public void commit() {
    synchronized (pump) {
      committed = true;
      pump.notifyAll();
    }
    try {
      pump.await(() -> playedOut);
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    pump.stop();
  }

  @Override
  public GainRange gainRange() {
    return gains.range();
  }

  @Override
  public void setGainDb(double gainDb) {
    pump.whileOn(
        () -> {
          gains.set(gainDb);
          Map<String, String> now = new LinkedHashMap<>(applied);
          now.putAll(gains.applied());
          applied = Collections.unmodifiableMap(now);
        });
  }

  @Override
  public StreamStatus status() {
    synchronized (pump) {
      if (!pump.isStopping()) {
        notePlayed();
      }
      double queuedSeconds = (queue.size() + position - played) / sampleRateHz();
      return new StreamStatus(
          pump.hasMovedSamples(), played, queuedSeconds, underruns, lostSamples, lossEstimated);
    }
  }

  @Override
  public Optional<SampleTiming> timing() {
    return timeline.flatMap(SendTimeline::timing);
  }

  @Override
  public Map<String, String> applied() {
    return applied;
  }

  private void transmit(Options options) {
    if (!awaitFullQueue()) {
      return;
    }
    Map<String, String> arguments =
        options.setsModuleQueue()
            ? Map.of("bufferLength", Integer.toString(samplesIn(MODULE_QUEUE_SECONDS)))
            : Map.of();
    SoapyStream stream =
        pump.adopt(link.setUp().channel().openStream(link.wire().soapyName(), arguments));
    try (Playout playout = new Playout(link, stream, backlog)) {
      timeline = Optional.of(playout.timeline());
      fitQueue(playout.chunkSamples());
      if (awaitFullQueue()) {
        playout.start(options.timekeeper());
        play(playout);
      }
    }
    synchronized (pump) {
      playedOut = !pump.isStopping();
      played = playedOut ? position : played;
    }
  }

  private void play(Playout playout) {
    int chunkSamples = playout.chunkSamples();
    ByteBuffer chunk = link.newChunk(chunkSamples);
    boolean lossMatters = true;
    try {
      for (int count = next(chunk, chunkSamples); count >= 0; count = next(chunk, chunkSamples)) {
        if (count == 0) {
          playout.sendSilence();
        } else {
          link.wire().toDevice(chunk, count);
          playout.send(chunk, count);
        }
        playout.catchUp(advance(count == 0 ? chunkSamples : count)).ifPresent(this::skip);
        fitQueue(chunkSamples);
      }
      // Running dry after the last sample is no underrun.
      lossMatters = playout.timeline().isUnsettled();
      playout.drain();
    } finally {
      if (lossMatters) {
        playout.timeline().finish().ifPresent(this::count);
      }
    }
  }

  /** Gives the next sample's place in the stream. */
  private long advance(int samples) {
    synchronized (pump) {
      position += samples;
      notePlayed();
      return position;
    }
  }

  /** The deeper the module's buffers turn out to be, the less waits here. */
  private void fitQueue(int chunkSamples) {
    double moduleSeconds = backlog.depthNanos() / 1e9 + chunkSamples / sampleRateHz();
    double roomSeconds = Math.max(LEAST_QUEUE_SECONDS, MOST_DELAY_SECONDS - moduleSeconds);
    int wanted = Math.max(2 * chunkSamples, samplesIn(Math.min(QUEUE_SECONDS, roomSeconds)));
    if (backlog.depthNanos() / 1e9 > MOST_DELAY_SECONDS) {
      link.warnings().accept(DEEP_MODULE);
    }
    synchronized (pump) {
      if (wanted != capacity) {
        capacity = wanted;
        pump.notifyAll();
      }
    }
  }

  private int samplesIn(double seconds) {
    return (int) Math.ceil(seconds * sampleRateHz());
  }

  /** Returns false if there is nothing to send. */
  private boolean awaitFullQueue() {
    synchronized (pump) {
      while (!pump.isStopping() && !committed && queue.size() < capacity) {
        pump.pause(Long.MAX_VALUE);
      }
      return !pump.isStopping() && queue.size() > 0;
    }
  }

  /** Fills the chunk, and returns its samples: 0 for silence, and -1 at the end. */
  private int next(ByteBuffer chunk, int chunkSamples) {
    long deadline = backlog.nanosAtPart(LOW_WATER);
    synchronized (pump) {
      while (!pump.isStopping()
          && !committed
          && queue.size() < chunkSamples
          && deadline - link.clock().nanos() > 0) {
        pump.pause(deadline - link.clock().nanos());
      }
      if (pump.isStopping() || (committed && queue.size() == 0)) {
        return -1;
      }
      int count = queue.take(chunk.clear(), chunkSamples, Long.MAX_VALUE);
      if (count == 0) {
        lose(chunkSamples);
      } else {
        starving = false;
      }
      pump.notifyAll();
      return count;
    }
  }

  private void skip(Skip underflow) {
    synchronized (pump) {
      position += underflow.samples();
      count(underflow);
      pump.notifyAll();
    }
  }

  private void count(Skip underflow) {
    synchronized (pump) {
      if (underflow.resumeNs().isEmpty()) {
        lossEstimated = true;
        link.warnings().accept(SLIPPED);
      }
      lose(underflow.samples());
    }
  }

  private void lose(long samples) {
    underruns += starving ? 0 : 1;
    starving = true;
    lostSamples += samples;
    owed += samples;
    owed -= queue.drop(owed);
  }

  private void notePlayed() {
    if (!playedOut) {
      played = Math.max(played, position - backlog.samplesAt(link.clock().nanos()));
    }
  }
}
