package utra.tx;

import java.util.List;
import java.util.Optional;
import utra.tx.stage.RoundingNoise;
import utra.tx.stage.SinkStage;

/** What a run of the {@link Transmitter} handed to its sink. */
public final class TransmitSummary {
  private final long frames;
  private final long samples;
  private final long clippedSamples;
  private final List<String> warnings;
  private final RoundingNoise rounding;
  private final Optional<CrestReport> crest;

  TransmitSummary(
      SinkStage sent, List<String> warnings, RoundingNoise rounding, Optional<CrestReport> crest) {
    this.crest = crest;
    frames = sent.frames();
    samples = sent.samples();
    clippedSamples = sent.clippedSamples();
    this.rounding = rounding;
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
    return rounding.warning();
  }

  /** The same for a sink that stores I and Q in fewer bits than its format has, under this name. */
  public Optional<String> roundingWarning(String formatName, int bits) {
    return roundingWarning(formatName, bits, 0);
  }

  /** The same, had the back-off been so much larger. */
  public Optional<String> roundingWarning(String formatName, int bits, double moreBackoffDb) {
    return rounding.warning(formatName, Math.scalb(1.0, 1 - bits), moreBackoffDb);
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
