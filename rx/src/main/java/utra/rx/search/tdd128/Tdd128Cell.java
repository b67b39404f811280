package utra.rx.search.tdd128;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SyncDl;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.decode.tdd128.Tdd128BchReader;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.search.CellScan;

/** A confirmed cell: measures it on its P-CCPCH, reads its BCH, and cancels P-CCPCH and DwPCH. */
public final class Tdd128Cell implements HeldCell {
  private static final double SURE_LOG_ODDS = Math.log(999);

  private final Carrier carrier;
  private final Ts0Beacon beacon;
  private final boolean patternSure;
  private final BchLog bch = new BchLog();

  /** Chip 0 of the beacon's clock starts an even frame, as far as is known. */
  private Tdd128Cell(Carrier carrier, Ts0Beacon beacon, boolean patternSure) {
    this.carrier = carrier;
    this.beacon = beacon;
    this.patternSure = patternSure;
  }

  /**
   * Steps 3 and 4. The phases rank the starts of an even frame, and a good block overrules them.
   */
  static Optional<Tdd128Cell> of(CellScan cellScan, Ts0Beacon beacon, BeaconView view) {
    Window window = cellScan.residual();
    PhasePattern pattern = new PhasePattern(window, view, beacon.cycling().first().codeGroup());
    if (!pattern.isThere()) {
      return Optional.empty();
    }
    List<Integer> starts =
        IntStream.range(0, SyncDl.PATTERN_SUB_FRAMES)
            .filter(beacon.cycling()::allowsFrameAt)
            .boxed()
            .sorted(Comparator.comparingDouble(start -> -pattern.fit(start)))
            .toList();
    for (int start : starts) {
      List<BchLog.Block> blocks = Tdd128BchReader.read(window, beacon, view, start);
      if (!blocks.isEmpty()) {
        Tdd128Cell cell = new Tdd128Cell(window.carrier(), beacon.from(start), true);
        cell.log(blocks);
        return Optional.of(cell);
      }
    }
    if (pattern.isMirrored() || pattern.couldBeRepeatingData(!cellScan.detections().isEmpty())) {
      return Optional.empty();
    }
    boolean sure = pattern.logOdds(starts.get(0), starts.get(1)) >= SURE_LOG_ODDS;
    return Optional.of(new Tdd128Cell(window.carrier(), beacon.from(starts.get(0)), sure));
  }

  /** Whether the cell parameter alternates with its pair's other, frame by frame. */
  public boolean cycles() {
    return beacon.cycling().on();
  }

  @Override
  public CellIdentity identity() {
    CellParameter parameter = beacon.cycling().first();
    boolean sure = patternSure || bch.firstFrameSfn().isPresent();
    return new CellIdentity(
        Mode.TDD128,
        parameter.value(),
        sure || !cycles() ? OptionalInt.empty() : OptionalInt.of(parameter.value() ^ 1),
        parameter.codeGroup(),
        Optional.empty(),
        OptionalInt.empty(),
        OptionalInt.empty(),
        sure ? Optional.of(false) : Optional.empty(),
        bch.firstFrameSfn());
  }

  @Override
  public Carrier carrier() {
    return carrier;
  }

  @Override
  public BchLog bch() {
    return bch;
  }

  @Override
  public Optional<Measurement> measure(Window residual, Window original) {
    return beacon.update(residual).map(view -> measurement(view, residual, original));
  }

  @Override
  public boolean gainsFromCancelling() {
    return true;
  }

  private Measurement measurement(BeaconView view, Window residual, Window original) {
    if (bch.wantsMore()) {
      log(Tdd128BchReader.read(residual, beacon, view, 0));
    }
    int codeGroup = beacon.cycling().first().codeGroup();
    return new Measurement(
        beacon.clock(),
        view.fit(),
        view.fit().strongestPower(burst -> true),
        view.totalPower(original, beacon.clock(), burst -> true),
        List.of(
            view.replica(residual), new PhasePattern(residual, view, codeGroup).replica(residual)));
  }

  private void log(List<BchLog.Block> blocks) {
    blocks.forEach(block -> bch.add(block.frame(), block.bits()));
  }
}
