package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.air.CellPlan;
import utra.core.air.Placement;
import utra.core.air.SignalPlan;
import utra.core.plan.CellSet;
import utra.core.rrc.Broadcasts;

/** Compiles the cells of either TDD option, by the option's rules. */
public abstract class TddAirInterface implements AirInterface {
  protected abstract TddRules rules(Scenario scenario);

  /** A cell that has the common channels alone, at their default levels. */
  protected abstract TddCell commonChannels();

  /** Applies the scenario's own settings to a cell. */
  protected abstract TddCell overridden(TddCell cell, Scenario scenario);

  /** Adds the channels of one of the {@link #presets} to a cell that has none. */
  protected abstract TddCell load(TddCell cell, String preset, Scenario scenario);

  /** What a user must know of the scenario's preset. */
  protected Optional<String> presetWarning(Scenario scenario) {
    return Optional.empty();
  }

  @Override
  public int cellCount() {
    return CellParameter.COUNT;
  }

  /** Those of a code group have the same synchronisation codes. */
  @Override
  public int kindredCells() {
    return CellParameter.PER_CODE_GROUP;
  }

  @Override
  public boolean isPaired() {
    return false;
  }

  @Override
  public String ueSpecification() {
    return "TS 25.102";
  }

  @Override
  public SignalPlan compile(Scenario scenario) {
    if (scenario.uplinkScramblingCode().isPresent()) {
      throw UtraException.badInput(
          "--scrambling-code is for FDD: a " + mode().id() + " UE uses its cell's code",
          "give --cell, or add --mode fdd");
    }
    TddRules rules = rules(scenario);
    CellSet set =
        Placement.of(
            scenario,
            this,
            TddCell.class,
            () -> ofPreset(scenario),
            first -> ofFile(first, scenario));
    // This checks each channel by itself, and the layout then checks their slots.
    Broadcasts broadcasts =
        new Broadcasts(set.cells(), scenario, cell -> rules.elements((TddCell) cell.content()));
    List<CellPlan> cells =
        broadcasts.cells().stream().<CellPlan>map(cell -> CellLayout.of(cell, rules)).toList();
    List<String> warnings = new ArrayList<>(broadcasts.warnings());
    presetWarning(scenario).ifPresent(warnings::add);
    return new SignalPlan(this, cells, scenario.antennaPaths(), set.channel(), warnings);
  }

  private TddCell ofPreset(Scenario scenario) {
    TddCell bare = overridden(commonChannels(), scenario);
    return Placement.preset(scenario, presets())
        .map(preset -> load(bare, preset, scenario))
        .orElse(bare);
  }

  private TddCell ofFile(TddCell first, Scenario scenario) {
    if (first.sync().getClass() != commonChannels().sync().getClass()) {
      throw Placement.otherMode(scenario);
    }
    return overridden(first, scenario);
  }
}
