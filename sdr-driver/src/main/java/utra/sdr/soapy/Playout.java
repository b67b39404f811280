package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyStream;

/**
 * The streaming thread's end of a transmitter. Where the device's clock runs, it starts each burst
 * at a set time, so that it can resume on the same timeline after an underflow.
 */
final class Playout {
  private static final long LEAD_NANOS = 50_000_000;
  private static final long CLOCK_TEST_NANOS = 10_000_000;
  private static final int MAX_EVENTS = 64;

  private final OpenChannel link;
  private final Backlog backlog;
  private final ByteBuffer silence;
  private Optional<SoapyDevice> clock;
  private long originNs;
  private OptionalLong burstNs = OptionalLong.empty();
  private boolean fresh = true;

  Playout(OpenChannel link, Backlog backlog, Optional<SoapyDevice> clock) {
    this.link = link;
    this.backlog = backlog;
    this.clock = clock;
    silence = link.newChunk();
  }

  void start() {
    link.stream().activate();
    clock = clock.filter(Playout::runs);
    if (clock.isPresent()) {
      originNs = clock.get().timeNs() + LEAD_NANOS;
      burstNs = OptionalLong.of(originNs);
    }
    backlog.startAt(System.nanoTime() + (clock.isPresent() ? LEAD_NANOS : 0));
  }

  /** Returns whether the radio ran out of samples since the last call. */
  boolean send(ByteBuffer chunk, int samples) {
    boolean starved = write(chunk, samples, false);
    for (int i = 0; i < MAX_EVENTS; i++) {
      int event = link.stream().nextEvent();
      if (event == SoapyStream.TIMEOUT || event == SoapyStream.NOT_SUPPORTED) {
        break;
      }
      starved |= isShortfall(event);
    }
    // The first report is of the time before these samples, which is no loss or a counted one.
    fresh = starved && !fresh;
    return fresh;
  }

  boolean sendSilence() {
    return send(silence, link.chunkSamples());
  }

  /**
   * After an underflow at this sample, returns how many to skip so as to be on time again. Empty
   * without a clock.
   */
  OptionalLong resume(long position) {
    if (clock.isEmpty()) {
      return OptionalLong.empty();
    }
    write(silence, 1, true);
    double samplesPerNs = link.deviceRateHz() / 1e9;
    long nowNs = clock.get().timeNs();
    long earliestNs = nowNs + backlog.depthNanos() + LEAD_NANOS;
    long next = Math.max(position + 1, (long) ((earliestNs - originNs) * samplesPerNs));
    burstNs = OptionalLong.of(originNs + Math.round(next / samplesPerNs));
    backlog.startAt(System.nanoTime() + burstNs.getAsLong() - nowNs);
    return OptionalLong.of(next - position);
  }

  /** Pushes the last samples out with silence, through buffers that the backlog cannot see. */
  void drain() {
    long unseenNanos = (long) (1e9 * Math.max(0.1, 8 * link.chunkSamples() / link.deviceRateHz()));
    long end = backlog.nanosAtPart(0) + unseenNanos;
    while (System.nanoTime() - end < 0 && !link.pump().isStopping()) {
      write(silence, link.chunkSamples(), false);
    }
    write(silence, 1, true);
  }

  private boolean write(ByteBuffer chunk, int samples, boolean endsBurst) {
    boolean starved = false;
    int done = 0;
    long first = System.nanoTime();
    while (done < samples && !link.pump().isStopping()) {
      long began = System.nanoTime();
      chunk.clear().position(done * link.sampleBytes());
      int count = link.stream().write(chunk, samples - done, burstNs, endsBurst, Pump.TIMEOUT_US);
      link.pump().note(count, began);
      starved |= isShortfall(count);
      if (count > 0) {
        done += count;
        burstNs = OptionalLong.empty();
      }
    }
    return backlog.wrote(done, first, System.nanoTime()) || starved;
  }

  private static boolean isShortfall(int code) {
    return code == SoapyStream.UNDERFLOW
        || code == SoapyStream.TIME_ERROR
        || code == SoapyStream.CORRUPTION;
  }

  /** Some devices count time only while they receive. */
  private static boolean runs(SoapyDevice device) {
    if (!device.hasTime()) {
      return false;
    }
    long before = device.timeNs();
    LockSupport.parkNanos(CLOCK_TEST_NANOS);
    return device.timeNs() > before;
  }
}
