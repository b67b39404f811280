package utra.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;

/** The options that describe a cell. One that is left out keeps the scenario's default. */
final class ScenarioOptions {
  @Option(names = "--mode", paramLabel = "M", description = "tdd384, the default.")
  Optional<Mode> mode = Optional.empty();

  @Option(
      names = "--cell",
      paramLabel = "N",
      description = "Cell parameter when the SFN is even, 0 to 127. Default: 0.")
  Optional<Integer> cell = Optional.empty();

  @Option(
      names = "--edition",
      paramLabel = "E",
      description = "Text of the standard: 2000 or final. Default: 2000.")
  Optional<Edition> edition = Optional.empty();

  @Option(
      names = "--sch-case",
      paramLabel = "1|2",
      description = "SCH in slot k (1), or in slots k and k+8 (2). Default: 1.")
  Optional<Integer> schCase = Optional.empty();

  @Option(
      names = "--sch-slot",
      paramLabel = "K",
      description = "Slot k: 0 to 14 in Case 1, 0 to 6 in Case 2. Default: 0.")
  Optional<Integer> schSlot = Optional.empty();

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "full-load fills every slot. Default: the common channels only.")
  Optional<String> preset = Optional.empty();

  Scenario scenario() {
    Scenario.Builder scenario = Scenario.builder();
    mode.ifPresent(scenario::mode);
    cell.ifPresent(scenario::cell);
    edition.ifPresent(scenario::edition);
    schCase.ifPresent(scenario::schCase);
    schSlot.ifPresent(scenario::schSlot);
    preset.ifPresent(scenario::preset);
    return scenario.build();
  }
}
