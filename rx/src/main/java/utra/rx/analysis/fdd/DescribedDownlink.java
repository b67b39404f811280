package utra.rx.analysis.fdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.fdd.Fdd;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.CellReceiver;
import utra.rx.analysis.CellTiming;
import utra.rx.analysis.fdd.DownlinkChannelReceiver.Reference;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.check.DescribedChannel;
import utra.rx.check.fdd.CodeLevel;
import utra.rx.decode.FrameSink;
import utra.rx.decode.SlotEstimate;
import utra.rx.demod.ImpulseResponse;
import utra.rx.demod.fdd.Cpich;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.Despreader;
import utra.rx.demod.fdd.DownlinkDemodulator;
import utra.rx.demod.fdd.DownlinkPaths;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.front.Window;
import utra.rx.measure.fdd.CodeDomain;
import utra.rx.measure.fdd.MeteredCell;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;
import utra.rx.search.fdd.FddCell;

/** Walks a described cell's downlink through the input. */
final class DescribedDownlink implements CellReceiver {
  private final String name;
  private final FddLayout layout;
  private final FddCell cell;
  private final long firstCount;
  private final Kernels kernels;
  private final DownlinkDemodulator demodulator;
  private final List<CodeReceiver> channels = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private final boolean alone;
  private final boolean measures;
  private final DownlinkModulation modulation;
  private final boolean listening;
  private boolean started;

  /**
   * @param firstCount the frame that starts at chip 0 of the cell's clock
   * @param alone whether no other cell's codes could be taken for strays
   */
  DescribedDownlink(
      FddLayout layout,
      Detection seen,
      long firstCount,
      boolean alone,
      AnalysisSettings settings,
      Kernels kernels) {
    this.layout = layout;
    cell = (FddCell) seen.cell();
    this.firstCount = firstCount;
    this.alone = alone;
    this.kernels = kernels;
    name = layout.placed().name();
    measures = settings.measuring().isWanted();
    listening = settings.decoding().listener().isPresent();
    modulation = new DownlinkModulation(seen, alone, settings.measuring());
    demodulator = cell.demodulator(layout.antennas());
    Reference primary = new Reference(layout.channels().get(0), demodulator.primary());
    Map<FddChannel, Reference> secondaries = new HashMap<>();
    Map<Integer, Despreader> despreaders = new HashMap<>();
    for (FddChannelPlan plan : layout.channels()) {
      Reference reference =
          plan.secondaryCpich()
              .map(pilot -> secondaries.computeIfAbsent(pilot, this::reference))
              .orElse(primary);
      channels.add(
          CodeReceiver.of(
              new CodeReceiver.Site(layout, channels.size(), reference, kernels),
              number -> despreaders.computeIfAbsent(number, key -> new Despreader(key, kernels)),
              settings.decoding()));
    }
  }

  @Override
  public void follow(Window window) {
    // Unseen, it is decoded where it should be, and so gives errors.
    if (started) {
      cell.refit(window);
    }
  }

  @Override
  public void receive(Window window, boolean last, FrameSink sink) {
    DownlinkPaths paths = cell.paths(window, layout.antennas(), DownlinkPaths.Need.EVERY_CODE);
    if (listening) {
      demodulator.sendEstimatesTo(
          (slot, chips, response) -> sink.estimate(estimate(paths.clock(), slot, chips, response)));
    }
    demodulator.demodulate(window, paths, last);
    ChannelsSideBySide.receive(channels, paths.clock(), firstCount, sink);
    if (started) {
      modulation.measure(window, last);
    } else {
      checkSchSign();
      examineCodes(window, last);
    }
    started = true;
  }

  @Override
  public Optional<CellTiming> timing() {
    return Optional.of(new CellTiming(cell.channel().clock(), firstCount));
  }

  @Override
  public void flush(FrameSink sink) {
    if (started) {
      channels.forEach(channel -> channel.flush(cell.channel().clock(), firstCount, sink));
    }
  }

  @Override
  public void finish() {
    modulation.finish();
  }

  @Override
  public Optional<SlotFrequencies> frequencies() {
    return modulation.frequencies();
  }

  @Override
  public CellAnalysis result(List<ChannelReading> readings) {
    List<ActiveCode> codes = codes().stream().map(CodeDomain.Code::reading).toList();
    return modulation
        .result()
        .reading(Mode.FDD, layout.cell().scramblingCode(), Optional.of(name), codes, readings);
  }

  private SlotEstimate estimate(
      CellClock clock, long slot, EqualisedChips chips, ImpulseResponse response) {
    return SlotEstimate.of(
        firstCount * Fdd.SLOTS_PER_FRAME + slot,
        Fdd.SLOTS_PER_FRAME,
        clock.secondsOf((double) (slot * Fdd.CHIPS_PER_SLOT)),
        channels.stream()
            .filter(channel -> channel.reference().chips().equals(chips))
            .findFirst()
            .flatMap(channel -> channel.plan().secondaryCpich())
            .map(FddChannel::name),
        response);
  }

