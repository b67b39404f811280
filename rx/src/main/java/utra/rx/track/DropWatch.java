package utra.rx.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.BufferPool;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Excision;
import utra.rx.front.TimeBase;
import utra.rx.front.Window;
import utra.rx.track.DropLog.Interval;

/**
 * Finds dropped samples, capture by capture, and puts the input back on its true time base. The
 * cells' timing gives a drop's size within their signature's period, and their SFNs give the rest.
 */
public final class DropWatch {
  /** The strongest is watched, and the others stand in for it or speak against it. */
  private static final int MOST_CELLS = 3;

  private static final int MOST_JUMPS = 12;

  /** A smaller jump is lost in another cell's noise. */
  private static final double LEAST_DENIED_CHIPS = 1.5;

  /** From one capture to the next, a clock that has just been corrected errs by less. */
  private static final double CLOCK_DOUBT_CHIPS = 0.5;

  /** A clock that moves further between two captures has gone over to another path. */
  private static final double OTHER_PATH_CHIPS = Sounding.REACH_CHIPS / 4.0;

  private static final double CAPTURE_SECONDS = 0.1;

  /** A clock and a TDD cell's number take two frames. */
  private static final double LEAST_SECONDS = 0.02;

  private final DropLog log;
  private final TimeBase timeBase;
  private final Map<HeldCell, List<Sounding>> soundings = new HashMap<>();
  private final Map<HeldCell, FrameCount> counts = new HashMap<>();
  private @Nullable Window scratch;

  /**
   * A cell to watch.
   *
   * @param clock if one is known that is better than the cell's own
   * @param doubtChips how far the cell may seem to have moved since the capture before
   */
  public record Subject(Detection seen, Optional<CellClock> clock, double doubtChips) {
    /** For cells that are locked to in every capture. */
    public static List<Subject> of(List<Detection> cells) {
      return cells.stream()
          .map(seen -> new Subject(seen, Optional.empty(), CLOCK_DOUBT_CHIPS))
          .toList();
    }
  }

  /** One cell in one capture. */
  private record Watched(Subject subject, MarkSounder sounder, ClockSpan whole, JumpFinder finder) {
    HeldCell cell() {
      return subject.seen.cell();
    }

    /** What the next capture is compared with, which is on the path that the cell has now. */
    List<Sounding> soundingsToKeep() {
      CellClock clock = subject.clock.orElse(sounder.signature.clock());
      return clock.equals(whole.clock()) ? finder.soundings() : sounder.sound(whole.on(clock));
    }
  }

  public DropWatch(DropLog log) {
    this.log = log;
    timeBase = log.timeBase();
  }

  /**
   * Whether the time base has changed. If so, the capture must be cut anew; and so must cells be
   * found anew that were first seen in it, as their clocks may be those after a drop.
   */
  public boolean examine(Capture capture, List<Subject> subjects) {
    return BufferPool.step(() -> findDrops(capture, subjects));
  }

  private boolean findDrops(Capture capture, List<Subject> subjects) {
    Interval start = intervalOf(capture);
    Interval input = inputOf(capture);
    long missing = timeBase.missingSamples();
    List<Watched> watched = watch(capture, subjects, soundings.isEmpty());
    boolean isCut = false;
    for (Watched one : watched) {
      List<Jump> jumps = new ArrayList<>();
      gather(one, one.whole, one.finder, jumps);
      jumps.removeIf(jump -> watched.stream().anyMatch(other -> denies(other, one, jump)));
      if (!jumps.isEmpty()) {
        mend(capture, input, one, jumps);
        isCut = true;
        break;
      }
      if (one.finder.staysWithin(Double.POSITIVE_INFINITY)) {
        count(one);
        break;
      }
    }
    boolean changed = timeBase.missingSamples() != missing;
    if (isCut && !changed) {
      capture.cut(start.fromSeconds(), start.toSeconds());
    }
    soundings.keySet().retainAll(watched.stream().map(Watched::cell).toList());
    // Through a long gap, those before it stay the latest.
    watched.forEach(
        one ->
            soundings.merge(
                one.cell(), one.soundingsToKeep(), (old, now) -> now.isEmpty() ? old : now));
    counts.keySet().retainAll(soundings.keySet());
    if (changed) {
      soundings.clear();
    }
    return changed;
  }

  /** Where a capture lies in the input's own time, which no drop moves. */
  public Interval inputOf(Capture capture) {
    Interval when = intervalOf(capture);
    return new Interval(
        timeBase.inputSeconds(when.fromSeconds()), timeBase.inputSeconds(when.toSeconds()));
  }

  /** Takes note of those cells that were not examined in the capture as it is now. */
  public void resume(Capture capture, List<Subject> subjects) {
    List<Subject> fresh =
        subjects.stream()
            .limit(MOST_CELLS)
            .filter(subject -> !soundings.containsKey(subject.seen.cell()))
            .toList();
    for (Watched one : watch(capture, fresh, false)) {
      soundings.put(one.cell(), one.finder.soundings());
    }
  }

