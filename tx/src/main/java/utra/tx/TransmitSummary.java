package utra.tx;

import java.util.List;
import java.util.Optional;
import utra.tx.stage.SinkStage;

/** What a run of the {@link Transmitter} handed to its sink. */
public final class TransmitSummary {
  private final long frames;
  private final long samples;
  private final long clippedSamples;
  private final List<String> warnings;
  private final Optional<String> roundingWarning;
  private final Optional<CrestReport> crest;

  TransmitSummary(
      SinkStage sent,
      List<String> warnings,
      Optional<String> roundingWarning,
      Optional<CrestReport> crest) {
    this.crest = crest;
    frames = sent.frames();
    samples = sent.samples();
    clippedSamples = sent.clippedSamples();
    this.roundingWarning = roundingWarning;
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

  /** The one of the {@link #warnings} that says that the format has too few bits for the level. */
  public Optional<String> roundingWarning() {
    return roundingWarning;
  }

  /** Empty if no crest factor was asked for, or only silence was sent. */
  public Optional<CrestReport> crest() {
    return crest;
  }

  /** What went amiss, a line each. {@link Transmitter#loopWarnings} is not repeated here. */
  public List<String> warnings() {
    return warnings;
  }
}