  /** Those that have been sent so far, in the order of the code tree. */
  private List<CodeDomain.Code> codes() {
    List<CodeDomain.Code> codes = new ArrayList<>();
    for (CodeReceiver channel : channels) {
      double pilot = receiverOf(channel.reference().pilot().description()).levels().get(0).power();
      double scale = channel.plan().secondaryCpich().isPresent() ? pilot : 1;
      for (CodeLevel level : channel.levels()) {
        double power = channel.equals(channels.get(0)) ? 1 : scale * level.power();
        if (power > 0) {
          codes.add(
              new CodeDomain.Code(
                  level.spreadingFactor(),
                  level.code(),
                  channel.plan().description().scramblingCode(),
                  channel.modulation(level.code()),
                  power));
        }
      }
    }
    codes.sort(Comparator.comparingDouble(code -> (double) code.code() / code.spreadingFactor()));
    return codes;
  }

  @Override
  public List<String> differences() {
    List<String> all = new ArrayList<>(differences);
    for (CodeReceiver channel : channels.subList(1, channels.size())) {
      for (CodeLevel level : channel.levels()) {
        level.errorDb().ifPresent(db -> all.add(wrongLevel(channel, level, db)));
      }
    }
    return all;
  }

  private String wrongLevel(CodeReceiver channel, CodeLevel level, double errorDb) {
    return String.format(
        Locale.ROOT,
        "%s/%s: code %d of SF %d is %.1f dB %s than described, against %s",
        name,
        channel.plan().name(),
        level.code(),
        level.spreadingFactor(),
        Math.abs(errorDb),
        errorDb > 0 ? "stronger" : "weaker",
        channel.plan().secondaryCpich().map(FddChannel::name).orElse("the P-CPICH"));
  }

  private Reference reference(FddChannel pilot) {
    Cpich cpich = new Cpich(layout.scramblingCodeNumber(pilot), pilot.codes().get(0), kernels);
    FddChannelPlan plan =
        layout.channels().stream()
            .filter(other -> other.description().equals(pilot))
            .findAny()
            .orElseThrow();
    return new Reference(plan, demodulator.addReference(cpich));
  }

  private CodeReceiver receiverOf(FddChannel described) {
    return channels.stream()
        .filter(channel -> channel.plan().name().equals(described.name()))
        .findAny()
        .orElseThrow();
  }

  private void checkSchSign() {
    boolean described = layout.cell().diversity();
    if (demodulator.sttdSignalled().orElse(described) != described) {
      differences.add(
          name
              + ": the SCH's sign says that the P-CCPCH has "
              + (described ? "no STTD" : "STTD")
              + ", unlike the description");
    }
  }

  private void examineCodes(Window window, boolean last) {
    if (!alone && !measures) {
      return;
    }
    Descrambler descrambler = Descrambler.primary(layout.cell().scramblingCode(), kernels);
    List<CodeDomain.Code> found = CodeDomain.of(demodulator.primary(), descrambler);
    if (alone) {
      reportStrays(found);
    }
    List<CodeDomain.Code> likely = new ArrayList<>(codes());
    found.stream()
        .filter(code -> code.hasSignatures() || likely.stream().noneMatch(code::isSameCode))
        .toList()
        .forEach(likely::add);
    modulation.start(
        window,
        last,
        new DownlinkModulation.FirstWindow(demodulator.primary(), descrambler, found, likely),
        measures ? describedChips() : Optional.empty());
  }

  /** Empty if some data is unknown. */
  private Optional<MeteredCell.Chips> describedChips() {
    return Optional.of(layout)
        .filter(DescribedChannel::isKnown)
        .map(known -> IntStream.range(0, known.antennas()).mapToObj(known::chips).toList())
        .map(antennas -> new MeteredCell.Chips(antennas, firstCount));
  }

  private void reportStrays(List<CodeDomain.Code> found) {
    for (CodeDomain.Code code : found) {
      if (channels.stream().noneMatch(channel -> sharesABranch(channel, code))) {
        differences.add(
            String.format(
                Locale.ROOT,
                "%s: code %d of SF %d is on at %.1f dB, but is not described",
                name,
                code.code(),
                code.spreadingFactor(),
                code.powerDb()));
      }
    }
  }

  /** Judged at SF 256 at most, below which a frame offset mixes two codes. */
  private static boolean sharesABranch(CodeReceiver channel, CodeDomain.Code found) {
    int own = channel.plan().format().sf();
    int lower = Math.min(Cpich.SPREADING_FACTOR, Math.min(own, found.spreadingFactor()));
    int branch = found.code() * lower / found.spreadingFactor();
    return channel.plan().description().scramblingCode() == 0
        && channel.levels().stream().anyMatch(level -> level.code() * lower / own == branch);
  }
}
