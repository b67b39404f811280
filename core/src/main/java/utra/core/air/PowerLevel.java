package utra.core.air;

import utra.core.plan.PowerPlan;
import utra.dsp.Decibels;

/**
 * An Ec/Ior through time, as a ratio. The powers that were set during a run are an argument, so
 * that a plan stays as it is when they change.
 */
@FunctionalInterface
public interface PowerLevel {
  double at(long frameCount, CellPowers powers);

  /** Follows a schedule until a power is set for the channel of this name. */
  static PowerLevel of(String name, PowerPlan planned) {
    if (planned.steps().isEmpty()) {
      double steady = Decibels.toPower(planned.db());
      return (frameCount, powers) -> powers.ratio(name, steady);
    }
    return (frameCount, powers) -> powers.ratio(name, Decibels.toPower(planned.dbAt(frameCount)));
  }
}
