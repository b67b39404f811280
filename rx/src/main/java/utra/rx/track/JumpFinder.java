package utra.rx.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/**
 * Finds a jump of one cell's timing in one stretch. A long jump leaves the soundings at one end
 * empty, and the cell is then looked for at every timing. A short one moves their peak.
 */
final class JumpFinder {
  /** A cell that is away for longer went off, and came on again. */
  private static final double MOST_AWAY_SECONDS = 0.035;

  /** Less than this is within what a clock's fit takes up. */
  private static final double LEAST_JUMP_CHIPS = 0.2;

  /** Five deviations of the difference of two peaks' delays, at a score of 1. */
  private static final double PEAK_NOISE_CHIPS = 2.6;

  private static final int MOST_STEPS_TRIED = 3;

  /** So many soundings give five slopes over two steps each, of which a jump spoils two. */
  private static final int LEAST_BY_ANTENNA = 7;

  private static final double USUAL_CLOCK_ERROR = 50e-6;

  private final MarkSounder sounder;
  private final ClockSpan stretch;
  private final double doubtChips;
  private final int earlier;
  private final List<Sounding> soundings = new ArrayList<>();

  /**
   * @param earlier soundings from before the stretch
   * @param doubtChips how far the cell may seem to have moved since those
   */
  JumpFinder(MarkSounder sounder, ClockSpan stretch, List<Sounding> earlier, double doubtChips) {
    this.sounder = sounder;
    this.stretch = stretch;
    this.doubtChips = doubtChips;
    earlier.stream()
        .filter(one -> one.end() <= stretch.from())
        .forEach(one -> soundings.add(one.on(stretch.clock())));
    this.earlier = soundings.size();
    soundings.addAll(sounder.sound(stretch));
  }

  /** For the first part of this one's stretch. */
  JumpFinder upTo(ClockSpan part) {
    return new JumpFinder(sounder, part, soundings.subList(0, earlier), doubtChips);
  }

  boolean hasEarlier() {
    return earlier > 0;
  }

  /** Those of the stretch itself. */
  List<Sounding> soundings() {
    return soundings.subList(earlier, soundings.size());
  }

  /** Whether the cell is seen from end to end, and never moves by so much at once. */
  boolean staysWithin(double chips) {
    return presence()
        .filter(seen -> seen.absentAtEnd(1) == 0 && seen.absentAtEnd(-1) == 0)
        .filter(seen -> steps(soundings).noneMatch(step -> Math.abs(step.chips()) > chips))
        .isPresent();
  }

  Optional<Jump> find() {
    return presence().flatMap(this::find);
  }

  private Optional<Presence> presence() {
    return soundings().isEmpty()
        ? Optional.empty()
        : Optional.of(new Presence(soundings)).filter(Presence::isWatchable);
  }

  private Optional<Jump> find(Presence presence) {
    boolean startsInput = stretch.from() == 0;
    int first = presence.absentAtEnd(-1);
    int last = soundings.size() - 1 - presence.absentAtEnd(1);
    Optional<Jump> jump =
        last < soundings.size() - 1 ? beyond(presence, last, 1) : Optional.empty();
    if (jump.isEmpty() && first > earlier) {
      jump = beyond(presence, first, -1);
    } else if (jump.isEmpty() && startsInput && first == 0 && presence.hasSync()) {
      // Before the first burst, no empty sounding could tell of an earlier timing.
      jump =
          new TimingScan(sounder, presence)
              .best(stretch.between(stretch.from(), soundings.get(0).start()))
              .flatMap(clock -> onto(clock, presence, 0, -1));
    }
    return jump.or(
        () ->
            steps(soundings.subList(Math.min(first, last), last + 1))
                .sorted(Comparator.comparingDouble(step -> -Math.abs(step.chips())))
                .limit(MOST_STEPS_TRIED)
                .flatMap(step -> proved(step, soundings, soundings).stream())
                .findFirst());
  }

