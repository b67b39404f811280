package utra.rx.track;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;

/**
 * The soundings around a supposed jump, which tell it from fading. Lost samples move all of a
 * cell's paths at once, and for good.
 *
 * @param before those before it on the old clock, the nearest first; {@code after} likewise
 * @param tooSoon those before it on the new clock
 * @param tooLate those after it on the old clock
 */
record Sides(
    List<Sounding> before, List<Sounding> after, List<Sounding> tooSoon, List<Sounding> tooLate) {

  /** No path lies further than this from a cell's strongest. */
  static final int ECHO_CHIPS = 128;

  /** So many soundings of a side stand for the channel at the jump. */
  private static final int NEAREST = 4;

  /** The timings of a period are about 1e5. */
  private static final double NEW_TIMING_FALSE_ALARM = FalseAlarm.PER_WINDOW / 1e5;

  /** A loaded cell has some hundred midambles a cycle that look like its beacon. */
  private static final double NO_SYNC_FALSE_ALARM = 1e-2 / 256;

  /** What may be left on a clock that a cell has left: an echo's fade is seldom deeper for long. */
  private static final double LEFT_BY_ECHO = 0.01;

  /** Under this, a path that has only faded cannot be told from one that has gone. */
  private static final double LEAST_NEAR_SCORE = 30;

  /** Further off, only the side lobes of other codes are left. */
  private static final double LEFT_AFAR = 0.15;

  private static final double STEADY_LIKENESS = 0.85;
  private static final double STEADY_POWER_RATIO = 1.6;

  static Sides of(Jump jump, List<Sounding> onOld, List<Sounding> onNew) {
    List<Sounding> old = onOld.stream().map(one -> one.on(jump.before())).toList();
    List<Sounding> fresh = onNew.stream().map(one -> one.on(jump.after())).toList();
    return new Sides(
        before(jump.position(), old),
        after(jump.position(), fresh),
        before(jump.earliest(), fresh),
        after(jump.latest(), old));
  }

  /** Whether the pilot shows on each side beyond chance, and a sync burst on both or on neither. */
  boolean showCell() {
    return isBeyondChance(0, NEW_TIMING_FALSE_ALARM)
        && IntStream.range(1, before.get(0).parts().size())
            .filter(
                part -> Math.max(level(before, part), level(after, part)) > Presence.LEAST_LEVEL)
            .allMatch(part -> isBeyondChance(part, NO_SYNC_FALSE_ALARM));
  }

  private boolean isBeyondChance(int part, double falseAlarm) {
    return Stream.of(before, after)
        .allMatch(
            side -> level(side, part) > FalseAlarm.threshold(nearest(side).size(), falseAlarm));
  }

  /** By how much the paths after the jump still lie later than those before it. */
  double mismatchChips() {
    List<double[]> paths = new ArrayList<>();
    for (int half = -2 * Sounding.REACH_CHIPS; half <= 2 * Sounding.REACH_CHIPS; half++) {
      double delay = half / 2.0;
      double score = mean(nearest(before), one -> one.score(0, delay));
      if (score > Math.max(2, level(before, 0) / 10)) {
        paths.add(new double[] {delay, score - 1});
      }
    }
    ToDoubleFunction<Double> match =
        late ->
            paths.stream()
                .mapToDouble(
                    path -> path[1] * mean(nearest(after), one -> one.score(0, path[0] + late)))
                .sum();
    double rough = Peaks.within(Sounding.REACH_CHIPS, match::applyAsDouble);
    return peakNear(after, rough) - peakNear(before, 0);
  }

  /** Whether a part is on one clock up to the jump, on the other after it, and never on both. */
  boolean areApart(Jump jump) {
    boolean isFar = Math.abs(jump.chips()) > ECHO_CHIPS;
    double share = isFar ? LEFT_AFAR : LEFT_BY_ECHO;
    // One of a frame's two beacons may have moved to the other's place.
    long frameChips = Math.round(jump.before().chipRateHz() / 100);
    return (isFar || isAbrupt())
        && IntStream.range(0, before.get(0).parts().size())
            .anyMatch(
                part -> {
                  long period = isFar && part > 0 ? frameChips : 1;
                  return bySlot(tooLate, period)
                          .anyMatch(slot -> isEmpty(slot, part, share, level(before, part)))
                      && bySlot(tooSoon, period)
                          .anyMatch(slot -> isEmpty(slot, part, share, level(after, part)));
                });
  }

  /** Whether the channel is the same all around the jump. */
  boolean areSteady(double jumpChips) {
    return before.size() + after.size() >= NEAREST
        && Stream.of(before, after)
            .flatMap(side -> side.stream().limit(2 * NEAREST))
            .allMatch(one -> isSteady(before.get(0), one, Math.abs(jumpChips)));
  }

  /** A part's share of the input's power in the soundings nearest to the jump. */
  static double share(List<Sounding> side, int part) {
    return mean(nearest(side), one -> one.share(part, 0));
  }

  private static boolean isSteady(Sounding one, Sounding next, double jumpChips) {
    ComplexGain product = ComplexGain.ZERO;
    double first = 0;
    double second = 0;
    double least = Math.max(one.peakScore(), next.peakScore()) / 10;
    for (int half = -2 * Sounding.REACH_CHIPS; half <= 2 * Sounding.REACH_CHIPS; half++) {
      ComplexGain a = one.at(0, half / 2.0);
      ComplexGain b = next.at(0, half / 2.0);
      if (Math.max(a.power(), b.power()) > Math.max(least, Sounding.CLEAR_SCORE)) {
        product = product.plus(a.times(b.conjugate()));
        first += a.power();
        second += b.power();
      }
    }
    double ratio = one.peakPower() / next.peakPower();
    double moved = Peaks.near(one.peakChips(), delay -> next.score(0, delay)) - one.peakChips();
    return product.power() > STEADY_LIKENESS * first * second
        && Math.max(ratio, 1 / ratio) < STEADY_POWER_RATIO + 6 / Math.sqrt(one.peakScore())
        && Math.abs(moved) < jumpChips / 3;
  }

  /** Where one path fades out and another in, both are weak in between. */
  private boolean isAbrupt() {
    double least = Math.max(LEAST_NEAR_SCORE, Math.max(level(before, 0), level(after, 0)) / 2);
    return before.size() + after.size() >= NEAREST
        && Math.min(before.get(0).score(0, 0), after.get(0).score(0, 0)) > least;
  }

  private static Stream<List<Sounding>> bySlot(List<Sounding> side, long periodChips) {
    return side.isEmpty()
        ? Stream.of(side)
        : side.stream()
            .collect(Collectors.groupingBy(one -> Math.floorMod(one.chip(), periodChips)))
            .values()
            .stream();
  }

  private static boolean isEmpty(List<Sounding> side, int part, double share, double level) {
    double noise = FalseAlarm.threshold(side.size(), 0.01);
    return level > Presence.LEAST_LEVEL / 2
        && mean(side, one -> one.score(part, 0)) < noise + share * level;
  }

  private static double peakNear(List<Sounding> side, double delayChips) {
    return Peaks.near(delayChips, delay -> mean(nearest(side), one -> one.score(0, delay)));
  }

  private static double level(List<Sounding> side, int part) {
    return mean(nearest(side), one -> one.score(part, 0));
  }

  private static double mean(List<Sounding> side, ToDoubleFunction<Sounding> value) {
    return side.stream().mapToDouble(value).average().orElse(0);
  }

  private static List<Sounding> nearest(List<Sounding> side) {
    return side.subList(0, Math.min(NEAREST, side.size()));
  }

  private static List<Sounding> before(double position, List<Sounding> all) {
    List<Sounding> side = new ArrayList<>(all);
    side.removeIf(one -> one.end() > position);
    Collections.reverse(side);
    return side;
  }

  private static List<Sounding> after(double position, List<Sounding> all) {
    return all.stream().filter(one -> one.start() >= position).toList();
  }
}
