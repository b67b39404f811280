package utra.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import utra.cli.output.Printer;
import utra.cli.output.ScanReport;
import utra.lab.band.BandChannel;
import utra.lab.band.ChannelRange;
import utra.lab.live.RadioSearch;
import utra.lab.live.Scan;
import utra.sdr.Radio;

/** {@code utra scan}. */
@Command(
    name = "scan",
    header = "Find the cells in a band, or in a range of channels.",
    customSynopsis = "utra scan [OPTIONS] --device D (--band B | --uarfcn FIRST-LAST)",
    description =
        "Every channel of the 200 kHz raster is searched. Ctrl-C prints what was found so far.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra scan --device hackrf --band 1 --mode fdd",
      "  utra scan --device hackrf --uarfcn 9512-9588 --json"
    })
final class ScanCommand implements Callable<Integer> {
  private static final double SECONDS_A_CHANNEL = 0.06;
  private static final double DEEP_SECONDS_A_CHANNEL = 0.1;

  private final Shell shell;

  @Option(
      names = "--band",
      paramLabel = "B",
      description = "a to d in TDD, e and f in tdd128, or 1 to 26 in FDD.")
  Optional<String> band = Optional.empty();

  @Option(
      names = "--uarfcn",
      paramLabel = "FIRST-LAST",
      description = "Downlink channel numbers, both included.")
  Optional<String> range = Optional.empty();

  @Mixin SearchOptions options = new SearchOptions();

  @Mixin ReceiverOptions receiver = new ReceiverOptions();

  ScanCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    ChannelRange asked = ChannelRange.of(options.mode, band, range);
    List<BandChannel> channels = asked.channels();
    Printer printer = shell.printer();
    RadioSearch search = options.onRadio(receiver.reception(options.swapIq), 0, printer::status);
    asked.warnings().forEach(printer::warning);
    ScanReport report = new ScanReport(printer, channels, shell.terminals().stderr());
    try (Radio radio = receiver.open()) {
      Scan scan =
          new Scan(radio, search, options.deep ? DEEP_SECONDS_A_CHANNEL : SECONDS_A_CHANNEL);
      shell.onSignal().accept(scan::stop);
      report.begin();
      Scan.Result result =
          scan.run(
              channels,
              new Scan.Listener() {
                @Override
                public void applied(Map<String, String> settings) {
                  ReceiverOptions.printApplied(printer, radio, settings);
                }

                @Override
                public void tryingSwapped() {
                  printer.status(
                      "No cell yet; again with I and Q swapped, which --no-swap-iq leaves out");
                }

                @Override
                public void searched(BandChannel channel, int channelsDone, int cellsFound) {
                  report.progress(channel, channelsDone, cellsFound);
                }
              });
      report.print(result, options.json);
      return result.cells().isEmpty() ? ExitStatus.NOT_FOUND : ExitStatus.DONE;
    }
  }
}
