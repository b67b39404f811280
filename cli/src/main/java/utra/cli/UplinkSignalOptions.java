package utra.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import utra.core.Scenario;
import utra.lab.band.Uplinks;

/** What a command that sends in place of a UE adds to {@link ScenarioOptions}. */
final class UplinkSignalOptions {
  @Option(
      names = "--scrambling-code",
      paramLabel = "N",
      description =
          "Of an FDD uplink's first DPCH, 0 to 16777215, or in link of the preambles. Default: the cell file's, or 0.")
  Optional<Integer> scramblingCode = Optional.empty();

  /** With {@code uplink}, the scenario is made a UE's. */
  Scenario appliedTo(Scenario scenario, boolean uplink) {
    Scenario sent = uplink ? Uplinks.of(scenario) : scenario;
    return scramblingCode
        .map(code -> sent.toBuilder().uplinkScramblingCode(code).build())
        .orElse(sent);
  }
}
