package utra.rx.analysis;

import java.util.List;
import java.util.stream.LongStream;
import utra.core.Sfn;
import utra.core.plan.Cycle;
import utra.core.plan.Multiples;
import utra.rx.check.FrameCountSearch;

/**
 * What a receiver's frame count may be short by: any multiple of a step, below a span.
 *
 * @param cycles what repeats in the cell; counts that are alike in all of them need no telling
 *     apart
 */
public record CountDoubt(long stepFrames, long spanFrames, List<Cycle> cycles) {
  /** For a count that the described chips have given. */
  public static final CountDoubt NONE = new CountDoubt(1, 1, List.of());

  /** For a count that is the SFN, and right modulo so many frames too. */
  public static CountDoubt ofWraps(long periodFrames, List<Cycle> cycles) {
    return new CountDoubt(
        Multiples.leastCommon(Sfn.PERIOD, periodFrames),
        (long) FrameCountSearch.SFN_WRAPS * Sfn.PERIOD,
        cycles);
  }

  /** For a count that is right only modulo so many frames. */
  public static CountDoubt beyond(long periodFrames, List<Cycle> cycles) {
    return new CountDoubt(periodFrames, Sfn.PERIOD, cycles);
  }

  /** The shortfalls that put TTIs of this length in different places. */
  LongStream ttiPhases(int ttiFrames) {
    return LongStream.iterate(
        0,
        shift -> shift < Math.min(Multiples.leastCommon(stepFrames, ttiFrames), spanFrames),
        shift -> shift + stepFrames);
  }

  /** The shortfalls that go with one of those, but differ in what is sent. */
  long[] shifts(long phase, int ttiFrames) {
    long step = Multiples.leastCommon(stepFrames, ttiFrames);
    return FrameCountSearch.distinct(
        LongStream.iterate(phase, shift -> shift < spanFrames, shift -> shift + step).toArray(),
        cycles);
  }
}
