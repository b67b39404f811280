package utra.tx.stage;

import utra.core.SampleSink;

/**
 * A sink that plays the signal as it is made. Its run has the fastest kernels whatever its length,
 * and can be steered.
 */
public interface LiveSink extends SampleSink {
  Steering steering();

  /**
   * Comes just before each frame's {@code write}, on the same thread, and must not allocate.
   *
   * @param latencyNanos from the frame's start on the ring until its bytes were ready
   */
  void announce(long latencyNanos, int clippedSamples);
}
