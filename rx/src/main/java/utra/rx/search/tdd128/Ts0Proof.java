package utra.rx.search.tdd128;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import utra.core.coding.CodingChain;
import utra.core.tdd.CodeMultipliers;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.Tdd128Pccpch;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity.Conventions;
import utra.rx.decode.tdd.TddBchReader;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconSymbols;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.tdd.MidambleTrial;

/** Steps 3 and 4: whether a midamble that stands above its noise is TS0's, and of which cell. */
final class Ts0Proof {
  private static final CodingChain BCH = Tdd128Pccpch.coding().chain();

  /** Between the whole of a beacon's power on its codes, and the half that a wider burst has. */
  private static final double LEAST_CODE_POWER = 0.7;

  /** Echoes seldom make a cell this one-sided, or nearly ever a half-band image less so. */
  private static final double PLAINLY_ONE_SIDED = 0.6;

  private static final double SOMEWHAT_ONE_SIDED = 0.25;

  private final Window window;
  private final BeaconLock beacon;
  private final BeaconView view;
  private final SyncDlBursts syncDl;
  private boolean soughtSecond;
  private Optional<BeaconView> second = Optional.empty();

  /**
   * @param cell empty if it surely is the other cell of the known one's pair
   * @param isTs0 whether a SYNC-DL or a BCH block shows that; if not, the slot only looks like it
   */
  record Verdict(Optional<Tdd128Cell> cell, boolean isTs0) {}

  /** The good blocks if an even frame starts at that sub-frame, and the data is so rotated. */
  private record Bch(int start, int dataDegrees, List<BchLog.Block> blocks) {}

  private Ts0Proof(Window window, BeaconLock beacon, BeaconView view) {
    this.window = window;
    this.beacon = beacon;
    this.view = view;
    syncDl = SyncDlBursts.of(window, view, beacon.schedule().first().codeGroup());
  }

  static Optional<Verdict> of(MidambleTrial.Candidate midamble, CellScan scan) {
    Window window = scan.residual();
    BeaconLock beacon = new BeaconLock(Ts0Beacon.FORMAT, midamble.schedule(), midamble.clock());
    return beacon
        .acquire(window, scan.settings().maxDrift())
        // With the SYNC-DL as a second proof, the midamble need only pass as a held cell's does.
        .or(() -> beacon.update(window).flatMap(rough -> beacon.update(window)))
        // A cell that comes on in a long window's last sub-frame is better left to the next.
        .filter(view -> view.fit().showsDrift() || view.bursts().size() <= SubFrame.PER_FRAME)
        .flatMap(view -> new Ts0Proof(window, beacon, view).judge(scan));
  }

  /** The blocks with a good CRC, if an even frame starts at {@code frameZeroChip}. */
  static List<BchLog.Block> readBch(
      BeaconLock beacon,
      BeaconView view,
      Supplier<Optional<BeaconView>> secondAntenna,
      int frameZeroChip,
      int dataDegrees) {
    int turns = view.symbols().isDiagonal() && dataDegrees > 0 ? 1 : 0;
    return new TddBchReader(beacon, BCH, k -> CodeMultipliers.turns(16, k) + turns)
        .read(view, secondAntenna, frameZeroChip, Optional.of(false));
  }

  private Optional<Verdict> judge(CellScan scan) {
    OptionalInt known = scan.settings().cell();
    if (known.isEmpty() && !syncDl.mayBeThere()) {
      return Optional.empty();
    }
    PhasePattern pattern = syncDl.pattern();
    boolean hasSyncDl = syncDl.isProved(pattern, scan.count() > 0);
    MidamblePowers midambles = new MidamblePowers(window, view);
    Numbering numbering = new Numbering(beacon.schedule().first(), midambles);
    if (hasSyncDl) {
      numbering.addPhases(pattern);
    }
    Optional<Bch> read = findBch(numbering);
    read.ifPresent(bch -> numbering.addBlocks(bch.start(), bch.blocks().size()));
    if (read.isEmpty()
        && (isHalfBandImage(midambles, hasSyncDl ? pattern.mirroredLogOdds() : 0)
            || (!hasSyncDl && !looksLikeABeacon()))) {
      return Optional.empty();
    }
    Optional<Boolean> reversed =
        Optional.of(syncDl.isReversed())
            .filter(any -> hasSyncDl || (read.isPresent() && known.isEmpty()));
    Optional<Tdd128Cell> cell =
        numbering.readings().stream()
            .filter(reading -> reading.cell() == known.orElse(reading.cell()))
            .findFirst()
            .filter(reading -> !Tdd128Cell.isRuledOut(numbering, reading))
            .map(reading -> cell(numbering, reading, reversed, read));
    return Optional.of(new Verdict(cell, hasSyncDl || read.isPresent()));
  }

  /**
   * All that can be asked of a slot with no SYNC-DL and no BCH block. In less than a sub-frame, the
   * true TS0 may be missing, and a traffic slot with two codes a midamble looks just like it.
   */
  private boolean looksLikeABeacon() {
    return view.fit().beyondDoubt()
        && view.fit().showsDrift()
        && view.symbols().leastCodePower() > LEAST_CODE_POWER
        && new Ts0Guards(window, view).areSilent();
  }

  private Tdd128Cell cell(
      Numbering numbering,
      Numbering.Reading reading,
      Optional<Boolean> reversed,
      Optional<Bch> read) {
    Optional<Bch> agreed = read.filter(bch -> bch.start() == reading.start());
    int dataDegrees = agreed.map(Bch::dataDegrees).orElse(dataDegrees().get(0));
    Tdd128Cell cell =
        new Tdd128Cell(
            window.carrier(),
            beacon.from(reading.start() * SubFrame.CHIPS, reading.schedule()),
            Tdd128Cell.Certainty.of(numbering, reading),
            new Conventions(reversed, dataDegrees));
    agreed.ifPresent(bch -> bch.blocks().forEach(cell.bch()::add));
    return cell;
  }

  /** At the likeliest start that gives a block. */
  private Optional<Bch> findBch(Numbering numbering) {
    for (int start : numbering.readings().stream().map(one -> one.start()).distinct().toList()) {
      for (int degrees : dataDegrees()) {
        List<BchLog.Block> blocks =
            readBch(beacon, view, this::secondAntenna, start * SubFrame.CHIPS, degrees);
        if (!blocks.isEmpty()) {
          return Optional.of(new Bch(start, degrees, blocks));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<BeaconView> secondAntenna() {
    if (!soughtSecond) {
      soughtSecond = true;
      second = beacon.secondAntenna(window, view);
    }
    return second;
  }

  private List<Integer> dataDegrees() {
    return view.symbols().isDiagonal()
        ? List.of(BeaconSymbols.DIAGONAL_DEGREES, -BeaconSymbols.DIAGONAL_DEGREES)
        : List.of(0);
  }

  /**
   * With I and Q swapped, all these codes show as themselves half a chip rate away. But there they
   * fill only half of the band, and their phases rotate the other way.
   */
  private static boolean isHalfBandImage(MidamblePowers midambles, double mirroredLogOdds) {
    return !Tdd128Cell.isSure(-mirroredLogOdds)
        && midambles.oneSidedness()
            > (mirroredLogOdds > 0 ? SOMEWHAT_ONE_SIDED : PLAINLY_ONE_SIDED);
  }
}
