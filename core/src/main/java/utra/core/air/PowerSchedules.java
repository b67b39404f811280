package utra.core.air;

import java.util.List;
import java.util.Map;
import utra.core.plan.Cycle;
import utra.core.plan.PowerPlan;

/**
 * What a cell's changing powers ask of a loop.
 *
 * @param plans by what they belong to, as a noun phrase
 */
public record PowerSchedules(Map<String, PowerPlan> plans) {
  private static final int LONGEST_TTI_FRAMES = 8;

  public List<Cycle> cycles() {
    return plans.entrySet().stream()
        .filter(plan -> !plan.getValue().steps().isEmpty() && plan.getValue().periodFrames() > 0)
        .map(
            plan ->
                new Cycle(
                    "the power schedule of " + plan.getKey(), plan.getValue().periodFrames(), true))
        .toList();
  }

  /** A schedule that does not repeat is whole once its last step has had time for any TTI. */
  public long leastFrames() {
    return plans.values().stream()
        .filter(plan -> plan.periodFrames() == 0)
        .flatMap(plan -> plan.steps().stream())
        .mapToLong(step -> step.frame() + LONGEST_TTI_FRAMES)
        .max()
        .orElse(0);
  }
}
