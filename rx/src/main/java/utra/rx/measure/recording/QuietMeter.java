package utra.rx.measure.recording;

import java.util.OptionalDouble;
import utra.rx.front.Excerpt;
import utra.rx.measure.TransmitterRules;

/** Measures short times through the RRC filter, and learns what the recorder adds to a silence. */
public final class QuietMeter {
  /** So that a segment's window hides little at the ends of a span. */
  private static final int SEGMENT_CHIPS = 32;

  /** A Hann window spreads a DC over so many bins. */
  private static final int DC_BINS = 4;

  private final TransmitterRules rules;
  private final Periodogram coarse;
  private final Periodogram fine;
  private final Spectrum.Sum silence;

  public QuietMeter(TransmitterRules rules, Excerpt like) {
    this.rules = rules;
    int samples = (int) (SEGMENT_CHIPS * like.rateHz() / rules.chipRateHz());
    coarse = new Periodogram(like, Integer.highestOneBit(samples));
    fine = new Periodogram(like);
    silence = fine.newSum();
  }

  /** The mean power. Empty unless the excerpt holds all of that time. */
  public OptionalDouble power(Excerpt excerpt, double fromSeconds, double toSeconds) {
    return sample(excerpt, fromSeconds, toSeconds, Integer.MAX_VALUE);
  }

  /** The same from no more than so many segments. */
  public OptionalDouble sample(Excerpt excerpt, double fromSeconds, double toSeconds, int most) {
    Span span = new Span(excerpt.indexAt(fromSeconds), excerpt.indexAt(toSeconds));
    if (!span.liesIn(excerpt)) {
      return OptionalDouble.empty();
    }
    Spectrum.Sum sum = coarse.newSum();
    coarse.transform(excerpt, span, most, (from, bins, seconds) -> sum.add(bins, seconds));
    return OptionalDouble.of(sum.mean().channelPower(0, rules.chipRateHz()));
  }

  /** Takes a time in which the transmitter is off. */
  public void addSilence(Excerpt excerpt, double fromSeconds, double toSeconds) {
    Span span = new Span(excerpt.indexAt(fromSeconds), excerpt.indexAt(toSeconds));
    fine.transform(excerpt, span, 4, (from, bins, seconds) -> silence.add(bins, seconds));
  }

  /**
   * The most that the recorder's noise and DC may add to {@link #power}. Empty if nothing beside
   * the channel was recorded, since only there can noise be told from the transmitter.
   */
  public OptionalDouble mostOfRecorder() {
    Spectrum spectrum = silence.mean();
    double dc = spectrum.bandPower(0, DC_BINS * spectrum.binHz());
    return RecorderFloor.nextTo(spectrum, rules).stream()
        .mapToDouble(floor -> floor.mostIn(rules.chipRateHz()) + dc)
        .findAny();
  }
}
