package utra.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import utra.cli.output.Printer;
import utra.cli.output.ProgressBar;
import utra.core.Mode;
import utra.lab.live.RadioSearch;
import utra.lab.live.Reception;
import utra.lab.option.Quantity;
import utra.rx.CellSearch;

/** The options that {@code search} and {@code scan} share. */
final class SearchOptions {
  @Option(
      names = "--mode",
      paramLabel = "M",
      description = "tdd384, tdd128 or fdd. Default: all that the sample rate can carry.")
  Optional<Mode> mode = Optional.empty();

  @Option(
      names = "--max-ppm",
      paramLabel = "P",
      converter = Values.Ppm.class,
      description = "Largest error of the radio's crystal, up to 100. Default: 20.")
  Optional<Double> maxPpm = Optional.empty();

  @Option(
      names = "--sch-case",
      paramLabel = "3",
      description = "Try the withdrawn SCH Case 3 too. Cases 1 and 2 are always tried.")
  Optional<Integer> schCase = Optional.empty();

  @Option(names = "--deep", description = "Spend more time, to find weaker cells.")
  boolean deep;

  @Option(
      names = "--swap-iq",
      negatable = true,
      description = "I and Q are swapped, or not. Default: a swap is tried if nothing is found.")
  Optional<Boolean> swapIq = Optional.empty();

  @Option(names = "--json", description = "Print each report as one line of JSON.")
  boolean json;

  CellSearch.Builder settings() {
    CellSearch.Builder settings = CellSearch.builder().deep(deep);
    swapIq.ifPresent(settings::swapIq);
    mode.ifPresent(settings::mode);
    maxPpm.ifPresent(settings::maxPpm);
    if (schCase.isPresent()) {
      Quantity.requireInRange("SCH case", schCase.get(), 1, 3);
      settings.schCase3(schCase.get() == 3);
    }
    return settings;
  }

  /** For a radio, looking so far to either side of the carrier. */
  RadioSearch onRadio(Reception reception, double reachHz) {
    return RadioSearch.of(reception, settings().carriersWithinHz(reachHz), swapIq);
  }

  /** The settings, with a progress bar that the printer's next line takes away. */
  CellSearch.Builder settings(Printer printer, Shell shell) {
    return settings().progress(new ProgressBar(printer, shell.terminals().stderr())::show);
  }
}
