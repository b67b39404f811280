package utra.rx.track;

import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;

/**
 * One mark of a signature, correlated at the delays near a clock. A score is a correlation's power
 * against that of chance, so it is 1 on average where the cell is not.
 *
 * @param chip where the mark starts; it lay from the position {@code start} to {@code end}
 * @param parts the pilot's first
 * @param lateChips how far its delay zero lies after that of the clock that it is now read on
 * @param peakChips the delay of the pilot's strongest path
 */
record Sounding(
    long chip, double start, double end, List<Taps> parts, double lateChips, double peakChips) {

  /** Short of the next midamble's image, which lies 16 chips away at the least. */
  static final int REACH_CHIPS = 12;

  private static final int INTERPOLATOR_HALF_TAPS = 4;
  static final int MIDDLE_TAP = 2 * REACH_CHIPS + INTERPOLATOR_HALF_TAPS;
  static final int TAPS = 2 * MIDDLE_TAP + 1;

  /** Chance gives it at some delay in one sounding of 10,000. */
  static final double CLEAR_SCORE = FalseAlarm.threshold(1, FalseAlarm.PER_WINDOW / TAPS);

  /** Two a chip, from so many chips of this mean power. */
  record Taps(IqBuffer values, int chips, double inputPower) {}

  static Sounding of(long chip, double start, double end, List<Taps> parts) {
    Sounding plain = new Sounding(chip, start, end, parts, 0, 0);
    IqBuffer pilot = parts.get(0).values;
    int best = MIDDLE_TAP;
    for (int tap = INTERPOLATOR_HALF_TAPS; tap < TAPS - INTERPOLATOR_HALF_TAPS; tap++) {
      best = pilot.power(tap) > pilot.power(best) ? tap : best;
    }
    double peak = Peaks.near((best - MIDDLE_TAP) / 2.0, delay -> plain.score(0, delay));
    return new Sounding(chip, start, end, parts, 0, peak);
  }

  /** The same, with its delays counted from another clock of the same chips. */
  Sounding on(CellClock clock) {
    double late = clock.chipAt(start) - (double) chip;
    return new Sounding(chip, start, end, parts, late, peakChips - lateChips + late);
  }

  double peakScore() {
    return score(0, peakChips);
  }

  boolean isClear() {
    return peakScore() > CLEAR_SCORE;
  }

  double score(int part, double delayChips) {
    IqBuffer values = parts.get(part).values;
    double re = between(values.re, delayChips);
    double im = between(values.im, delayChips);
    return re * re + im * im;
  }

  /** The share of the input's power that a part has at a delay. */
  double share(int part, double delayChips) {
    return Math.max(0, score(part, delayChips) - 1) / parts.get(part).chips;
  }

  double peakPower() {
    return share(0, peakChips) * parts.get(0).inputPower;
  }

  ComplexGain at(int part, double delayChips) {
    IqBuffer values = parts.get(part).values;
    return new ComplexGain(between(values.re, delayChips), between(values.im, delayChips));
  }

  /** By a Lanczos window; zero out of reach. */
  private double between(float[] taps, double delayChips) {
    double place = MIDDLE_TAP + 2 * (delayChips - lateChips);
    int first = (int) Math.floor(place) - INTERPOLATOR_HALF_TAPS + 1;
    double sum = 0;
    for (int tap = Math.max(0, first);
        tap < Math.min(TAPS, first + 2 * INTERPOLATOR_HALF_TAPS);
        tap++) {
      double x = Math.PI * (tap - place);
      sum += sinc(x) * sinc(x / INTERPOLATOR_HALF_TAPS) * taps[tap];
    }
    return sum;
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(x) / x;
  }
}
