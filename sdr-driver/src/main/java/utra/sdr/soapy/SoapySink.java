package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import utra.core.SampleFormat;
import utra.natives.soapy.SoapyDevice;
import utra.sdr.RadioSink;
import utra.sdr.StreamStatus;

/**
 * Transmits on a thread of its own. When the writer is late, the thread sends silence before the
 * module runs dry, and so knows to the sample how many to drop.
 */
final class SoapySink implements RadioSink {
  private static final double QUEUE_SECONDS = 0.08;

  /** Silence starts when the module's buffers are down to this part. */
  private static final double LOW_WATER = 1.0 / 3;

  private final OpenChannel link;
  private final Pump pump;
  private final Gains gains;
  private final Backlog backlog;
  private final Playout playout;
  private final SampleQueue queue;
  private final int capacity;
  private volatile Map<String, String> applied;
  private boolean committed;
  private boolean playedOut;
  private boolean starving;
  private boolean lossUnknown;
  private long position;
  private long played;
  private long owed;
  private long underruns;
  private long lostSamples;

  SoapySink(OpenChannel link, Gains gains, Optional<SoapyDevice> clock) {
    this.link = link;
    this.gains = gains;
    pump = link.pump();
    applied = link.applied();
    backlog = new Backlog(sampleRateHz());
    playout = new Playout(link, backlog, clock);
    queue = new SampleQueue(link.sampleBytes());
    capacity = Math.max(2 * link.chunkSamples(), (int) (QUEUE_SECONDS * sampleRateHz()));
    pump.start("utra-soapy-tx", this::transmit);
  }

  @Override
  public SampleFormat format() {
    return link.wire().format();
  }

  @Override
  public double sampleRateHz() {
    return link.settings().sampleRateHz();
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
        queue.add(from, Math.min(left, capacity - queue.size()), 0);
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
          pump.hasMovedSamples(), played, queuedSeconds, underruns, lostSamples, lossUnknown);
    }
  }

  @Override
  public Map<String, String> applied() {
    return applied;
  }

  private void transmit() {
    if (!awaitFullQueue()) {
      return;
    }
    ByteBuffer chunk = link.newChunk();
    playout.start();
    for (int count = next(chunk); count >= 0; count = next(chunk)) {
      link.wire().toDevice(chunk, count);
      boolean ranDry = count == 0 ? playout.sendSilence() : playout.send(chunk, count);
      long reached;
      synchronized (pump) {
        position += count == 0 ? link.chunkSamples() : count;
        reached = position;
        notePlayed();
      }
      if (ranDry && !pump.isStopping()) {
        noteUnderflow(playout.resume(reached));
      }
    }
    playout.drain();
    synchronized (pump) {
      playedOut = !pump.isStopping();
      played = playedOut ? position : played;
    }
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
  private int next(ByteBuffer chunk) {
    long deadline = backlog.nanosAtPart(LOW_WATER);
    synchronized (pump) {
      while (!pump.isStopping()
          && !committed
          && queue.size() < link.chunkSamples()
          && deadline - System.nanoTime() > 0) {
        pump.pause(deadline - System.nanoTime());
      }
      if (pump.isStopping() || (committed && queue.size() == 0)) {
        return -1;
      }
      int count = queue.take(chunk.clear(), link.chunkSamples());
      if (count == 0) {
        lose(link.chunkSamples());
      } else {
        starving = false;
      }
      pump.notifyAll();
      return count;
    }
  }

  private void noteUnderflow(OptionalLong skip) {
    if (skip.isEmpty()) {
      link.warnings()
          .accept(
              "the radio ran out of samples, and has no timestamps to tell for how long; the frame"
                  + " timing has slipped, and a UE must find the cell again");
    }
    synchronized (pump) {
      lossUnknown |= skip.isEmpty();
      position += skip.orElse(0);
      lose(skip.orElse(0));
      pump.notifyAll();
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
      played = Math.max(played, position - backlog.samplesAt(System.nanoTime()));
    }
  }
}
