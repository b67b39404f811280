package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import utra.rx.channel.CellClock;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;

/** The samples of an excerpt from {@code from} up to {@code to}. */
record Span(int from, int to) {
  static Span all(Excerpt excerpt) {
    return new Span(0, excerpt.length());
  }

  /** Each period of a stretch of chips that repeats, if it reaches into the excerpt. */
  static List<Span> periods(Excerpt excerpt, CellClock clock, int period, int start, int chips) {
    double periodSeconds = clock.secondsOf(period) - clock.secondsOf(0);
    double first = Math.floor((excerpt.startSeconds() - clock.secondsOf(start)) / periodSeconds);
    List<Span> spans = new ArrayList<>();
    for (double chip = first * period + start; ; chip += period) {
      int from = excerpt.indexAt(clock.secondsOf(chip));
      int to = excerpt.indexAt(clock.secondsOf(chip + chips));
      if (from >= excerpt.length()) {
        return spans;
      }
      if (to > 0) {
        spans.add(new Span(from, to));
      }
    }
  }

  static long samples(List<Span> spans) {
    return spans.stream().mapToLong(Span::length).sum();
  }

  static double meanPower(Excerpt excerpt, List<Span> spans) {
    double energy = spans.stream().mapToDouble(span -> span.energy(excerpt)).sum();
    return energy / (double) Math.max(1, samples(spans));
  }

  int length() {
    return to - from;
  }

  double energy(Excerpt excerpt) {
    return excerpt.energy(from, to);
  }

  double meanPower(Excerpt excerpt) {
    return energy(excerpt) / Math.max(1, length());
  }

  boolean liesIn(Excerpt excerpt) {
    return from >= 0 && to <= excerpt.length();
  }

  boolean isUnbroken(Excerpt excerpt, InputClock clock) {
    return clock.isUnbroken(excerpt.secondsAt(from), excerpt.secondsAt(to));
  }

  /** One of {@code count} nearly equal parts. */
  Span part(int index, int count) {
    long length = length();
    return new Span(
        from + (int) (length * index / count), from + (int) (length * (index + 1) / count));
  }

  /** The fewest nearly equal parts that are no longer than this. */
  List<Span> parts(double mostSamples) {
    int count = (int) Math.ceil(length() / Math.max(1, mostSamples) - 1e-6);
    return IntStream.range(0, count).mapToObj(i -> part(i, count)).toList();
  }
}
