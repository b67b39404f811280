package utra.io.cellfile;

import utra.core.AntennaPath;
import utra.core.Scenario;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;

/** Writes a scenario as a cell file, with its preset and overrides spelled out. */
public final class CellFileWriter {
  private CellFileWriter() {}

  public static String print(Scenario scenario) {
    SignalPlan plan = AirInterfaces.plan(scenario);
    ModeKeys keys = ModeKeys.of(scenario.mode());
    TomlText out = new TomlText();
    out.line("# A cell file for 'utra tx FILE'. The keys are in docs/reference/cell-file.md.")
        .number("version", CellFileReader.VERSION)
        .text("mode", scenario.mode().id());
    if (plan.air().hasEditions()) {
      out.text("edition", scenario.edition().id());
    }
    for (PlacedCell cell : plan.placedCells()) {
      out.table("[[cell]]").text("name", cell.name());
      PowerKeys.POWER.write(cell.power(), out);
      out.number("delay_chips", cell.delayChips()).number("offset_hz", cell.offsetHz());
      NetworkKeys.write(cell.network(), plan.air(), out);
      keys.write(cell.content(), out);
      NetworkKeys.writeNeighbours(cell.network(), out);
    }
    for (AntennaPath path : scenario.antennaPaths()) {
      out.table("[[path]]")
          .number("antenna", path.antenna())
          .number("delay_chips", path.delayChips())
          .number("power_db", path.powerDb())
          .number("phase_deg", path.phaseDegrees());
    }
    ImpairKeys.write(plan.channelModel(), out);
    return out.toString();
  }
}
