package utra.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import utra.core.Propagation;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.lab.air.TransmitConfiguration;
import utra.lab.band.Uplinks;
import utra.lab.file.FileRole;
import utra.lab.impair.RadioChannel;
import utra.lab.link.DemodulationLimit;
import utra.lab.link.DetectionProbability;
import utra.lab.link.Link;
import utra.lab.link.LinkSetup;
import utra.lab.link.PreambleSweep;
import utra.lab.link.Sweep;
import utra.lab.link.ThroughputLimit;
import utra.lab.link.ThroughputSweep;
import utra.output.Curve;
import utra.output.LinkCurves;
import utra.output.LinkReport;
import utra.output.PreambleCurve;
import utra.output.Printer;
import utra.output.ProgressBar;
import utra.output.ThroughputCurve;

/** {@code utra link}. */
@Command(
    name = "link",
    header = "Measure the error rate of transmitter, channel and receiver, in memory.",
    customSynopsis = {
      "utra link (CELL.toml | --preset NAME) --ior-ioc DB[,DB...] [OPTIONS]",
      "       utra link [CELL.toml] --ec-io DB[,DB...] [OPTIONS]",
      "       utra link --ec-n0 DB[,DB...] [--channel C] [OPTIONS]",
      "       utra link --reference [--mode M] [--channel C] [--preset NAME]"
    },
    description =
        "It counts the blocks of the first dedicated transport channel, or else uncoded bits. With an HS-DSCH, it closes the HARQ loop and gives the throughput. A list of dB may hold ranges, as FIRST:STEP:LAST.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra link --preset rmc-12.2 --channel case3 --ior-ioc=-3,0 --blocks 5",
      "  utra link --mode fdd --preset rmc-64 --ior-ioc=-5 --blocks 5 --csv bler.csv",
      "  utra link --preset hset1 --channel pa3 --ior-ioc 10 --ec-ior=-6,-3 --blocks 2",
      "  utra link --mode fdd --uplink --ior-ioc=-18 --blocks 5",
      "  utra link --ec-n0=-24:2:-20 --trials 10",
      "  utra link --ec-io=-18:4:-14 --trials 2 --report found.html"
    })
final class LinkCommand implements Callable<Integer> {
  private static final int SEARCH_TRIALS = 100;

  private final Shell shell;

  @Parameters(
      paramLabel = "CELL.toml",
      arity = "0..1",
      description = "A cell file, in place of --preset.")
  @FileArgument(FileRole.READS_CELL_FILE)
  Optional<Path> cellFile = Optional.empty();

  @Mixin ScenarioOptions cell = new ScenarioOptions();

  @Option(
      names = "--uplink",
      description = "Send a UE's reference channel. Default: that of 12.2 kbit/s.")
  boolean uplink;

  @Mixin UplinkSignalOptions ue = new UplinkSignalOptions();

  @Option(
      names = "--channel",
      paramLabel = "C",
      description =
          "static, case1, case2, case3, pa3, pb3, va30, va120, moving or birth-death. Default: the cell file's, or static.")
  Optional<Propagation> propagation = Optional.empty();

  @Option(
      names = "--ior-ioc",
      paramLabel = "DB",
      converter = Values.DecibelList.class,
      description = "A full slot's power over that of the noise, at each point.")
  List<Values.Steps> iorIoc = new ArrayList<>();

  @Option(
      names = "--blocks",
      paramLabel = "N",
      description =
          "At each point; for uncoded bits, frames; for an HS-DSCH, transmissions. Default: 1000.")
  Long blocks = 1000L;

  @Option(
      names = "--ec-ior",
      paramLabel = "DB",
      converter = Values.LevelOrList.class,
      description =
          "Of the first DPCH; or a list, of the HS-PDSCH's codes together. Default: for an rmc preset, that of the standard's test in this channel.")
  List<Values.Steps> ecIor = new ArrayList<>();

