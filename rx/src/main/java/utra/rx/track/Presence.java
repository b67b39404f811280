package utra.rx.track;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** In which of a row of soundings a cell is on their clock. */
final class Presence {
  /** A part is watched from this score. Unfaded, it then reads as absent once in 1500 times. */
  static final double LEAST_LEVEL = 20;

  /** Chance exceeds it once in 90 times. */
  private static final double LEAST_SCORE = 4.5;

  /** A fade of 13 dB against the rest of the input is looked into. */
  private static final double FADE_SHARE = 0.05;

  /** What a run of absences must outweigh the presences within it by. */
  private static final double LEAST_ABSENCE = 0.3;

  final List<Sounding> soundings;
  private final double usualDelayChips;
  private final double[] levels;

  /** There is one sounding at least. */
  Presence(List<Sounding> soundings) {
    this.soundings = soundings;
    usualDelayChips =
        soundings.stream()
            .max(Comparator.comparingDouble(Sounding::peakScore))
            .orElseThrow()
            .peakChips();
    levels =
        IntStream.range(0, soundings.get(0).parts().size()).mapToDouble(this::bestTwo).toArray();
  }

  boolean isWatchable() {
    return levels[0] >= LEAST_LEVEL;
  }

  boolean hasSync() {
    return watchedParts().count() > 1;
  }

  /** A part's score where it is strongest. */
  double level(int part) {
    return levels[part];
  }

  /** The cell's delay in a sounding, or where it should be. */
  double delayChips(Sounding sounding) {
    return sounding.isClear() ? sounding.peakChips() : usualDelayChips;
  }

  /** Whether a sounding on another clock has every part that is watched. */
  boolean shows(Sounding sounding, double delayChips) {
    return watchedParts().allMatch(part -> evidence(sounding, part, delayChips) > 0);
  }

  /**
   * How many soundings at one end lack a part. In the middle, that is a fade.
   *
   * @param direction 1 for the last ones, -1 for the first
   */
  int absentAtEnd(int direction) {
    return watchedParts().map(part -> absentAtEnd(direction, part)).max().orElse(0);
  }

  private int absentAtEnd(int direction, int part) {
    double sum = 0;
    double least = -LEAST_ABSENCE;
    int absent = 0;
    for (int count = 1; count < soundings.size(); count++) {
      Sounding one = soundings.get(direction > 0 ? soundings.size() - count : count - 1);
      sum += evidence(one, part, delayChips(one));
      if (sum < least) {
        least = sum;
        absent = count;
      }
    }
    return absent;
  }

  /**
   * From -2 for no trace of the part, to 1 for no doubt of it. An absence weighs more, since one of
   * a frame's two beacons may have moved to the other's place.
   */
  private double evidence(Sounding sounding, int part, double delayChips) {
    double threshold = Math.max(LEAST_SCORE, FADE_SHARE * levels[part]);
    return Math.min(1, 2 * (sounding.score(part, delayChips) / threshold - 1));
  }

  private IntStream watchedParts() {
    return IntStream.range(0, levels.length).filter(part -> levels[part] >= LEAST_LEVEL);
  }

  private double bestTwo(int part) {
    double[] scores =
        soundings.stream().mapToDouble(one -> one.score(part, delayChips(one))).sorted().toArray();
    return (scores[scores.length - 1] + scores[Math.max(0, scores.length - 2)]) / 2;
  }
}
