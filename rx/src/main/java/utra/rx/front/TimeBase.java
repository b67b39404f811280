package utra.rx.front;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import utra.dsp.kernel.IqBuffer;

/**
 * The input's true time, in which its gaps take their room, against its own. Windows and clocks are
 * in true time, so a cell keeps its timing across a gap. The user is told the input's own.
 */
public final class TimeBase {
  /** What holds before the first gap. */
  private static final Placed START = new Placed(new Gap(0, 0), 0, 0);

  private final double rateHz;
  private final List<Placed> gaps = new ArrayList<>();

  /** A gap, the true sample that it starts at, and the true length of all before it. */
  private record Placed(Gap gap, long start, long lostBefore) {
    long end() {
      return start + gap.samples();
    }

    /** How far true time is ahead of the input after it. */
    long shift() {
      return end() - gap.endSample();
    }

    Placed next(Gap later) {
      return new Placed(later, later.firstSample() + shift(), lostBefore + gap.samples());
    }

    /** Of an input sample from its first on. */
    long trueSample(long input) {
      return input < gap.endSample()
          ? start + Math.min(input - gap.firstSample(), gap.samples())
          : input + shift();
    }
  }

  public TimeBase(double rateHz) {
    this.rateHz = rateHz;
  }

  public double rateHz() {
    return rateHz;
  }

  public void add(Gap gap) {
    int index = count(one -> one.gap.firstSample() <= gap.firstSample());
    gaps.add(index, new Placed(gap, 0, 0));
    placeFrom(index);
  }

  public void remove(Gap gap) {
    for (int i = gaps.size() - 1; i >= 0; i--) {
      if (gaps.get(i).gap.equals(gap)) {
        gaps.remove(i);
        placeFrom(i);
        return;
      }
    }
  }

  boolean hasGaps() {
    return !gaps.isEmpty();
  }

  /** How much longer true time is than the input. */
  public long missingSamples() {
    return before(gaps.size()).shift();
  }

  /** The moment of a gap counts as before it. */
  public double trueSeconds(double inputSeconds) {
    long sample = Math.round(inputSeconds * rateHz);
    return inputSeconds + (double) (trueSamples(sample) - sample) / rateHz;
  }

  /** The same for the start of something, so that the moment of a gap counts as after it. */
  public double trueSecondsFrom(double inputSeconds) {
    long sample = Math.round(inputSeconds * rateHz);
    Placed last = last(one -> one.gap.firstSample() <= sample);
    return inputSeconds + (double) (last.trueSample(sample) - sample) / rateHz;
  }

  /** All of a gap that has no zeros is one moment of the input. */
  public double inputSeconds(double trueSeconds) {
    double sample = trueSeconds * rateHz;
    Placed last = last(one -> (double) one.start < sample);
    return sample < (double) last.end() && sample > 0
        ? ((double) last.gap.firstSample()
                + Math.min(sample - (double) last.start, (double) last.gap.zeros()))
            / rateHz
        : trueSeconds - (double) last.shift() / rateHz;
  }

  /** How much the input lacks between two true times. */
  public double missingSeconds(double fromSeconds, double toSeconds) {
    return (lostUpTo(toSeconds * rateHz) - lostUpTo(fromSeconds * rateHz)) / rateHz;
  }

  /** The true length of the input's first samples. */
  long trueSamples(long inputSamples) {
    return last(one -> one.gap.firstSample() < inputSamples).trueSample(inputSamples);
  }

  /** Fills {@code out} from true sample {@code first} on, with zeros for the gaps. */
  void read(SampleReader input, long first, IqBuffer out) {
    int done = 0;
    for (int i = count(one -> one.end() <= first); done < out.length(); i++) {
      int start = i < gaps.size() ? indexIn(out, gaps.get(i).start - first) : out.length();
      read(input, first - before(i).shift(), out, done, start);
      done = i < gaps.size() ? indexIn(out, gaps.get(i).end() - first) : start;
      out.clear(start, done);
    }
  }

  private static void read(SampleReader input, long first, IqBuffer out, int from, int to) {
    if (to - from == out.length()) {
      input.read(first, out);
    } else if (from < to) {
      IqBuffer part = new IqBuffer(to - from);
      input.read(first + from, part);
      part.copyTo(0, out, from, to - from);
    }
  }

  private static int indexIn(IqBuffer buffer, long index) {
    return (int) Math.max(0, Math.min(buffer.length(), index));
  }

  private double lostUpTo(double trueSample) {
    Placed last = last(one -> (double) one.start < trueSample);
    return (double) last.lostBefore
        + Math.max(0, Math.min(trueSample - (double) last.start, (double) last.gap.samples()));
  }

  private void placeFrom(int index) {
    for (int i = index; i < gaps.size(); i++) {
      gaps.set(i, before(i).next(gaps.get(i).gap));
    }
  }

  private Placed before(int index) {
    return index == 0 ? START : gaps.get(index - 1);
  }

  private Placed last(Predicate<Placed> isEarly) {
    return before(count(isEarly));
  }

  private int count(Predicate<Placed> isEarly) {
    return Bisection.count(gaps, isEarly);
  }
}
