package utra.rx.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import utra.core.SampleGap;
import utra.core.UtraException;
import utra.rx.front.Bisection;
import utra.rx.front.Gap;
import utra.rx.front.InputClock;
import utra.rx.front.TimeBase;
import utra.rx.result.Drop;
import utra.rx.result.StatedGap;

/**
 * The drops that are found in one input, and the gaps that it states. Each is a gap of its time
 * base. Times given to it are true.
 */
public final class DropLog implements InputClock {
  /** To each side of a stated gap, which the pulses and the filters carry its edges into. */
  private static final double EDGE_SECONDS = 20e-6;

  /** A jump shows only at the next beacon, or in the next two frames. */
  private static final double UNCHECKED_SECONDS = 0.025;

  private final TimeBase timeBase;
  private final List<Entry> entries = new ArrayList<>();

  private final GapBridges bridges;
  private double originSeconds;
  private double framesFromSeconds = Double.POSITIVE_INFINITY;
  private int gapsTaken;
  private long statedToSample;

  /** The stated gaps that the frame count is not known to go on across. */
  private final List<Entry> unheld = new ArrayList<>();

  /** From one true time to another. */
  public record Interval(double fromSeconds, double toSeconds) {
    public double seconds() {
      return toSeconds - fromSeconds;
    }
  }

  /** What the input says of a gap, and whether the time base has that length for it. */
  record Stated(SampleGap said, boolean bridged) {}

  record Entry(
      Gap gap,
      double timeSeconds,
      double timeDoubtSeconds,
      boolean wholeFramesKnown,
      Optional<Stated> stated)
      implements Drop, StatedGap {
    @Override
    public long samples() {
      return stated
          .filter(one -> !one.bridged)
          .map(one -> one.said.lostSamples())
          .orElse(gap.samples());
    }

    @Override
    public long zeros() {
      return gap.zeros();
    }

    @Override
    public boolean timingHeld() {
      return wholeFramesKnown && stated.map(Stated::bridged).orElse(true);
    }

    boolean isStated() {
      return stated.isPresent();
    }

    Entry later(double seconds) {
      return new Entry(gap, timeSeconds + seconds, timeDoubtSeconds, wholeFramesKnown, stated);
    }
  }

  public DropLog(double rateHz) {
    timeBase = new TimeBase(rateHz);
    bridges = new GapBridges(rateHz);
  }

  public TimeBase timeBase() {
    return timeBase;
  }

  /** In the order of time. */
  public List<Drop> drops() {
    return entries.stream()
        .filter(entry -> !entry.isStated())
        .<Drop>map(entry -> entry.later(originSeconds))
        .toList();
  }

  /** Those that start in so much of what was read. */
  public List<StatedGap> gaps(double readSeconds) {
    return entries.stream()
        .filter(entry -> entry.isStated() && entry.timeSeconds < readSeconds + EDGE_SECONDS)
        .<StatedGap>map(entry -> entry.later(originSeconds))
        .toList();
  }

  /** Takes those of a source's gaps that start in its first samples, before any of these is cut. */
  public void takeStated(List<SampleGap> all, long receivedSamples) {
    for (;
        gapsTaken < all.size() && all.get(gapsTaken).firstSample() < receivedSamples;
        gapsTaken++) {
      SampleGap said = all.get(gapsTaken);
      if (said.firstSample() < statedToSample) {
        throw UtraException.badInput(
            "the source's gaps overlap or are out of order", "list them in the order of time");
      }
      statedToSample = said.endSample();
      boolean bridged = bridges.take(said);
      Gap gap = new Gap(said.firstSample(), said.zeros(), bridged ? said.lostSamples() : 0);
      add(
          new Entry(
              gap,
              (double) said.firstSample() / timeBase.rateHz(),
              EDGE_SECONDS,
              bridged && said.exact(),
              Optional.of(new Stated(said, bridged))));
    }
  }

  /**
   * From the first time that is given, frames are held against a description by their count. So
   * nothing can be judged after a stated gap, until the frames in it are counted.
   */
  public void needFrameCountFrom(double seconds) {
    framesFromSeconds = Math.min(framesFromSeconds, seconds);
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
    return !isUncounted(toSeconds) && latestIn(fromSeconds, toSeconds, any -> true).isEmpty();
  }

  @Override
  public boolean isLostInGap(double fromSeconds, double toSeconds) {
    return isUncounted(toSeconds) || latestIn(fromSeconds, toSeconds, Entry::isStated).isPresent();
  }

  /** The last stated gap in an interval. */
  Optional<Entry> statedIn(Interval when) {
    return latestIn(when.fromSeconds, when.toSeconds, Entry::isStated);
  }

  private Optional<Entry> latestIn(double fromSeconds, double toSeconds, Predicate<Entry> wanted) {
    int count = Bisection.count(entries, entry -> around(entry).fromSeconds < toSeconds);
    for (int i = count - 1; i >= 0; i--) {
      double end = around(entries.get(i)).toSeconds;
      if (end > fromSeconds && wanted.test(entries.get(i))) {
        return Optional.of(entries.get(i));
      }
      if (end < fromSeconds - UNCHECKED_SECONDS) {
        break;
      }
    }
    return Optional.empty();
  }

  private boolean isUncounted(double seconds) {
    int first = Bisection.count(unheld, entry -> around(entry).fromSeconds < framesFromSeconds);
    return first < unheld.size() && around(unheld.get(first)).fromSeconds < seconds;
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
        timeBase.trueSeconds(entry.timeSeconds + (double) entry.zeros() / timeBase.rateHz() + doubt)
            + (entry.isStated() && !entry.wholeFramesKnown ? UNCHECKED_SECONDS : 0));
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
    return add(
        new Entry(
            gap, sample / timeBase.rateHz(), (to - from) / 2, wholeFramesKnown, Optional.empty()));
  }

  /** A stated gap may be shortened too. */
  void lengthen(Entry entry, double seconds, boolean wholeFramesKnown) {
    remove(entry);
    long samples = Math.max(0, entry.gap.samples() + samplesOf(seconds));
    Gap gap = new Gap(entry.gap.firstSample(), entry.gap.zeros(), samples);
    add(new Entry(gap, entry.timeSeconds, entry.timeDoubtSeconds, wholeFramesKnown, entry.stated));
  }

  /** How much shorter it may turn out: a found drop is never too long. */
  double roomSeconds(Entry entry) {
    return entry.isStated() ? (double) (entry.gap.samples() + 1) / timeBase.rateHz() : 0;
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
    unheld.remove(entry);
    timeBase.remove(entry.gap);
  }

  long samplesOf(double seconds) {
    return Math.round(seconds * timeBase.rateHz());
  }

  private Entry add(Entry entry) {
    insert(entry, entries);
    if (entry.isStated() && !entry.timingHeld()) {
      insert(entry, unheld);
    }
    timeBase.add(entry.gap);
    return entry;
  }

  private static void insert(Entry entry, List<Entry> list) {
    list.add(Bisection.count(list, one -> one.timeSeconds <= entry.timeSeconds), entry);
  }
}