  /** Whether a gap that the input states reaches into a capture. */
  public boolean hasStatedGap(Capture capture) {
    return log.statedIn(intervalOf(capture)).isPresent();
  }

  /** Cuts a capture to its {@link #clearPart}. */
  public void cutClear(Capture capture, Interval input, double enoughSeconds) {
    Interval part = clearPart(input, enoughSeconds);
    cutFrom(capture, part.fromSeconds(), part.toSeconds());
  }

  /**
   * The true time of a part of the input that holds no drop, so that none spoils a measurement: the
   * first if it is long enough, or else the longest. If that is too short, it keeps its gaps,
   * unless one that is stated takes most of it.
   *
   * @param input times of the input, up to a capture apart
   */
  public Interval clearPart(Interval input, double enoughSeconds) {
    Interval whole = trueOf(input);
    List<Interval> parts = log.clearParts(whole);
    boolean isMostlyGap =
        parts.size() <= 2
            && log.statedIn(whole).isPresent()
            && 2 * timeBase.missingSeconds(whole.fromSeconds(), whole.toSeconds())
                > whole.seconds();
    return parts.stream()
        .limit(1)
        .filter(first -> first.seconds() >= Math.max(enoughSeconds, LEAST_SECONDS))
        .findFirst()
        .or(() -> parts.stream().max(Comparator.comparingDouble(Interval::seconds)))
        .filter(longest -> longest.seconds() >= LEAST_SECONDS || isMostlyGap)
        .orElse(isMostlyGap ? new Interval(whole.toSeconds(), whole.toSeconds()) : whole);
  }

  /** Cuts a capture to as much of these times of the input as it holds with their gaps. */
  public void cutWhole(Capture capture, Interval input) {
    cutFrom(capture, trueOf(input).fromSeconds(), trueOf(input).toSeconds());
  }

  /**
   * Cuts a capture from a true time on. It ends at a drop whose whole frames are not known yet, so
   * that the next one can count them before any frame after the drop is decoded.
   */
  public void cutOnwards(Capture capture, double fromSeconds, double toInputSeconds) {
    double toSeconds = timeBase.trueSeconds(toInputSeconds);
    cutFrom(
        capture,
        fromSeconds,
        log.uncounted(new Interval(fromSeconds, toSeconds)).stream()
            .mapToDouble(entry -> log.around(entry).fromSeconds())
            .filter(seconds -> seconds > fromSeconds + LEAST_SECONDS)
            .max()
            .orElse(toSeconds));
  }

  private List<Watched> watch(Capture capture, List<Subject> subjects, boolean untilSteady) {
    List<Watched> all = new ArrayList<>();
    Map<Carrier, Window> cleansed = new HashMap<>();
    for (Subject subject : subjects.subList(0, Math.min(MOST_CELLS, subjects.size()))) {
      HeldCell cell = subject.seen.cell();
      Optional<Signature> signature = cell.signature();
      if (signature.isEmpty()) {
        continue;
      }
      Window window =
          cleansed.computeIfAbsent(cell.carrier(), on -> Excision.cleansed(capture.window(on)));
      double ecIo = subject.seen.measurement().rscp() / subject.seen.measurement().io();
      MarkSounder sounder = new MarkSounder(window, signature.get(), timeBase, ecIo);
      List<Sounding> earlier = soundings.getOrDefault(cell, List.of());
      CellClock clock = onPathOf(earlier, subject.clock.orElse(signature.get().clock()));
      ClockSpan whole = new ClockSpan((double) window.start(), (double) window.end(), clock);
      JumpFinder finder = new JumpFinder(sounder, whole, earlier, subject.doubtChips);
      all.add(new Watched(subject, sounder, whole, finder));
      if (untilSteady && finder.staysWithin(0)) {
        break;
      }
    }
    return all;
  }

  /**
   * A cell's clock follows its strongest path, but a sounding reaches only a few chips. Soundings
   * of two paths would each lack the other's, just as after a drop. So the watch stays for one more
   * capture on the path that it last sounded.
   */
  private static CellClock onPathOf(List<Sounding> earlier, CellClock clock) {
    double lateChips =
        earlier.isEmpty() ? 0 : earlier.get(earlier.size() - 1).on(clock).lateChips();
    return Math.abs(lateChips) > OTHER_PATH_CHIPS ? clock.delayed(lateChips) : clock;
  }

  /** Adds the jumps of a stretch in their order. Each side of one may hold more. */
  private void gather(Watched one, ClockSpan stretch, JumpFinder finder, List<Jump> jumps) {
    Optional<Jump> found = jumps.size() < MOST_JUMPS ? finder.find() : Optional.empty();
    if (found.isEmpty()) {
      return;
    }
    Jump jump = found.get();
    ClockSpan before = new ClockSpan(stretch.from(), jump.earliest(), jump.before());
    if (before.to() > before.from()) {
      gather(one, before, finder.upTo(before), jumps);
    }
    jumps.add(jump);
    ClockSpan after =
        new ClockSpan(Math.max(stretch.from(), jump.latest()), stretch.to(), jump.after());
    gather(one, after, new JumpFinder(one.sounder, after, List.of(), 0), jumps);
  }

