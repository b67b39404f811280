package utra.io.cell;

import java.nio.file.Path;
import utra.core.AntennaPath;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.io.cellfile.CellFileReader;

/**
 * Cells of one mode, and what they are sent through: a whole cell file.
 *
 * <pre>{@code
 * TddChannelConfig speech = TddChannelConfig.dpch().slots(2).codes(1, 2)
 *     .transport(TransportConfig.named("dtch").blockBits(244));
 * Scenario scenario = ScenarioConfig.of(Tdd384CellConfig.of(37).channel(speech)).build();
 * }</pre>
 */
public final class ScenarioConfig {
  final Keys keys = new Keys();
  private final Mode mode;

  private ScenarioConfig(Mode mode) {
    this.mode = mode;
    keys.set("mode", mode);
  }

  /** Starts from the first cell, which sets the mode. */
  public static ScenarioConfig of(CellConfig<?> first) {
    return new ScenarioConfig(first.mode).cell(first);
  }

  /**
   * Adds a cell. All count the same SFN, and their signals add up unscaled.
   *
   * @throws UtraException if it is of another mode than the first
   */
  public ScenarioConfig cell(CellConfig<?> cell) {
    if (cell.mode != mode) {
      throw UtraException.badInput(
          "a cell of " + cell.mode.id() + " cannot join those of " + mode.id(),
          "give each mode a scenario of its own");
    }
    keys.add("cell", cell.keys);
    return this;
  }

  /** For all cells, which must be of 3.84 Mcps TDD. */
  public ScenarioConfig edition(Edition edition) {
    keys.set("edition", edition.id());
    return this;
  }

  /** Fading, noise and the faults of a radio, for all cells. */
  public ScenarioConfig impair(ImpairConfig impair) {
    keys.set("impair", impair.keys);
    return this;
  }

  /** Adds a fixed path from an antenna to the output. An antenna with none is added as it is. */
  public ScenarioConfig path(AntennaPath path) {
    keys.add(
        "path",
        new Keys()
            .set("antenna", path.antenna())
            .set("delay_chips", path.delayChips())
            .set("power_db", path.powerDb())
            .set("phase_deg", path.phaseDegrees()));
    return this;
  }

  /**
   * Checks the keys and reads the data files, as {@link utra.io.CellFiles#read} does. The
   * standard's rules are checked when the scenario is used.
   *
   * @throws UtraException if a value is out of range, is missing, or would do nothing
   */
  public Scenario build() {
    return CellFileReader.read(keys.table(), Path.of(""));
  }
}