  /** The cell is seen up to the sounding {@code edge}, and not beyond it in that direction. */
  private Optional<Jump> beyond(Presence presence, int edge, int direction) {
    TimingScan scan = new TimingScan(sounder, presence);
    double span = (double) Window.SAMPLES_PER_CHIP * scan.spanChips();
    Sounding seen = soundings.get(edge);
    Sounding unseen = soundings.get(edge + direction);
    double mark = (double) Window.SAMPLES_PER_CHIP * sounder.signature.marks().get(0).lengthChips();
    ClockSpan empty =
        direction > 0 ? cut(unseen.start() - mark, span) : cut(unseen.start() + 2 * mark, -span);
    // Near an end, the new timing may have a whole mark only before the first empty one.
    Stream<ClockSpan> places =
        empty.to() - empty.from() >= span - 1
            ? Stream.of(empty)
            : Stream.of(cut(direction > 0 ? seen.end() : seen.start(), direction * span), empty);
    return places
        .flatMap(place -> scan.best(place).stream())
        .flatMap(clock -> onto(clock, presence, edge, direction).stream())
        .findFirst();
  }

  private ClockSpan cut(double from, double length) {
    double start = Math.max(stretch.from(), from);
    return stretch.between(
        Math.max(stretch.from(), Math.min(start, start + length)),
        Math.min(stretch.to(), Math.max(start, start + length)));
  }

  private Optional<Jump> onto(CellClock found, Presence presence, int lastSeen, int direction) {
    List<Sounding> others = sounder.sound(stretch.on(found));
    int edge = lastSeen;
    // A frame's second beacon may have moved to the place of its first, and passed for it.
    if (Math.abs(found.chipAt(stretch.clock().origin())) > Sides.ECHO_CHIPS
        && edge - direction >= 0
        && edge - direction < soundings.size()
        && others.stream()
            .anyMatch(one -> overlap(one, soundings.get(lastSeen)) && presence.shows(one, 0))) {
      edge -= direction;
    }
    return between(found, others, presence, edge, direction);
  }

  private static boolean overlap(Sounding one, Sounding other) {
    return one.start() < other.end() && other.start() < one.end();
  }

  private Optional<Jump> between(
      CellClock found, List<Sounding> others, Presence presence, int edge, int direction) {
    Sounding seen = soundings.get(edge);
    CellClock own = stretch.clock().delayed(presence.delayChips(seen));
    Optional<Sounding> nearest =
        others.stream()
            .filter(one -> direction * (one.start() - seen.start()) > 0 && presence.shows(one, 0))
            .min(Comparator.comparingDouble(one -> direction * one.start()));
    if (nearest.isEmpty() || awaySeconds(edge, nearest.get()) > MOST_AWAY_SECONDS) {
      return Optional.empty();
    }
    if (direction < 0) {
      return proved(new Jump(nearest.get().start(), seen.end(), found, own), others, soundings);
    }
    double latest = edge + 1 < earlier ? soundings.get(edge + 1).end() : nearest.get().end();
    return proved(new Jump(seen.start(), latest, own, found), soundings, others);
  }

  /** Of the time that was looked at. */
  private double awaySeconds(int edge, Sounding again) {
    double samples = Math.abs(again.start() - soundings.get(edge).start());
    if (edge < earlier) {
      samples -= stretch.from() - soundings.get(earlier - 1).end();
    }
    double from = Math.max(stretch.from(), Math.min(again.start(), soundings.get(edge).start()));
    double to = Math.max(again.start(), soundings.get(edge).start());
    return samples / sounder.window.carrier().sampleRateHz() - sounder.missingSeconds(from, to);
  }

