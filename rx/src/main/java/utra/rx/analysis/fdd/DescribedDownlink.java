package utra.rx.analysis.fdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import utra.core.Mode;
import utra.core.air.ChipSource;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.core.plan.PlacedCell;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.cell.CellReading;
import utra.rx.check.fdd.ChannelReceiver;
import utra.rx.check.fdd.ChannelReceiver.Reference;
import utra.rx.check.fdd.CodeLevel;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.fdd.Cpich;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.Despreader;
import utra.rx.demod.fdd.DownlinkDemodulator;
import utra.rx.demod.fdd.DownlinkPaths;
import utra.rx.front.Window;
import utra.rx.measure.fdd.CodeDomain;
import utra.rx.measure.fdd.DownlinkMeter;
import utra.rx.measure.fdd.IdealSlots;
import utra.rx.measure.fdd.SymbolShape;
import utra.rx.result.CellAnalysis;
import utra.rx.search.fdd.FddCell;

/** Walks a described cell's downlink through the input. */
final class DescribedDownlink implements CellDecoder {
  private final String name;
  private final FddLayout layout;
  private final FddCell cell;
  private final long firstCount;
  private final Kernels kernels;
  private final DownlinkDemodulator demodulator;
  private final List<ChannelReceiver> channels = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private final boolean alone;
  private final Optional<IdealSlots> ideal;
  private DownlinkMeter.Measured measured = DownlinkMeter.Measured.NOTHING;
  private boolean started;

  /**
   * @param sent the chips of antenna 1
   * @param firstCount the frame that starts at chip 0 of the cell's clock
   * @param alone whether no other cell's codes could be taken for strays
   */
  DescribedDownlink(
      PlacedCell described,
      ChipSource sent,
      FddCell cell,
      long firstCount,
      boolean alone,
      DecodeSettings settings,
      Kernels kernels) {
    this.cell = cell;
    this.firstCount = firstCount;
    this.alone = alone;
    this.kernels = kernels;
    name = described.name();
    ideal =
        settings.measure() ? Optional.of(IdealSlots.described(sent, firstCount)) : Optional.empty();
    layout = FddLayout.of(described);
    demodulator = cell.demodulator(layout.antennas());
    Reference primary = new Reference(layout.channels().get(0), demodulator.primary());
    Map<FddChannel, Reference> secondaries = new HashMap<>();
    Map<Integer, Despreader> despreaders = new HashMap<>();
    for (FddChannelPlan plan : layout.channels()) {
      Reference reference =
          plan.secondaryCpich()
              .map(pilot -> secondaries.computeIfAbsent(pilot, this::reference))
              .orElse(primary);
      Despreader despreader =
          despreaders.computeIfAbsent(
              layout.scramblingCodeNumber(plan.description()),
              number -> new Despreader(number, kernels));
      channels.add(new ChannelReceiver(plan, reference, despreader, settings, kernels));
    }
  }

  @Override
  public void decode(Window window, boolean last) {
    // Unseen, it is decoded where it should be, and so gives errors.
    if (started) {
      cell.refit(window);
    }
    demodulator.demodulate(
        window, cell.paths(window, layout.antennas(), DownlinkPaths.Need.EVERY_CODE), last);
    channels.forEach(channel -> channel.receive(firstCount));
    if (!started) {
      checkSchSign();
      examineCodes(window);
    }
    started = true;
  }

  @Override
  public CellAnalysis result() {
    return new CellReading(
        Mode.FDD,
        layout.cell().scramblingCode(),
        Optional.of(name),
        measured.readings(codes()),
        channels.stream().flatMap(channel -> channel.reading().stream()).toList(),
        measured.figures(),
        measured.plots());
  }

  /** Those that have been sent so far, in the order of the code tree. */
  private List<CodeDomain.Code> codes() {
    List<CodeDomain.Code> codes = new ArrayList<>();
    for (ChannelReceiver channel : channels) {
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
                  SymbolShape.QPSK,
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
    for (ChannelReceiver channel : channels.subList(1, channels.size())) {
      for (CodeLevel level : channel.levels()) {
        level.errorDb().ifPresent(db -> all.add(wrongLevel(channel, level, db)));
      }
    }
    return all;
  }

  private String wrongLevel(ChannelReceiver channel, CodeLevel level, double errorDb) {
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

  private ChannelReceiver receiverOf(FddChannel described) {
    return channels.stream()
        .filter(channel -> channel.plan().name().equals(described.name()))
        .findAny()
        .orElseThrow();
  }

  private void checkSchSign() {
    if (demodulator.sttdSignalled() != layout.cell().diversity()) {
      differences.add(
          name
              + ": the SCH's sign says that the P-CCPCH has "
              + (demodulator.sttdSignalled() ? "STTD" : "no STTD")
              + ", unlike the description");
    }
  }

  private void examineCodes(Window window) {
    if (!alone && ideal.isEmpty()) {
      return;
    }
    Descrambler descrambler =
        new Descrambler(
            DownlinkScrambling.PRIMARY_SPACING * layout.cell().scramblingCode(), kernels);
    List<CodeDomain.Code> found = CodeDomain.of(demodulator.primary(), descrambler);
    if (alone) {
      reportStrays(found);
    }
    if (ideal.isPresent()) {
      measured =
          new DownlinkMeter(cell, alone, demodulator.primary(), descrambler, kernels)
              .measure(window, found, codes(), ideal.get());
    }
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
  private static boolean sharesABranch(ChannelReceiver channel, CodeDomain.Code found) {
    int own = channel.plan().format().sf();
    int lower = Math.min(Cpich.SPREADING_FACTOR, Math.min(own, found.spreadingFactor()));
    int branch = found.code() * lower / found.spreadingFactor();
    return channel.plan().description().scramblingCode() == 0
        && channel.levels().stream().anyMatch(level -> level.code() * lower / own == branch);
  }
}
