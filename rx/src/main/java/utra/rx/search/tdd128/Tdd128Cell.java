package utra.rx.search.tdd128;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.coding.CodingChain;
import utra.core.tdd.CellParameter;
import utra.core.tdd.CodeMultipliers;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.core.tdd128.Tdd128Pccpch;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.decode.tdd.TddBchReader;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd.MidambleLoad;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.search.CellScan;

/** A confirmed cell: measures it on its P-CCPCH, reads its BCH, and cancels P-CCPCH and DwPCH. */
final class Tdd128Cell extends HeldCell {

  private static final CodingChain BCH = Tdd128Pccpch.coding().chain();

  private final BeaconLock beacon;
  private final boolean patternSure;

  /** Chip 0 of the beacon's clock starts an even frame, as far as is known. */
  private Tdd128Cell(Carrier carrier, BeaconLock beacon, boolean patternSure) {
    super(carrier);
    this.beacon = beacon;
    this.patternSure = patternSure;
  }

  /**
   * Steps 3 and 4. The phases rank the starts of an even frame, and a good block overrules them.
   */
  static Optional<Tdd128Cell> of(CellScan cellScan, BeaconLock beacon, BeaconView view) {
    Window window = cellScan.residual();
    PhasePattern pattern = new PhasePattern(window, view, beacon.schedule().first().codeGroup());
    if (!pattern.isThere()) {
      return Optional.empty();
    }
    List<Integer> starts =
        IntStream.range(0, SyncDl.PATTERN_SUB_FRAMES)
            .filter(start -> beacon.schedule().allowsFrameAt(start * SubFrame.CHIPS))
            .boxed()
            .sorted(Comparator.comparingDouble(start -> -pattern.fit(start)))
            .toList();
    for (int start : starts) {
      List<BchLog.Block> blocks = readBch(window, beacon, view, start * SubFrame.CHIPS);
      if (!blocks.isEmpty()) {
        Tdd128Cell cell =
            new Tdd128Cell(window.carrier(), beacon.from(start * SubFrame.CHIPS), true);
        blocks.forEach(cell.bch()::add);
        return Optional.of(cell);
      }
    }
    if (pattern.isMirrored() || pattern.couldBeRepeatingData(!cellScan.detections().isEmpty())) {
      return Optional.empty();
    }
    boolean sure = pattern.logOdds(starts.get(0), starts.get(1)) >= SURE_LOG_ODDS;
    return Optional.of(
        new Tdd128Cell(window.carrier(), beacon.from(starts.get(0) * SubFrame.CHIPS), sure));
  }

  /** Whether the cell parameter alternates with its pair's other, frame by frame. */
  private boolean cycles() {
    return beacon.schedule().cycles();
  }

  @Override
  public CellIdentity identity() {
    CellParameter parameter = beacon.schedule().first();
    boolean sure = patternSure || bch().firstFrameSfn().isPresent();
    return new CellIdentity(
        Mode.TDD128,
        parameter.value(),
        sure || !cycles() ? OptionalInt.empty() : OptionalInt.of(parameter.value() ^ 1),
        parameter.codeGroup(),
        sure ? Optional.of(false) : Optional.empty(),
        Optional.empty());
  }

  /** A cycling cell has the midambles of its pair's other cell too, so only a BCH proves that. */
  @Override
  public boolean mayBeResidueOf(Detection other) {
    return other.cell() instanceof Tdd128Cell twin
        && twin.identity().cell() / 2 == identity().cell() / 2
        && (twin.cycles() || cycles())
        && bch().firstFrameSfn().isEmpty();
  }

  @Override
  public Optional<InWindow> lock(Window residual, Window original) {
    return beacon.update(residual).map(view -> new Seen(beacon, view, residual, original));
  }

  /** Step 4. An even frame is taken to start at {@code frameZeroChip}. */
  private static List<BchLog.Block> readBch(
      Window window, BeaconLock beacon, BeaconView view, int frameZeroChip) {
    return new TddBchReader(beacon, BCH, k -> CodeMultipliers.turns(16, k))
        .read(view, () -> beacon.secondAntenna(window, view), frameZeroChip, Optional.of(false));
  }

  private record Seen(BeaconLock beacon, BeaconView view, Window residual, Window original)
      implements InWindow {
    @Override
    public Fix fix() {
      return new Fix(beacon.clock(), view.fit());
    }

    @Override
    public OptionalDouble load() {
      return MidambleLoad.of(residual, beacon.format(), view, burst -> true);
    }

    @Override
    public void readBch(Consumer<BchLog.Block> good) {
      Tdd128Cell.readBch(residual, beacon, view, 0).forEach(good);
    }

    @Override
    public Measurement measure() {
      int codeGroup = beacon.schedule().first().codeGroup();
      return new Measurement(
          beacon.clock(),
          view.fit(),
          view.fit().strongestPower(burst -> true),
          view.totalPower(original, beacon.clock(), burst -> true),
          List.of(
              view.replica(residual),
              new PhasePattern(residual, view, codeGroup).replica(residual)));
    }
  }
}
