package utra.rx.analysis.fdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.CellReceiver;
import utra.rx.cell.CellReading;
import utra.rx.channel.CellClock;
import utra.rx.check.fdd.DescribedFddChannel;
import utra.rx.decode.FrameSink;
import utra.rx.decode.SlotEstimate;
import utra.rx.demod.fdd.UplinkDemodulator;
import utra.rx.demod.fdd.UplinkPilot;
import utra.rx.front.Window;
import utra.rx.measure.ErrorSources;
import utra.rx.measure.MeasuredModulation;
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
    for (int index : DescribedFddChannel.allOf(layout).keySet()) {
      FddChannelPlan plan = layout.channels().get(index);
      CellClock own = clock.delayed(plan.description().offsetChips());
      UplinkDemodulator demodulator = new UplinkDemodulator(plan, own, window);
      users.add(new UplinkUser(index, plan, demodulator, firstCount, settings.decoding()));
    }
  }

  /**
   * Looks for the UEs, the strongest DPCCH first. The first that is found places the others. Chip 0
   * of the clock starts a frame of the cell.
   */
  static Optional<CellClock> find(FddLayout layout, Window window, SearchSettings settings) {
    Kernels kernels = window.kernels();
    List<FddChannelPlan> plans = new ArrayList<>(layout.channels());
    plans.removeIf(plan -> !DescribedFddChannel.isChecked(plan));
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
    return users.stream().flatMap(user -> user.levels().differences(name).stream()).toList();
  }
}
