package utra.sdr.stream;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import utra.sdr.HostClock;
import utra.sdr.SampleTiming;
import utra.sdr.stream.GapFinder.Testimony;

/**
 * Keeps a transmitter's samples on time. It finds each underflow, and says how many samples to skip
 * for it: exactly where the device has a sound clock, as a new burst then starts at a set time, and
 * otherwise by the host's clock. It is for the stream's thread, but any may ask for the timing.
 */
public final class SendTimeline {
  private static final long LEAD_NANOS = 50_000_000;

  /** An untimed radio may report the time before its first samples as an underflow. */
  private static final long START_NANOS = 20_000_000;

  /** After an underflow that no stall explains, the link's pace shows within this time. */
  private static final long TRIAL_NANOS = 300_000_000;

  private static final int STARTING_WAITS = 3;

  /**
   * An underflow.
   *
   * @param resumeNs when the next burst is due; empty if {@code samples} is an estimate
   */
  public record Skip(long samples, OptionalLong resumeNs) {}

  private final double rateHz;
  private final PaceMeter meter;
  private final Backlog backlog;
  private final HostClock host;
  private Optional<Timed> timed = Optional.empty();
  private GapFinder gaps;
  private long burstNanos;
  private long deafUntilNanos;
  private long burstSamples;
  private long estimatedSamples;
  private long lastWriteNanos;
  private long explainedUntilNanos;
  private long lateSinceNanos;
  private volatile boolean late;
  private volatile Optional<SampleTiming> timing = Optional.empty();

  private record Timed(LongSupplier deviceNs, SampleTiming timing) {}

  public SendTimeline(double rateHz, PaceMeter meter, Backlog backlog, HostClock host) {
    this.rateHz = rateHz;
    this.meter = meter;
    this.backlog = backlog;
    this.host = host;
    gaps = newGapFinder();
  }

  /** The radio plays the first sample as soon as it has it. */
  public void startNow() {
    startBurst(0);
  }

  /** Gives the time of the first sample, on a device's clock that keeps the host's pace. */
  public long startTimed(LongSupplier deviceNs, double deviceRateHz) {
    SampleTiming origin = new SampleTiming(deviceNs.getAsLong() + LEAD_NANOS, deviceRateHz);
    timed = Optional.of(new Timed(deviceNs, origin));
    startBurst(LEAD_NANOS);
    return origin.originNs();
  }

  /** The first samples have gone, and the transmitter is as it should be. */
  public void onAir() {
    timing = timed.map(Timed::timing);
    if (timed.isEmpty()) {
      deafUntilNanos = host.nanos() + START_NANOS;
    }
  }

  /**
   * Notes a write that has just ended.
   *
   * @param reported whether the radio has told of an underflow since the last one
   */
  public void wrote(int samples, long waitNanos, boolean reported) {
    Lag transfer = meter.moved(samples, waitNanos);
    long nowNanos = host.nanos();
    // A long wait on an untimed radio may be its start.
    boolean ranDry =
        backlog.wrote(samples, nowNanos - waitNanos, nowNanos)
            && (timed.isPresent() || transfer.prompt());
    burstSamples += samples;
    long pauseNanos = nowNanos - lastWriteNanos - (long) (samples * 1e9 / rateHz);
    if (pauseNanos > backlog.depthNanos() / 2) {
      explainedUntilNanos = nowNanos + TRIAL_NANOS;
    }
    lastWriteNanos = Math.max(lastWriteNanos, nowNanos);
    lateSinceNanos = late ? lateSinceNanos : nowNanos;
    // What is reported before a burst's time is of the burst before, whose loss is counted.
    boolean shortfall = (reported || ranDry) && nowNanos - deafUntilNanos > 0;
    if (nowNanos - burstNanos >= 0) {
      gaps.note(transfer, shortfall && !late ? Testimony.SHORTFALL : Testimony.NONE);
    }
    late |= shortfall || estimatedSamples > 0;
  }

  /** What to skip now, if anything, when the next sample is {@code position}. */
  public Optional<Skip> skipAt(long position) {
    if (timed.isEmpty()) {
      return takeEstimate();
    }
    return late && mayResume() ? Optional.of(resume(timed.get(), position)) : Optional.empty();
  }

  /** Whether the radio may have run dry, with no skip given for it yet. */
  public boolean isUnsettled() {
    return late || !gaps.isSettled();
  }

  /** The stream has ended. Gives the loss for which there was no skip. */
  public Optional<Skip> finish() {
    gaps.finish();
    estimatedSamples = Math.max(estimatedSamples, late ? 1 : 0);
    return takeEstimate();
  }

  /** Empty from an underflow until the burst that mends it. */
  public Optional<SampleTiming> timing() {
    return late ? Optional.empty() : timing;
  }

  private Optional<Skip> takeEstimate() {
    if (estimatedSamples == 0) {
      return Optional.empty();
    }
    Skip skip = new Skip(estimatedSamples, OptionalLong.empty());
    estimatedSamples = 0;
    late = false;
    timing = Optional.empty();
    backlog.filled();
    return Optional.of(skip);
  }

  /**
   * At once after a stall. Any other underflow may be a slow link's, where each new burst would get
   * a head start, and so hide the pace from the meter. But a radio that discards a late burst must
   * not be fed without end.
   */
  private boolean mayResume() {
    long nowNanos = host.nanos();
    long leadNanos = (long) (burstSamples * 1e9 / rateHz) - (nowNanos - burstNanos);
    long lateNanos = nowNanos - lateSinceNanos;
    return explainedUntilNanos - lateSinceNanos > 0
        || leadNanos > backlog.depthNanos() + LEAD_NANOS
        || (lateNanos > TRIAL_NANOS && !meter.isInDoubt())
        || lateNanos > PaceMeter.VERDICT_NANOS;
  }

  private Skip resume(Timed clock, long position) {
    double samplesPerNs = clock.timing.rateHz() / 1e9;
    long originNs = clock.timing.originNs();
    long nowNs = clock.deviceNs.getAsLong();
    long earliestNs = nowNs + backlog.depthNanos() + LEAD_NANOS;
    // One sample of silence ends the old burst.
    long next = Math.max(position + 1, (long) ((earliestNs - originNs) * samplesPerNs));
    long resumeNs = originNs + Math.round(next / samplesPerNs);
    startBurst(resumeNs - nowNs);
    return new Skip(next - position, OptionalLong.of(resumeNs));
  }

  private void startBurst(long inNanos) {
    burstNanos = host.nanos() + inNanos;
    deafUntilNanos = timed.isPresent() ? burstNanos : burstNanos + Long.MAX_VALUE / 2;
    lastWriteNanos = burstNanos;
    explainedUntilNanos = host.nanos();
    backlog.startAt(burstNanos);
    gaps = newGapFinder();
    burstSamples = 0;
    estimatedSamples = 0;
    late = false;
  }

  private GapFinder newGapFinder() {
    return new GapFinder(
        rateHz, STARTING_WAITS, (position, samples, estimated) -> estimatedSamples += samples);
  }
}
