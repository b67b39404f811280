package utra.tx;

import java.util.List;

/** What a run of the {@link Transmitter} handed to its sink. */
public final class TransmitSummary {
  private final long frames;
  private final long samples;
  private final long clippedSamples;
  private final List<String> warnings;

  TransmitSummary(long frames, long samples, long clippedSamples, List<String> warnings) {
    this.frames = frames;
    this.samples = samples;
    this.clippedSamples = clippedSamples;
    this.warnings = List.copyOf(warnings);
  }

  public long frames() {
    return frames;
  }

  public long samples() {
    return samples;
  }

  /** The samples whose I or Q did not fit the format. None are clipped in cf32. */
  public long clippedSamples() {
    return clippedSamples;
  }

  /** What went amiss, a line each. {@link Transmitter#loopWarnings} is not repeated here. */
  public List<String> warnings() {
    return warnings;
  }
}
