package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** Finds the interval in which a figure is worst, so that a short fault does not average away. */
final class WorstInterval {
  /** Intervals slide by so much time with the transmitter on. */
  static final double STEP_SECONDS = 0.0025;

  /** A transmitter that is so far inside a limit must not fail by chance. */
  static final double SAFE_DB = 1;

  /** One in 1e9, and a minute has 24,000 intervals of up to 200 independent filters each. */
  private static final double SIGMAS = 6;

  /** So that a fault of one step's length lies whole in some interval. */
  private static final int LEAST_STEPS = 2;

  /** More than {@link #SIGMAS}, since this scatter is itself an estimate, and has a long tail. */
  private static final double MEASURED_SIGMAS = 8;

  /** A third of the differences between two Gaussians are under so many of their sigmas. */
  private static final double THIRD_OF_CHANGES = 0.609;

  /** Regrowth that is strong enough to come near a limit scatters by less. */
  private static final double MOST_CHANCE_DB = 5;

  private static final int MOST_CHANGES = 1024;

  private final Gauge gauge;
  private final int steps;

  /** Of the badness, from each step to the next. */
  private final List<Double> changes = new ArrayList<>();

  private double latestBadness = Double.NaN;
  private double worstBadness = Double.NEGATIVE_INFINITY;
  private Optional<Step> worst = Optional.empty();

  /** A spectrum, and when in the input it starts. */
  record Step(double inputSeconds, Spectrum spectrum) {}

  WorstInterval(Gauge gauge) {
    this.gauge = gauge;
    double terms = Math.pow(SIGMAS / 3 / (Math.cbrt(Decibels.toPower(SAFE_DB)) - 1), 2);
    double seconds = terms / Spectrum.EFFICIENCY / gauge.filterHz();
    steps = Math.max(LEAST_STEPS, (int) Math.ceil(seconds / STEP_SECONDS));
  }

  /**
   * The factor by which a mean of so many noise powers may be too high. Its cube root is nearly
   * Gaussian (Wilson and Hilferty), and an interval's length follows from the same law.
   */
  static double scatter(double sigmas, double terms) {
    return Math.pow(1 + sigmas / 3 / Math.sqrt(terms), 3);
  }

  /**
   * The length of an interval. Noise in B Hz over T seconds is a mean of 0.94 B T terms, and it
   * takes 628 for {@link #SAFE_DB} to be {@link #SIGMAS} deviations: 22.3 ms in 30 kHz.
   */
  int steps() {
    return steps;
  }

  /** Takes each step, also before there are enough for an interval. */
  void addStep(Spectrum step, Spectrum whole) {
    if (changes.size() < MOST_CHANGES) {
      double badness = gauge.badness(step, whole);
      if (Double.isFinite(badness - latestBadness)) {
        changes.add(Math.abs(badness - latestBadness));
      }
      latestBadness = badness;
    }
  }

  /** Its time is that of its worst step, which tells best where a fault lies. */
  void addInterval(Spectrum interval, List<Step> parts, Spectrum whole) {
    double badness = gauge.badness(interval, whole);
    if (badness > worstBadness) {
      worstBadness = badness;
      Step peak =
          Collections.max(
              parts, Comparator.comparingDouble(step -> gauge.badness(step.spectrum, whole)));
      worst = Optional.of(new Step(peak.inputSeconds, interval));
    }
  }

  /** The figure of the whole, and then that of the worst interval, if it tells any more. */
  List<Figure> figures(Spectrum whole) {
    Measurand name = gauge.measurand();
    Figure mean = gauge.figure(name, whole, whole);
    if (worst.isEmpty() || whole.seconds() < (steps + 0.5) * STEP_SECONDS) {
      return List.of(mean);
    }
    Step interval = worst.orElseThrow();
    Measurand worstName = name.inWorst(Checks.plain(steps * (1e3 * STEP_SECONDS)) + " ms");
    Figure figure = gauge.figure(worstName, interval.spectrum, whole);
    if (fails(figure) && !fails(mean) && isChance(interval.spectrum, whole)) {
      figure =
          worstName.notJudged(
              figure.value().orElseThrow(),
              "it scatters as much all the time, as the regrowth of rare peaks does");
    }
    return mean.value().isPresent() || fails(figure)
        ? List.of(mean, Measurand.at(interval.inputSeconds, figure))
        : List.of(mean);
  }

  /**
   * Clipping leaks in rare pulses, and so scatters far more than noise. The smaller changes from
   * step to step show how much, and a fault makes only a few large ones.
   */
  private boolean isChance(Spectrum interval, Spectrum whole) {
    double change = changes.stream().sorted().skip(changes.size() / 3).findFirst().orElse(0.0);
    double sigma = change / THIRD_OF_CHANGES / Math.sqrt(steps);
    return gauge.badness(interval, whole) - gauge.badness(whole, whole)
        < Math.min(MOST_CHANCE_DB, MEASURED_SIGMAS * sigma);
  }

  private static boolean fails(Figure figure) {
    return figure.verdict() == Figure.Verdict.FAIL;
  }
}
