package utra.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.lab.air.AirRequest;
import utra.lab.band.CarrierChoice;
import utra.lab.duplex.DuplexRadios;
import utra.lab.file.FileRole;
import utra.lab.file.ResultFiles;
import utra.lab.uetest.UeTest;
import utra.lab.uetest.UeTestChoice;
import utra.lab.uetest.UeTestKind;
import utra.lab.uetest.UeTestResult;
import utra.lab.uetest.UplinkSetup;
import utra.output.AirReports;
import utra.output.Printer;
import utra.output.TransmitText;
import utra.output.UeTestJson;
import utra.output.UeTestJunit;
import utra.output.UeTestProgress;
import utra.output.UeTestText;
import utra.report.UeTestPage;
import utra.rx.result.OverallVerdict;

/** {@code utra test}. */
@Command(
    name = "test",
    header = "Send a cell to a UE, and test its random access.",
    customSynopsis = {"utra test access|sensitivity|reselection [CELL.toml] [OPTIONS] --device D"},
    description = {
      "A UE that finds a cell in a new location area calls it. Nothing answers.",
      "access judges those bursts; sensitivity finds the lowest level that draws them; reselection"
          + " swaps two cells' levels. Only a pass exits with 0."
    },
    modelTransformer = ChannelOptions.UplinkHidden.class,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra test access --device sim --junit access.xml --report access.html",
      "  utra test sensitivity --mode fdd --device hackrf:1 --listen hackrf:2 --uarfcn 10700 \\",
      "    --shielded --path-loss 46 --level -75"
    })
final class UeTestCommand implements Callable<Integer> {
  private final Shell shell;

  @Parameters(index = "0", paramLabel = "TEST", description = "access, sensitivity or reselection.")
  String test = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "CELL.toml",
      description = "A cell file. Flags override it.")
  @FileArgument(FileRole.READS_CELL_FILE)
  Optional<Path> cellFile = Optional.empty();

  @Mixin ProcedureOptions procedure = new ProcedureOptions();

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  boolean json;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write it as JUnit XML too.")
  @FileArgument(FileRole.WRITES_FILE)
  Optional<Path> junit = Optional.empty();

  @Option(names = "--report", paramLabel = "FILE", description = "Write it as an HTML page too.")
  @FileArgument(FileRole.WRITES_FILE)
  Optional<Path> report = Optional.empty();

  @Mixin RadioOptions radio = new RadioOptions();
  @Mixin AirOptions air = new AirOptions();
  @Mixin ListenOptions listen = new ListenOptions();
  @Mixin ChannelOptions channel = new ChannelOptions();
  @Mixin ScenarioOptions cell = new ScenarioOptions();
  @Mixin SignalOptions signal = new SignalOptions();

  UeTestCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    UeTestChoice choice = procedure.choice(test);
    DuplexRadios radios = radios();
    Scenario described = cell.scenario(cellFile, shell);
    CarrierChoice carrier = carrier(described.mode());
    if (radio.isSimulated() && air.gainDb.isEmpty()) {
      double usualDbm = choice.kind().benchLevelDbm(air.pathLossDb.orElse(0.0));
      air.levelDbm = air.levelDbm.or(() -> Optional.of(usualDbm));
    }
    AirRequest request = request(channel.onCarrier(described, OptionalDouble.empty()), carrier);
    UplinkSetup uplink = listen.uplink(radio).on(carrier);
    UeTest job =
        new UeTest(choice.procedure(radio.isSimulated()), request, listen.request(radio), uplink);
    requireWritableOutputs();

    Printer printer = shell.printer();
    shell.onSignal().accept(job::stop);
    radio.declare(printer);
    carrier.warnings().forEach(printer::warning);
    AirReports reports = new AirReports(printer, job.request(), false, false, job::stop);
    reports.begin(
        carrier.describe(),
        carrier.channel(),
        choice.kind() == UeTestKind.ACCESS
            ? TransmitText.describe(request.configuration())
            : TransmitText.describePair(request.configuration()));
    UeTestProgress progress = new UeTestProgress(printer, shell.terminals().stderr());
    progress.begin(uplink);
    UeTestResult result = job.run(radios, reports, progress);
    progress.end(result);
    try {
      printer.result(json ? List.of(UeTestJson.line(result)) : UeTestText.lines(result));
    } finally {
      junit.ifPresent(path -> UeTestJunit.write(result, path));
      report.ifPresent(path -> UeTestPage.write(result, path));
    }
    return result.verdict() == OverallVerdict.PASS ? ExitStatus.DONE : ExitStatus.NOT_FOUND;
  }

  private void requireWritableOutputs() {
    List<Path> outputs = Stream.concat(junit.stream(), report.stream()).toList();
    outputs.forEach(ResultFiles::requireWritable);
    if (outputs.stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < outputs.size()) {
      throw UtraException.badInput(
          "--report would overwrite the file of --junit", "give each a name of its own");
    }
  }

  private DuplexRadios radios() {
    String named =
        radio.device.orElseThrow(
            () ->
                UtraException.badInput(
                    "no radio was named", "give --device sim to try it, or see 'utra devices'"));
    return listen.radios(named, shell.tables());
  }

  private CarrierChoice carrier(Mode mode) {
    if (channel.isUplink()) {
      throw UtraException.badInput(
          "a test sends a cell, and its carrier is the downlink's", "leave out --uplink");
    }
    radio.fillIn(channel, Optional.of(mode));
    return channel.in(Optional.of(mode));
  }

  private AirRequest request(Scenario scenario, CarrierChoice carrier) {
    double frequencyHz =
        carrier
            .frequencyHz()
            .orElseThrow(
                () -> UtraException.badInput("--device needs a carrier", "add --freq or --uarfcn"));
    AirRequest asked =
        radio.fit(air.request(signal.configuration(scenario, true), radio.settings(), frequencyHz));
    return signal.sampleRateHz.isPresent() ? asked : asked.withRateAsDefault();
  }
}