  @Option(
      names = "--ec-io",
      paramLabel = "DB",
      converter = Values.DecibelList.class,
      description =
          "Sweep the chance of finding the cell, at each Ec/Io of its SCH, DwPCH or P-CPICH.")
  List<Values.Steps> ecIo = new ArrayList<>();

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "At each Ec/Io or Ec/N0. Default: 100, and 1000 for preambles.")
  Optional<Integer> trials = Optional.empty();

  @Mixin PreambleOptions preambles = new PreambleOptions();

  @Option(names = "--deep", description = "With --ec-io: search as search --deep does.")
  boolean deep;

  @Option(
      names = "--reference",
      description =
          "Run the reference channels at the limits of TS 25.101 and TS 25.102. With --preset hset1, its throughput tests.")
  boolean reference;

  @Option(names = "--seed", paramLabel = "N", description = "Of noise and fading. Default: 0.")
  Long seed = 0L;

  @Option(
      names = "--primitives",
      description = "Also print the synchronisation primitives of the first FDD DPCH or F-DPCH.")
  boolean primitives;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  boolean json;

  @Mixin LinkFileOptions files = new LinkFileOptions();

  LinkCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    long asked =
        Stream.of(!iorIoc.isEmpty(), !ecIo.isEmpty(), preambles.isAsked(), reference)
            .filter(given -> given)
            .count();
    if (asked != 1) {
      throw UtraException.badInput(
          asked == 0 ? "--ior-ioc DB is missing" : "there is more than one thing to sweep",
          "give one of --ior-ioc, --ec-io, --ec-n0 and --reference");
    }
    Printer printer = shell.printer();
    LinkReport report = new LinkReport(printer, json);
    ProgressBar progress = new ProgressBar(printer, shell.terminals().stderr());
    files.check();
    try {
      if (reference) {
        return runLimits(report, progress);
      }
      if (preambles.isAsked()) {
        return runPreambles(report, progress);
      }
      Scenario scenario = ue.appliedTo(cell.scenario(cellFile, shell), uplink);
      RadioChannel own = RadioChannel.of(scenario);
      RadioChannel channel = propagation.map(own::through).orElse(own);
      if (iorIoc.isEmpty()) {
        runDetection(scenario, channel, report, progress);
      } else if (ThroughputSweep.suits(scenario)) {
        runThroughput(
            ThroughputSweep.grid(
                scenario, channel, Values.Steps.joined(iorIoc), Values.Steps.joined(ecIor)),
            title(scenario),
            List.of(channel.describe(scenario.mode())),
            report,
            progress);
      } else {
        runLink(scenario, channel, report, progress);
      }
      return ExitStatus.DONE;
    } finally {
      printer.erase();
    }
  }

  private void runLink(
      Scenario asked, RadioChannel channel, LinkReport report, ProgressBar progress) {
    LinkSetup setup = LinkSetup.of(asked, channel, dpchLevelDb());
    List<String> warnings = signalWarnings(setup.sent());
    List<Link.Point> points =
        Sweep.run(setup.at(Values.Steps.joined(iorIoc)), blocks, seed, primitives, progress);
    warnings.addAll(LinkReport.warnings(points, primitives));
    Curve curve = LinkCurves.errorRates(title(asked), setup, points);
    report.link(curve, points, primitives, warnings);
    files.save(curve, warnings);
  }

  private Optional<Double> dpchLevelDb() {
    List<Double> levels = Values.Steps.joined(ecIor);
    if (levels.size() > 1) {
      throw UtraException.badInput(
          "--ec-ior sweeps only an HS-PDSCH, and the signal has none",
          "give one value, and sweep --ior-ioc");
    }
    return levels.stream().findFirst();
  }

  private void runThroughput(
      List<ThroughputSweep.Case> cases,
      String title,
      List<String> channelNotes,
      LinkReport report,
      ProgressBar progress) {
    if (primitives) {
      throw UtraException.badInput(
          "with an HS-DSCH, link gives the throughput and no primitives", "leave out --primitives");
    }
    ThroughputCurve curve =
        new ThroughputCurve(
            title, ThroughputSweep.run(cases, blocks, seed, progress), channelNotes);
    List<String> warnings =
        Stream.concat(
                cases.stream().flatMap(one -> signalWarnings(one.sent()).stream()),
                curve.warnings().stream())
            .distinct()
            .toList();
    report.throughput(curve, warnings);
    files.save(curve, warnings);
  }

  private void runDetection(
      Scenario scenario, RadioChannel channel, LinkReport report, ProgressBar progress) {
    if (Uplinks.isUplink(scenario)) {
      throw UtraException.badInput(
          "--ec-io searches for a cell, and an uplink has none",
          "sweep --ior-ioc, or --ec-n0 for preambles");
    }
    List<String> warnings = signalWarnings(scenario);
    DetectionProbability detection = new DetectionProbability(scenario, channel, deep);
    List<DetectionProbability.Point> points =
        detection.run(Values.Steps.joined(ecIo), trials.orElse(SEARCH_TRIALS), seed, progress);
    Curve curve =
        LinkCurves.detection(
            title(scenario), channel.describe(scenario.mode()), detection.reference(), points);
    report.detection(curve, warnings);
    files.save(curve, warnings);
  }

  private int runPreambles(LinkReport report, ProgressBar progress) {
    if (cell.mode.orElse(PreambleSweep.MODE) != PreambleSweep.MODE
        || !ecIor.isEmpty()
        || Stream.of(cellFile, cell.preset, cell.cell).anyMatch(Optional::isPresent)) {
      throw UtraException.badInput(
          "--ec-n0 sends the preambles of " + PreambleSweep.MODE.id() + " alone, and no cell",
          "leave out the cell file, --mode, --preset, --cell and --ec-ior; --scrambling-code sets their code");
    }
    PreambleCurve curve =
        preambles.run(
            ue.scramblingCode.orElse(0),
            propagation.orElse(Propagation.STATIC),
            trials,
            seed,
            progress);
    report.preambles(curve);
    files.save(curve);
    return ExitStatus.DONE;
  }

  private int runLimits(LinkReport report, ProgressBar progress) {
    List<DemodulationLimit> limits =
        DemodulationLimit.all().stream()
            .filter(
                one ->
                    cell.mode.orElse(one.mode()) == one.mode()
                        && propagation.orElse(one.propagation()) == one.propagation()
                        && cell.preset.orElse(one.preset()).equals(one.preset()))
            .toList();
    List<ThroughputLimit> minimums = ThroughputLimit.pickedBy(cell.mode, cell.preset, propagation);
    if ((limits.isEmpty() && minimums.isEmpty())
        || uplink
        || !ecIor.isEmpty()
        || Stream.of(cellFile, files.csv, files.page, ue.scramblingCode)
            .anyMatch(Optional::isPresent)) {
      throw UtraException.badInput(
          "--reference runs the downlink rmc presets of tdd384 and fdd, or hset1 to hset3, as the standards have them, and prints one table",
          "narrow it with --mode, --channel and --preset, or sweep one with --ior-ioc");
    }
    if (!minimums.isEmpty()) {
      runThroughput(
          minimums.stream().map(one -> one.tested(shell.tables())).toList(),
          "",
          List.of(),
          report,
          progress);
      return ExitStatus.DONE;
    }
    List<Sweep.Condition> conditions =
        limits.stream().map(limit -> limit.condition(shell.tables())).toList();
    List<Link.Point> points = Sweep.run(conditions, blocks, seed, false, progress);
    List<String> warnings = new ArrayList<>(LinkReport.warnings(points, false));
    conditions.forEach(condition -> warnings.addAll(signalWarnings(condition.scenario())));
    report.limits(limits, points, warnings.stream().distinct().toList());
    return ExitStatus.DONE;
  }

  private static List<String> signalWarnings(Scenario scenario) {
    return new ArrayList<>(TransmitConfiguration.warningsOf(scenario));
  }

  private String title(Scenario scenario) {
    return scenario.mode().id()
        + " "
        + cellFile.map(Path::toString).or(scenario::preset).orElse("common channels");
  }
}