  /** Lost samples move every cell. */
  private static boolean denies(Watched other, Watched one, Jump jump) {
    double chips =
        Math.abs(jump.chips()) * other.whole.clock().chipRateHz() / jump.before().chipRateHz();
    return !other.equals(one)
        && chips > LEAST_DENIED_CHIPS
        && (jump.earliest() >= one.whole.from() || other.finder.hasEarlier())
        && other.finder.staysWithin(chips / 2)
        && !isWholePeriods(chips, other.sounder.signature.periodChips());
  }

  private void mend(Capture capture, Interval input, Watched one, List<Jump> jumps) {
    Signature signature = one.sounder.signature;
    CellClock clock = jumps.get(0).before();
    List<DropLog.Entry> unproved = new ArrayList<>();
    for (int i = jumps.size() - 1; i >= 0; i--) {
      Jump jump = jumps.get(i);
      double period = signature.periodChips();
      double chips = jump.chips() - period * Math.floor(jump.chips() / period);
      double rateHz = one.sounder.window.carrier().sampleRateHz();
      double seconds = clock.secondsOf(chips) - clock.secondsOf(0);
      Interval when = new Interval(jump.earliest() / rateHz, jump.latest() / rateHz);
      Optional<DropLog.Entry> stated = log.statedIn(when);
      if (stated.isPresent()) {
        correct(stated.get(), seconds, clock.secondsOf(period) - clock.secondsOf(0), clock);
      } else if (log.samplesOf(seconds) > 0) {
        DropLog.Entry entry = log.add(when, seconds, false);
        // Only an SFN tells these from a path that comes on later, and from the seam of a loop.
        if (chips > period - Sides.ECHO_CHIPS
            || (chips > Sides.ECHO_CHIPS && isWholePeriods(chips, clock.chipRateHz() / 100))) {
          unproved.add(entry);
        }
      }
    }
    FrameCount count = countOf(one);
    double from = trueOf(input).fromSeconds();
    for (int cuts = 0; cuts < 2; cuts++) {
      cutFrom(capture, from, trueOf(input).toSeconds());
      Window window = Excision.cleansed(capture.window(one.cell().carrier()));
      count.take(count.all(signature, window, clock, scratchFor(window)), clock);
      Interval whole = trueOf(input);
      from = whole.toSeconds() - CAPTURE_SECONDS;
      if (from <= whole.fromSeconds() || log.uncounted(whole).isEmpty()) {
        break;
      }
    }
    for (DropLog.Entry entry : unproved) {
      if (log.withdraw(entry)) {
        // It has counted on a time base that is no more.
        counts.remove(one.cell());
      }
    }
  }

  /** A jump at a stated gap is the error of its length, which may as well be too long. */
  private void correct(DropLog.Entry gap, double seconds, double periodSeconds, CellClock clock) {
    double nearest = Math.IEEEremainder(seconds, periodSeconds);
    boolean isDrift = Math.abs(nearest) * clock.chipRateHz() < Sides.ECHO_CHIPS;
    log.lengthen(
        gap,
        -nearest <= log.roomSeconds(gap) ? nearest : seconds,
        gap.wholeFramesKnown() && isDrift);
  }

  /** For a cell whose timing has stayed, as it does if whole frames are lost. */
  private void count(Watched one) {
    boolean isNew = !counts.containsKey(one.cell()) && !one.finder.hasEarlier();
    FrameCount count = countOf(one);
    Signature signature = one.sounder.signature;
    Window window = one.sounder.window;
    CellClock clock = one.whole.clock();
    count.take(
        isNew
            ? count
                .logged(one.cell().bch(), window, clock)
                .orElseGet(() -> count.all(signature, window, clock, scratchFor(window)))
            : count.checked(signature, window, clock, () -> scratchFor(window)),
        clock);
  }

  private FrameCount countOf(Watched one) {
    return counts.computeIfAbsent(
        one.cell(),
        cell -> {
          FrameCount count = new FrameCount(log, one.whole.clock().chipRateHz());
          count.recall(cell.bch(), one.sounder.window, one.whole.clock());
          return count;
        });
  }

  private Window scratchFor(Window window) {
    if (scratch == null || scratch.capacity() != window.capacity()) {
      scratch = new Window(window.carrier());
    }
    return scratch;
  }

  private Interval trueOf(Interval input) {
    double toSeconds = timeBase.trueSeconds(input.toSeconds());
    return new Interval(
        Math.min(timeBase.trueSecondsFrom(input.fromSeconds()), toSeconds), toSeconds);
  }

  private static boolean isWholePeriods(double chips, double periodChips) {
    return Math.abs(Math.IEEEremainder(chips, periodChips)) < LEAST_DENIED_CHIPS;
  }

  private static void cutFrom(Capture capture, double fromSeconds, double toSeconds) {
    capture.cut(fromSeconds, Math.min(toSeconds, fromSeconds + CAPTURE_SECONDS));
  }

  private static Interval intervalOf(Capture capture) {
    Window main = capture.main();
    return new Interval((double) main.start() / main.carrier().sampleRateHz(), main.endSeconds());
  }
}
