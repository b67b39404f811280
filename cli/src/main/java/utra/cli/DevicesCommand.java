package utra.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import utra.cli.output.DeviceReports;
import utra.cli.output.Printer;
import utra.lab.radios.Inventory;

/** {@code utra devices}. */
@Command(
    name = "devices",
    header = "List the radios, and say why one cannot be used.",
    description =
        "It asks the USB bus for HackRFs, and every installed SoapySDR module for its devices."
            + " Some of those modules search the network.",
    footer = {
      "",
      "Examples:",
      "  utra devices",
      "  utra devices --device soapy:driver=lime --json"
    })
final class DevicesCommand implements Callable<Integer> {
  private final Printer printer;

  @Option(
      names = "--device",
      paramLabel = "D",
      description = "Look only for these: hackrf, hackrf:SERIAL, soapy or soapy:ARGS.")
  Optional<String> device = Optional.empty();

  @Option(names = "--json", description = "Print one line of JSON.")
  boolean json;

  DevicesCommand(Shell shell) {
    printer = shell.printer();
  }

  @Override
  public Integer call() {
    Inventory found = Inventory.list(device);
    if (json) {
      printer.result(List.of(DeviceReports.json(found)));
    } else {
      printer.result(DeviceReports.text(found));
      found.problems().forEach(printer::warning);
    }
    return found.radios().isEmpty() && !found.problems().isEmpty()
        ? ExitStatus.STREAM_FAILED
        : ExitStatus.DONE;
  }
}
