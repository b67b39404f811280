package utra.rx.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.rx.front.Gap;
import utra.rx.front.InputClock;
import utra.rx.front.TimeBase;
import utra.rx.result.Drop;

/** The drops of one input, each of which is a gap of its time base. Times given to it are true. */
public final class DropLog implements InputClock {
  private final TimeBase timeBase;
  private final List<Entry> entries = new ArrayList<>();

  private double originSeconds;

  /** From one true time to another. */
  public record Interval(double fromSeconds, double toSeconds) {
    public double seconds() {
      return toSeconds - fromSeconds;
    }
  }

  record Entry(Gap gap, double timeSeconds, double timeDoubtSeconds, boolean wholeFramesKnown)
      implements Drop {
    @Override
    public long samples() {
      return gap.samples();
    }

    Entry later(double seconds) {
      return new Entry(gap, timeSeconds + seconds, timeDoubtSeconds, wholeFramesKnown);
    }
  }

  public DropLog(double rateHz) {
    timeBase = new TimeBase(rateHz);
  }

  public TimeBase timeBase() {
    return timeBase;
  }

  /** In the order of time. */
  public List<Drop> drops() {
    return entries.stream().<Drop>map(entry -> entry.later(originSeconds)).toList();
  }

  /** What is read starts so late in the user's input. */
  public void countFrom(double seconds) {
    originSeconds = seconds;
  }

  @Override
  public double inputSeconds(double trueSeconds) {
    return originSeconds + timeBase.inputSeconds(trueSeconds);
  }

  @Override
  public boolean isUnbroken(double fromSeconds, double toSeconds) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      Interval unsure = around(entries.get(i));
      if (unsure.fromSeconds < toSeconds) {
        return unsure.toSeconds <= fromSeconds;
      }
    }
    return true;
  }

  /** The parts of an interval that no drop may lie in. */
  public List<Interval> clearParts(Interval whole) {
    List<Interval> parts = new ArrayList<>();
    double from = whole.fromSeconds;
    for (Entry entry : entries) {
      Interval unsure = around(entry);
      if (unsure.fromSeconds > from && from < whole.toSeconds) {
        parts.add(new Interval(from, Math.min(unsure.fromSeconds, whole.toSeconds)));
      }
      from = Math.max(from, unsure.toSeconds);
    }
    if (from < whole.toSeconds) {
      parts.add(new Interval(from, whole.toSeconds));
    }
    return parts;
  }

  /** The gap, and the input to each side of it that may belong on the other. */
  Interval around(Entry entry) {
    double doubt = entry.timeDoubtSeconds + 1 / timeBase.rateHz();
    return new Interval(
        timeBase.trueSeconds(entry.timeSeconds - doubt),
        timeBase.trueSeconds(entry.timeSeconds + doubt));
  }

  /** Those in an interval whose whole frames are not known. */
  List<Entry> uncounted(Interval when) {
    return entries.stream()
        .filter(entry -> !entry.wholeFramesKnown)
        .filter(entry -> around(entry).toSeconds > when.fromSeconds)
        .filter(entry -> around(entry).fromSeconds < when.toSeconds)
        .toList();
  }

  /** So many seconds are missing at some moment of an interval. It moves all later times. */
  Entry add(Interval when, double seconds, boolean wholeFramesKnown) {
    double from = timeBase.inputSeconds(when.fromSeconds);
    double to = timeBase.inputSeconds(when.toSeconds);
    long sample = Math.round((from + to) / 2 * timeBase.rateHz());
    Gap gap = new Gap(sample, samplesOf(seconds));
    return add(new Entry(gap, sample / timeBase.rateHz(), (to - from) / 2, wholeFramesKnown));
  }

  void lengthen(Entry entry, double seconds, boolean wholeFramesKnown) {
    remove(entry);
    Gap gap = new Gap(entry.gap.beforeSample(), entry.gap.samples() + samplesOf(seconds));
    add(new Entry(gap, entry.timeSeconds, entry.timeDoubtSeconds, wholeFramesKnown));
  }

  /** Takes a drop back, and returns true, unless its whole frames have been counted since. */
  boolean withdraw(Entry drop) {
    Optional<Entry> now =
        entries.stream()
            .filter(one -> one.timeSeconds == drop.timeSeconds && !one.wholeFramesKnown)
            .findAny();
    now.ifPresent(this::remove);
    return now.isPresent();
  }

  private void remove(Entry entry) {
    entries.remove(entry);
    timeBase.remove(entry.gap);
  }

  long samplesOf(double seconds) {
    return Math.round(seconds * timeBase.rateHz());
  }

  private Entry add(Entry entry) {
    entries.add(entry);
    entries.sort(Comparator.comparingDouble(Entry::timeSeconds));
    timeBase.add(entry.gap);
    return entry;
  }
}
