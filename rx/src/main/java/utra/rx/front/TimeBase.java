package utra.rx.front;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.dsp.kernel.IqBuffer;

/**
 * The input's true time, in which its gaps take their room, against its own. Windows and clocks are
 * in true time, so a cell keeps its timing across a gap. The user is told the input's own.
 */
public final class TimeBase {
  private final double rateHz;
  private final List<Gap> gaps = new ArrayList<>();
  private long missing;

  public TimeBase(double rateHz) {
    this.rateHz = rateHz;
  }

  public double rateHz() {
    return rateHz;
  }

  public void add(Gap gap) {
    gaps.add(gap);
    gaps.sort(Comparator.comparingLong(Gap::beforeSample));
    missing += gap.samples();
  }

  public void remove(Gap gap) {
    missing -= gaps.remove(gap) ? gap.samples() : 0;
  }

  public long missingSamples() {
    return missing;
  }

  /** The moment of a gap counts as before it. */
  public double trueSeconds(double inputSeconds) {
    return inputSeconds + (double) missingBefore(Math.round(inputSeconds * rateHz)) / rateHz;
  }

  /** All of a gap is one moment of the input. */
  public double inputSeconds(double trueSeconds) {
    long before = missing;
    for (int i = gaps.size() - 1; i >= 0; i--) {
      Gap gap = gaps.get(i);
      if (trueSeconds * rateHz > (double) (gap.beforeSample() + before - gap.samples())) {
        return Math.max((double) gap.beforeSample() / rateHz, trueSeconds - before / rateHz);
      }
      before -= gap.samples();
    }
    return trueSeconds;
  }

  /** How much the input lacks between two true times. */
  public double missingSeconds(double fromSeconds, double toSeconds) {
    return toSeconds - fromSeconds - (inputSeconds(toSeconds) - inputSeconds(fromSeconds));
  }

  /** The true length of the input's first samples. */
  long trueSamples(long inputSamples) {
    return inputSamples + missingBefore(inputSamples);
  }

  /** Fills {@code out} from true sample {@code first} on, with zeros for the gaps. */
  void read(SampleReader input, long first, IqBuffer out) {
    long before = missing;
    int end = out.length();
    for (int i = gaps.size() - 1; i >= 0 && end > 0; i--) {
      Gap gap = gaps.get(i);
      long after = gap.beforeSample() + before - first;
      int from = (int) Math.max(0, Math.min(end, after));
      read(input, first - before, out, from, end);
      end = (int) Math.max(0, Math.min(from, after - gap.samples()));
      out.clear(end, from);
      before -= gap.samples();
    }
    read(input, first, out, 0, end);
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

  private long missingBefore(long inputSample) {
    long before = missing;
    for (int i = gaps.size() - 1; i >= 0 && gaps.get(i).beforeSample() >= inputSample; i--) {
      before -= gaps.get(i).samples();
    }
    return before;
  }
}
