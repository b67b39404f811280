package utra.rx.analysis.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import utra.core.Mode;
import utra.core.Sfn;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.core.plan.PlacedCell;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.cell.CellReading;
import utra.rx.channel.CellClock;
import utra.rx.check.FrameCountSearch;
import utra.rx.check.fdd.UplinkUser;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.fdd.UplinkDemodulator;
import utra.rx.demod.fdd.UplinkPilot;
import utra.rx.front.Window;
import utra.rx.measure.ModulationAccuracy;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;
import utra.rx.search.SearchSettings;
import utra.rx.search.fdd.UplinkPilotSearch;

/** Walks the UEs of a described cell with no downlink through the input. */
final class UplinkCell implements CellDecoder {
  private final String name;
  private final int scramblingCode;
  private final long firstCount;
  private final List<Figure> figures;
  private final List<UplinkDemodulator> demodulators = new ArrayList<>();
  private final List<UplinkUser> users = new ArrayList<>();

  /** Chip 0 of the clock starts the cell's frame {@code firstCount}, before any UE's offset. */
  record Lock(CellClock clock, long firstCount) {}

  UplinkCell(
      String name,
      FddLayout layout,
      Lock lock,
      Window window,
      DecodeSettings decoding,
      Kernels kernels) {
    this.name = name;
    scramblingCode = layout.cell().scramblingCode();
    firstCount = lock.firstCount();
    figures =
        decoding.measure()
            ? ModulationAccuracy.notMeasured("in FDD, only a downlink's modulation is measured")
            : List.of();
    for (FddChannelPlan plan : layout.channels()) {
      CellClock clock = lock.clock().delayed(plan.description().offsetChips());
      demodulators.add(
          new UplinkDemodulator(new UplinkPilot(plan, kernels), clock, window, kernels));
      users.add(new UplinkUser(plan, decoding, kernels));
    }
  }

  /** Looks for the UEs, the strongest DPCCH first. The first that is found places the others. */
  static Optional<Lock> lock(
      PlacedCell cell,
      FddLayout layout,
      FrameCountSearch counts,
      Window window,
      SearchSettings settings,
      Kernels kernels) {
    List<FddChannelPlan> plans = new ArrayList<>(layout.channels());
    plans.sort(Comparator.comparingDouble(plan -> -plan.controlPower(0)));
    for (FddChannelPlan plan : plans) {
      Optional<CellClock> found =
          new UplinkPilotSearch(new UplinkPilot(plan, kernels), settings, kernels)
              .search(window, cell.offsetHz());
      if (found.isPresent()) {
        CellClock clock = found.get().delayed(-plan.description().offsetChips());
        return Optional.of(new Lock(clock, firstCount(clock, counts, window)));
      }
    }
    return Optional.empty();
  }

  @Override
  public void decode(Window window, boolean last) {
    for (int i = 0; i < users.size(); i++) {
      UplinkUser user = users.get(i);
      demodulators
          .get(i)
          .demodulate(
              window, last, (frame, chips, power) -> user.frame(firstCount + frame, chips, power));
    }
  }

  @Override
  public CellAnalysis result() {
    List<ActiveCode> all = users.stream().flatMap(user -> user.codes().stream()).toList();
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
    return new CellReading(
        Mode.FDD,
        scramblingCode,
        Optional.of(name),
        codes,
        users.stream().map(UplinkUser::reading).toList(),
        figures,
        List.of());
  }

  @Override
  public List<String> differences() {
    return users.stream().flatMap(user -> user.differences(name).stream()).toList();
  }

  /** Of counts that give the same chips, it takes the one that starts the input earliest. */
  private static long firstCount(CellClock clock, FrameCountSearch counts, Window window) {
    double middle = clock.chipAt((window.start() + window.end()) / 2.0);
    long frame = (long) Math.floor(middle / CHIPS_PER_FRAME);
    long sinceStart = frame - (long) Math.ceil((clock.chipAt(0) - 1) / CHIPS_PER_FRAME);
    long[] candidates = LongStream.range(sinceStart, sinceStart + Sfn.PERIOD).toArray();
    return counts.search(window, clock, frame, candidates);
  }
}
