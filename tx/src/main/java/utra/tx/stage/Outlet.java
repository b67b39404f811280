package utra.tx.stage;

import utra.core.SampleSink;

/**
 * The sink of a ring's frames, with the ring's size, pace and steering for that sink.
 *
 * @param ringFrames a power of two
 * @param paced whether the sink plays the frames as they are made
 */
public record Outlet(
    SampleSink sink, Steering steering, FrameMeter meter, int ringFrames, boolean paced) {
  /** Hears how timely each frame is. */
  @FunctionalInterface
  public interface FrameMeter {
    /**
     * Comes just before each frame's {@code write}, on the same thread, and must not allocate.
     *
     * @param latencyNanos from the frame's start on the ring until its bytes were ready
     */
    void announce(long latencyNanos, int clippedSamples);
  }

  /** The ring has a frame for each stage. More would only push them out of the cache. */
  public static Outlet stored(SampleSink sink) {
    return new Outlet(sink, new Steering(), (latencyNanos, clippedSamples) -> {}, 4, false);
  }

  /** A live sink has a queue of its own, and each frame on the ring delays a change by 10 ms. */
  public static Outlet live(LiveSink sink) {
    return new Outlet(sink, sink.steering(), sink, 2, true);
  }
}
