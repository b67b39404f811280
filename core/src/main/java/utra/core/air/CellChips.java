package utra.core.air;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import utra.core.plan.Cycle;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.dsp.kernel.IqBuffer;

/**
 * The base of each mode's chip source. It applies the cell's power through time, and says how long
 * a loop must be to hold the power schedules.
 */
public abstract class CellChips implements ChipSource {
  private static final int LONGEST_TTI_FRAMES = 8;

  private final PlacedCell cell;
  private final Supplier<Powers> powers;
  private final LongToDoubleFunction cellLevel;

  protected CellChips(PlacedCell cell, Supplier<Powers> powers) {
    this.cell = cell;
    this.powers = powers;
    cellLevel = cell.power().ratio();
  }

  /** Makes a frame. {@code ior} is the cell's power in it, as a ratio. */
  protected abstract void make(long frameCount, double ior, CellPowers powers, IqBuffer chips);

  /** What repeats in the cell's channels, their powers apart. */
  protected abstract Stream<Cycle> channelCycles();

  /** Adds the powers of the cell's parts, each by a noun phrase. */
  protected abstract void addPowers(Map<String, PowerPlan> plans);

  @Override
  public final void frame(long frameCount, IqBuffer chips) {
    CellPowers set = powers.get().of(cell.name());
    make(frameCount, set.gain() * cellLevel.applyAsDouble(frameCount), set, chips);
  }

  @Override
  public final List<Cycle> cycles() {
    List<Cycle> cycles = new ArrayList<>(channelCycles().toList());
    powerPlans()
        .forEach(
            (owner, plan) -> {
              if (!plan.steps().isEmpty() && plan.periodFrames() > 0) {
                cycles.add(new Cycle("the power schedule of " + owner, plan.periodFrames(), true));
              }
            });
    return cycles.stream().distinct().toList();
  }

  /** A schedule that does not repeat is whole once its last step has had time for any TTI. */
  @Override
  public final long leastFrames() {
    return powerPlans().values().stream()
        .filter(plan -> plan.periodFrames() == 0)
        .flatMap(plan -> plan.steps().stream())
        .mapToLong(step -> step.frame() + LONGEST_TTI_FRAMES)
        .max()
        .orElse(0);
  }

  private Map<String, PowerPlan> powerPlans() {
    Map<String, PowerPlan> plans = new LinkedHashMap<>();
    plans.put("cell " + cell.name(), cell.power());
    addPowers(plans);
    return plans;
  }
}
