package utra.lab.air;

import java.util.OptionalDouble;
import org.HdrHistogram.Histogram;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.tx.stage.LiveSink;
import utra.tx.stage.Steering;

/** Passes frames on to a sink, and measures how timely they are. Any thread may read it. */
final class MeteredSink implements LiveSink {
  private static final long MAX_LATENCY_MICROS = 3_600_000_000L;

  private final SampleSink sink;
  private final RadioClock clock;
  private final Steering steering = new Steering();
  private final Histogram latencyMicros = new Histogram(MAX_LATENCY_MICROS, 3);
  private long nextSample;
  private long clippedSamples;
  private long leastSlackNanos = Long.MAX_VALUE;

  MeteredSink(SampleSink sink, RadioClock clock) {
    this.sink = sink;
    this.clock = clock;
  }

  @Override
  public SampleFormat format() {
    return sink.format();
  }

  @Override
  public double sampleRateHz() {
    return sink.sampleRateHz();
  }

  @Override
  public Steering steering() {
    return steering;
  }

  @Override
  public synchronized void announce(long latencyNanos, int clipped) {
    latencyMicros.recordValue(Math.min(latencyNanos / 1000, MAX_LATENCY_MICROS));
    clippedSamples += clipped;
    if (clock.isSet()) {
      leastSlackNanos = Math.min(leastSlackNanos, clock.nanosUntil(nextSample, System.nanoTime()));
    }
  }

  @Override
  public boolean write(byte[] bytes, int samples) {
    nextSample += samples;
    return sink.write(bytes, samples);
  }

  @Override
  public void commit() {
    sink.commit();
  }

  synchronized long clippedSamples() {
    return clippedSamples;
  }

  synchronized double latencySeconds(double percentile) {
    return latencyMicros.getValueAtPercentile(percentile) / 1e6;
  }

  synchronized OptionalDouble leastSlackSeconds() {
    return leastSlackNanos == Long.MAX_VALUE
        ? OptionalDouble.empty()
        : OptionalDouble.of(leastSlackNanos / 1e9);
  }
}