  /** The moves of the peak that neither noise nor the clock's drift explains. */
  private Stream<Jump> steps(List<Sounding> row) {
    List<Sounding> clear = row.stream().filter(Sounding::isClear).toList();
    double drift = drift(clear);
    return IntStream.range(1, clear.size())
        .mapToObj(
            i -> {
              Sounding one = clear.get(i - 1);
              Sounding next = clear.get(i);
              Jump step =
                  new Jump(one.start(), next.end(), through(one, drift), through(next, drift));
              double noise =
                  PEAK_NOISE_CHIPS / Math.sqrt(Math.min(one.peakScore(), next.peakScore()));
              return Optional.of(step)
                  .filter(any -> Math.abs(step.chips()) > Math.max(LEAST_JUMP_CHIPS, noise));
            })
        .flatMap(Optional::stream);
  }

  private CellClock through(Sounding sounding, double drift) {
    return stretch.clock().drifted(drift, (double) sounding.chip()).delayed(sounding.peakChips());
  }

  /**
   * A clock that was fitted across a short jump has taken some of it for drift. With TSTD the peak
   * goes to and fro between two antennas' paths, so only every second sounding shows the drift. Too
   * few for that are believed only if they give a clock that a radio may have.
   */
  private double drift(List<Sounding> clear) {
    if (earlier > 0 || clear.size() < 4) {
      return 0;
    }
    if (clear.size() >= LEAST_BY_ANTENNA) {
      return medianSlope(clear, 2);
    }
    double drift = medianSlope(clear, 1);
    double most = Math.max(USUAL_CLOCK_ERROR, Math.abs(stretch.clock().clockError()));
    return Math.abs(stretch.clock().drifted(drift, 0).clockError()) <= most ? drift : 0;
  }

  private static double medianSlope(List<Sounding> row, int lag) {
    double[] slopes = new double[row.size() - lag];
    Arrays.setAll(
        slopes,
        i ->
            (row.get(i + lag).peakChips() - row.get(i).peakChips())
                / (double) (row.get(i + lag).chip() - row.get(i).chip()));
    Arrays.sort(slopes);
    return (slopes[slopes.length / 2] + slopes[(slopes.length - 1) / 2]) / 2;
  }

  /** The jump reaches from the start of the last old mark to the end of the first new one. */
  private Optional<Jump> proved(Jump rough, List<Sounding> onOld, List<Sounding> onNew) {
    // The two marks that bound it count for their sides, until the time is better known.
    Jump inner = rough.between(endOf(rough.earliest(), onOld), startOf(rough.latest(), onNew));
    Sides sides = Sides.of(inner, onOld, onNew);
    if (!sides.showCell()) {
      return Optional.empty();
    }
    Jump timed = new JumpTime(sounder, stretch).narrowed(rough, sides);
    Sides clean = Sides.of(timed, onOld, onNew);
    if (!clean.showCell()) {
      clean = sides;
    }
    Jump jump =
        new Jump(
            timed.earliest(),
            timed.latest(),
            timed.before(),
            timed.after().delayed(clean.mismatchChips()));
    double chips = jump.chips();
    double least = jump.earliest() < stretch.from() ? doubtChips : 0;
    return Math.abs(chips) > Math.max(LEAST_JUMP_CHIPS, least)
            && (clean.areApart(jump) || aligned(clean, jump).areSteady(chips))
        ? Optional.of(jump)
        : Optional.empty();
  }

  private static Sides aligned(Sides sides, Jump jump) {
    List<Sounding> after = sides.after().stream().map(one -> one.on(jump.after())).toList();
    return new Sides(sides.before(), after, sides.tooSoon(), sides.tooLate());
  }

  private static double endOf(double start, List<Sounding> row) {
    return row.stream()
        .filter(one -> one.start() == start)
        .mapToDouble(Sounding::end)
        .min()
        .orElse(start);
  }

  private static double startOf(double end, List<Sounding> row) {
    return row.stream()
        .filter(one -> one.end() == end)
        .mapToDouble(Sounding::start)
        .min()
        .orElse(end);
  }
}
