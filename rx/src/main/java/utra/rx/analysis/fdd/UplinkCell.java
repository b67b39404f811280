package utra.rx.analysis.fdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.core.fdd.FddUplinkDpch;
import utra.core.fdd.UeChannels;
import utra.core.hsupa.EdpcchWord;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.CellReceiver;
import utra.rx.cell.CellReading;
import utra.rx.channel.CellClock;
import utra.rx.check.DescribedChannel;
import utra.rx.decode.FrameSink;
import utra.rx.decode.SlotEstimate;
import utra.rx.demod.fdd.UplinkDemodulator;
import utra.rx.demod.fdd.UplinkPilot;
import utra.rx.front.Window;
import utra.rx.measure.modulation.ErrorSources;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;
import utra.rx.search.SearchSettings;
import utra.rx.search.fdd.UplinkPilotSearch;

/** Walks the UEs of a described cell with no downlink through the input. */
final class UplinkCell implements CellReceiver {
  private final String name;
  private final int scramblingCode;
  private final MeasuredModulation unmeasured;
  private final Optional<UplinkQuality> quality;
  private final Optional<String> intruder;
  private final List<UplinkUser> users = new ArrayList<>();
  private final List<FddChannelPlan> plans;
  private boolean echoes;

  /** Chip 0 of the clock starts the cell's frame {@code firstCount}, before any UE's offset. */
  UplinkCell(
      FddLayout layout,
      CellClock clock,
      long firstCount,
      boolean alone,
      Window window,
      AnalysisSettings settings) {
    name = layout.placed().name();
    scramblingCode = layout.cell().scramblingCode();
    intruder = alone ? Optional.empty() : Optional.of("other cells");
    boolean wanted = settings.measuring().isWanted();
    Optional<String> obstacle =
        UplinkQuality.obstacle(layout, window.recorded(clock.offsetHz())).filter(any -> wanted);
    unmeasured =
        obstacle
            .map(why -> MeasuredModulation.notMeasured(why, List.of()))
            .orElse(MeasuredModulation.NONE);
    quality =
        wanted && obstacle.isEmpty()
            ? Optional.of(
                new UplinkQuality(
                    layout.channels().get(0).description().scramblingCode(), clock, settings))
            : Optional.empty();
    plans = layout.channels();
    for (FddChannelPlan plan : dpchs(layout)) {
      CellClock own = clock.delayed(plan.description().offsetChips());
      UplinkDemodulator demodulator = new UplinkDemodulator(plan, own, window);
      UplinkUser user =
          new UplinkUser(plans.indexOf(plan), plan, demodulator, firstCount, settings.decoding());
      for (FddChannelPlan other : UeChannels.of(plan.description(), plans)) {
        user.add(
            UeChannelReceiver.of(
                new UeChannelReceiver.Setup(
                    plans.indexOf(other),
                    other,
                    user.levels(),
                    settings.decoding(),
                    DescribedChannel.isKnown(layout),
                    window.kernels())));
      }
      users.add(user);
    }
  }

  /** One for each UE with a dedicated channel. */
  static List<FddChannelPlan> dpchs(FddLayout layout) {
    return layout.channels().stream()
        .filter(plan -> plan.description() instanceof FddUplinkDpch)
        .toList();
  }

  /**
   * Looks for the UEs, the strongest DPCCH first. The first that is found places the others. Chip 0
   * of the clock starts a frame of the cell.
   */
  static Optional<CellClock> find(FddLayout layout, Window window, SearchSettings settings) {
    Kernels kernels = window.kernels();
    List<FddChannelPlan> plans = new ArrayList<>(dpchs(layout));
    plans.sort(Comparator.comparingDouble(plan -> -plan.controlPower(0)));
    for (FddChannelPlan plan : plans) {
      Optional<CellClock> found =
          new UplinkPilotSearch(new UplinkPilot(plan, kernels), settings, kernels)
              .search(window, layout.placed().offsetHz());
      if (found.isPresent()) {
        return Optional.of(found.get().delayed(-plan.description().offsetChips()));
      }
    }
    return Optional.empty();
  }

  @Override
  public void receive(Window window, boolean last, FrameSink sink) {
    List<SlotEstimate> estimates = new ArrayList<>();
    users.forEach(user -> user.receive(window, last, sink::frame, estimates::add));
    estimates.sort(Comparator.comparingDouble(estimate -> estimate.time().seconds()));
    estimates.forEach(sink::estimate);
    echoes |= users.stream().anyMatch(UplinkUser::hasEchoes);
    quality.ifPresent(one -> one.add(window));
  }

  @Override
  public void flush(FrameSink sink) {
    users.forEach(user -> user.flush(sink::frame));
  }

  @Override
  public void finish() {
    quality.ifPresent(UplinkQuality::finish);
  }

  @Override
  public CellAnalysis result(List<ChannelReading> channels) {
    List<ActiveCode> all = users.stream().flatMap(user -> user.levels().codes().stream()).toList();
    double mostDb = all.stream().mapToDouble(ActiveCode::powerDb).max().orElse(0);
    List<ActiveCode> codes =
        all.stream()
            .<ActiveCode>map(
                code ->
                    new CellReading.Code(
                        0,
                        code.spreadingFactor(),
                        code.code(),
                        code.modulation(),
                        code.powerDb() - mostDb))
            .toList();
    MeasuredModulation measured =
        quality.map(one -> one.result(new ErrorSources(echoes, intruder))).orElse(unmeasured);
    return measured.reading(Mode.FDD, scramblingCode, Optional.of(name), codes, channels);
  }

  @Override
  public List<String> differences() {
    return Stream.concat(
            users.stream().flatMap(user -> user.levels().differences(name).stream()), undescribed())
        .toList();
  }

  /** On their common code, an HS-DPCCH that sends only ones makes a word of the E-DPCCH. */
  private static boolean mayPassFor(FddChannel channel, FddChannel.Kind kind) {
    return channel.kind() == kind
        || (kind == FddChannel.Kind.E_DPCCH && channel.branchCodes().contains(EdpcchWord.CODE));
  }

  private Stream<String> undescribed() {
    return quality.stream()
        .flatMap(one -> one.kindsRead().stream())
        .filter(kind -> plans.stream().noneMatch(plan -> mayPassFor(plan.description(), kind)))
        .map(
            kind ->
                name
                    + ": the UE sends an "
                    + kind.name().replace('_', '-')
                    + " that is not described");
  }
}
