package utra.rx.measure.ue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** The inner loop's steps (TS 25.101 6.4.2), one by one and in runs. */
final class PowerSteps {
  private static final Measurand SIZE = new Measurand("power_step_db", "Power step, mean", "dB");
  private static final Measurand ERROR =
      new Measurand("power_step_error_db", "Power step's error, worst", "dB");

  /** Changes of one sign over this are a ramp, also where each of them is too small. */
  private static final double RAMP_DB = 0.25;

  /** Of the other steps' mean. The last one of a ramp that is smaller has met a limit. */
  private static final double CUT_SHORT = 0.75;

  private static final int LARGEST_DB = 3;

  private final UeLimits limits;
  private final CommandedSteps steps = new CommandedSteps(LARGEST_DB);
  private final Map<Integer, Run> runs = new HashMap<>();

  /** The latest steps of the present ramp, without their sign. */
  private final List<Extreme> ramp = new ArrayList<>();

  private double rampSign;

  /** The greatest and the least sum of some number of steps. */
  private record Run(Extreme most, Extreme least) {
    Run with(Run other) {
      return new Run(most.max(other.most), least.min(other.least));
    }
  }

  PowerSteps(UeLimits limits) {
    this.limits = limits;
  }

  void add(double seconds, double stepDb) {
    Extreme size = new Extreme(Math.abs(stepDb), seconds);
    steps.add(seconds, stepDb);
    if (stepDb * rampSign <= RAMP_DB) {
      endRamp();
    } else {
      takeRuns();
    }
    if (size.value() > RAMP_DB) {
      rampSign = Math.signum(stepDb);
      ramp.add(size);
      ramp.subList(0, Math.max(0, ramp.size() - UeLimits.stepsInRun(1))).clear();
    }
  }

  /** The next step does not follow the last. */
  void interrupt() {
    steps.interrupt();
    endRamp();
  }

  private void endRamp() {
    int others = ramp.size() - 1;
    if (others > 0 && ramp.get(others).value() >= CUT_SHORT * sum(0, others) / others) {
      takeRuns();
    }
    ramp.clear();
    rampSign = 0;
  }

  List<Figure> figures() {
    interrupt();
    if (!steps.worstErrorDb().isPresent()) {
      return List.of();
    }
    int stepDb = steps.commandedDb();
    List<Figure> figures = new ArrayList<>();
    figures.add(
        SIZE.notJudged(
            steps.sizes().getAverage(),
            stepDb == 0
                ? "the power is steady, so no step is taken to be commanded"
                : "steps of " + stepDb + " dB are taken to be commanded"));
    figures.add(steps.worstErrorDb().figure(db -> limits.powerStepError(ERROR, db, stepDb)));
    // A ramp of steps that each pass for none has been commanded all the same.
    int rampDb = Math.max(1, stepDb);
    int count = UeLimits.stepsInRun(rampDb);
    Measurand name =
        new Measurand("power_run_error_db", "Error of " + count + " steps, worst", "dB");
    Run run = runs.get(count);
    if (run != null) {
      figures.add(
          run.most
              .less(count * rampDb)
              .furthest(run.least.less(count * rampDb))
              .figure(db -> limits.powerRunError(name, db, rampDb)));
    } else if (stepDb > 0) {
      figures.add(name.notMeasured("the power never took " + count + " steps in one direction"));
    }
    return figures;
  }

  /** Those that end with the latest step. */
  private void takeRuns() {
    for (int count : new int[] {UeLimits.stepsInRun(1), UeLimits.stepsInRun(LARGEST_DB)}) {
      int first = ramp.size() - count;
      if (first >= 0) {
        Extreme total = new Extreme(sum(first, ramp.size()), ramp.get(first).seconds());
        runs.merge(count, new Run(total, total), Run::with);
      }
    }
  }

  private double sum(int from, int to) {
    return ramp.subList(from, to).stream().mapToDouble(Extreme::value).sum();
  }
}
