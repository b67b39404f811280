package utra.core.air;

import utra.core.SampleSource;

/** A source that may be able to pass over samples for less than reading them costs. */
public interface Skippable {
  /** How many samples are sure to follow. It is 0 where that is not known, as of a pipe. */
  long samplesAhead();

  /** Passes over so many samples, at most {@link #samplesAhead}. */
  void skip(int samples);

  static long samplesAheadIn(SampleSource source) {
    return source instanceof Skippable skippable ? skippable.samplesAhead() : 0;
  }

  static void skipIn(SampleSource source, int samples) {
    ((Skippable) source).skip(samples);
  }
}
