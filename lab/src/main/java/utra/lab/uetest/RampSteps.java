package utra.lab.uetest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import utra.core.rrc.RandomAccess;

/** Finds the steps in a UE's bursts: from one to the next of the same ramp. */
final class RampSteps {
  /**
   * The next allowed access slot comes within 20 ms, and a SYNC-UL's repeat within 4 sub-frames.
   */
  private static final double LONGEST_STEP_SECONDS = 0.03;

  /** A longer pause than this many times the shortest may hide a burst that was not heard. */
  private static final double MOST_PAUSE_RATIO = 1.9;

  /** A UE at its greatest power repeats it this well. */
  private static final double FLAT_DB = 0.3;

  record Step(CallBurst from, CallBurst to) {
    double db() {
      return to.powerDbfs() - from.powerDbfs();
    }

    double seconds() {
      return to.seconds() - from.seconds();
    }
  }

  private final RandomAccess.PowerRamp ramp;
  private final Predicate<CallBurst> mayBeCapped;

  /** {@code mayBeCapped} tells whether a burst could be at the UE's greatest power. */
  RampSteps(RandomAccess.PowerRamp ramp, Predicate<CallBurst> mayBeCapped) {
    this.ramp = ramp;
    this.mayBeCapped = mayBeCapped;
  }

  /** Those whose size the UE was free to keep, and that could be measured. */
  List<Step> of(List<CallBurst> bursts) {
    List<Step> steps = new ArrayList<>();
    List<Step> current = new ArrayList<>();
    for (int i = 1; i < bursts.size(); i++) {
      Step step = new Step(bursts.get(i - 1), bursts.get(i));
      if (continues(current, step)) {
        current.add(step);
      } else {
        steps.addAll(belowTheCap(current));
        current.clear();
      }
    }
    steps.addAll(belowTheCap(current));
    double shortest = steps.stream().mapToDouble(Step::seconds).min().orElse(0);
    return steps.stream()
        .filter(step -> step.seconds() <= MOST_PAUSE_RATIO * shortest)
        .filter(step -> step.from().isOverNoiseBy(0) && step.to().isOverNoiseBy(0))
        .filter(step -> step.from().evmPercent().isPresent() && step.to().evmPercent().isPresent())
        .toList();
  }

  /** A ramp of which a part went unheard ends early, where the power falls back to its start. */
  private boolean continues(List<Step> soFar, Step step) {
    double risenDb = soFar.stream().mapToDouble(Step::db).sum();
    boolean fallsBack = risenDb > FLAT_DB && step.db() < -risenDb / 2;
    return soFar.size() + 1 < ramp.transmissions()
        && step.seconds() <= LONGEST_STEP_SECONDS
        && step.from().lossesBefore() == step.to().lossesBefore()
        && !fallsBack;
  }

  /** What a UE sends is capped (TS 25.214 6.1), so a ramp may end in a short step and flat ones. */
  private List<Step> belowTheCap(List<Step> steps) {
    if (steps.isEmpty() || !mayBeCapped.test(steps.get(steps.size() - 1).to())) {
      return steps;
    }
    int end = steps.size();
    while (end > 0 && Math.abs(steps.get(end - 1).db()) < FLAT_DB && ramp.stepDb() > 0) {
      end--;
    }
    if (end > 0
        && steps.get(end - 1).db() > 0
        && steps.get(end - 1).db() < ramp.stepDb() - FLAT_DB) {
      end--;
    }
    return steps.subList(0, end);
  }
}
