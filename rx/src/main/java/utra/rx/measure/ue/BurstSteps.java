package utra.rx.measure.ue;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** The steps from one random-access burst to the next (TS 25.101 6.5.2), held to each other. */
final class BurstSteps {
  private static final Measurand SIZE =
      new Measurand("burst_step_db", "Step between bursts, mean", "dB");
  private static final Measurand ERROR =
      new Measurand("burst_step_error_db", "Error of a step between bursts, worst", "dB");

  /** A ramp takes a few access slots or frames a burst, so one that comes later starts anew. */
  private static final double PAUSE_SECONDS = 0.1;

  /** A greater fall is the start of another ramp. */
  private static final double FALL_DB = 1;

  /** TS 25.331 signals 1 to 8 dB. */
  private static final int LARGEST_DB = 8;

  /** Of two steps that differ, either may be the right one. */
  private static final int LEAST_STEPS = 3;

  private final UeLimits limits;
  private final DoubleSummaryStatistics rises = new DoubleSummaryStatistics();
  private final CommandedSteps steps = new CommandedSteps(LARGEST_DB);
  private double lastSeconds = Double.NEGATIVE_INFINITY;

  BurstSteps(UeLimits limits) {
    this.limits = limits;
  }

  /** {@code stepDb} is over the burst before, and means nothing for a ramp's first. */
  void add(double seconds, double stepDb) {
    if (stepDb > -FALL_DB && seconds - lastSeconds < PAUSE_SECONDS) {
      rises.accept(stepDb);
      // A ramp never steps down, so a slight fall is no step.
      steps.add(seconds, Math.max(0, stepDb));
    } else {
      steps.interrupt();
    }
    lastSeconds = seconds;
  }

  /** The next burst starts a ramp. */
  void interrupt() {
    lastSeconds = Double.NEGATIVE_INFINITY;
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    int stepDb = steps.commandedDb();
    if (steps.sizes().getCount() >= LEAST_STEPS && steps.mostAgree()) {
      String note = "steps of " + stepDb + " dB are taken to be commanded";
      figures.add(SIZE.notJudged(rises.getAverage(), note));
      figures.add(steps.worstErrorDb().figure(db -> limits.rampStepError(ERROR, db, stepDb)));
    } else if (rises.getCount() > 0) {
      figures.add(
          SIZE.notJudged(rises.getAverage(), "too few steps agree to tell the cell's step by"));
    }
    return figures;
  }
}
