package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;
import utra.rx.result.Figure;

/** The spectrum of all that is measured, and of each interval, in bounded memory. */
final class SpectrumSeries {
  private final Periodogram periodogram;
  private final InputClock clock;
  private final List<WorstInterval> watches;

  /** It stands in for the whole until that is known. */
  private final Spectrum sketch;

  private final Spectrum.Sum whole;

  /** The newest first. */
  private final List<WorstInterval.Step> latest = new ArrayList<>();

  private final int mostSteps;
  private Spectrum.Sum step;
  private double stepStartSeconds;

  SpectrumSeries(Periodogram periodogram, InputClock clock, List<Gauge> gauges, Spectrum sketch) {
    this.periodogram = periodogram;
    this.clock = clock;
    this.sketch = sketch;
    watches = gauges.stream().map(WorstInterval::new).toList();
    mostSteps = watches.stream().mapToInt(WorstInterval::steps).max().orElse(0) + 1;
    whole = periodogram.newSum();
    step = periodogram.newSum();
  }

  void add(Excerpt excerpt, Span span) {
    periodogram.transform(
        excerpt,
        span,
        Integer.MAX_VALUE,
        (from, transform, seconds) -> {
          if (step.seconds() == 0) {
            stepStartSeconds = clock.inputSeconds(excerpt.secondsAt(from));
          }
          step.add(transform, seconds);
          if (step.seconds() + seconds / 2 >= WorstInterval.STEP_SECONDS) {
            endStep();
          }
        });
  }

  /** Nothing may be added afterwards. */
  Spectrum whole() {
    if (step.seconds() > 0) {
      endStep();
    }
    return whole.mean();
  }

  List<Figure> figures() {
    Spectrum all = whole();
    return watches.stream().flatMap(watch -> watch.figures(all).stream()).toList();
  }

  private void endStep() {
    Spectrum spectrum = step.mean();
    step = periodogram.newSum();
    whole.add(spectrum);
    latest.add(0, new WorstInterval.Step(stepStartSeconds, spectrum));
    if (latest.size() > mostSteps) {
      latest.remove(mostSteps);
    }
    // The last step of all may be short, and its interval then takes one more.
    int extra = spectrum.seconds() < 0.9 * WorstInterval.STEP_SECONDS ? 1 : 0;
    Map<Integer, Spectrum> bySteps = new HashMap<>();
    for (WorstInterval watch : watches) {
      watch.addStep(spectrum, sketch);
      int steps = watch.steps() + extra;
      if (latest.size() >= steps) {
        Spectrum interval = bySteps.computeIfAbsent(steps, this::meanOfLatest);
        watch.addInterval(interval, latest.subList(0, steps), sketch);
      }
    }
  }

  private Spectrum meanOfLatest(int steps) {
    Spectrum.Sum sum = periodogram.newSum();
    latest.subList(0, steps).forEach(one -> sum.add(one.spectrum()));
    return sum.mean();
  }
}
