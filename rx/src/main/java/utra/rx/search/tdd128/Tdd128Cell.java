package utra.rx.search.tdd128;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.CellIdentity.Conventions;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.channel.Replica;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd.MidambleLoad;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.search.tdd128.Numbering.Reading;

/** A confirmed cell: measures it on its P-CCPCH, reads its BCH, and cancels P-CCPCH and DwPCH. */
final class Tdd128Cell extends HeldCell {
  private final BeaconLock beacon;
  private final Certainty certainty;
  private final Conventions conventions;

  /**
   * What is sure of a reading.
   *
   * @param start that an even frame starts there
   * @param numberGivenStart whether a later BCH block, which proves the start, settles the number
   */
  record Certainty(boolean start, boolean number, boolean numberGivenStart) {
    static Certainty of(Numbering numbering, Reading reading) {
      Predicate<Reading> start = other -> other.start() == reading.start();
      Predicate<Reading> number = other -> other.cell() == reading.cell();
      return new Certainty(
          isSure(numbering.logOdds(start, start.negate())),
          isSure(numbering.logOdds(number, number.negate())),
          isSure(numbering.logOdds(start.and(number), start.and(number.negate()))));
    }
  }

  /** Chip 0 of the beacon's clock starts an even frame, as far as is known. */
  Tdd128Cell(Carrier carrier, BeaconLock beacon, Certainty certainty, Conventions conventions) {
    super(carrier);
    this.beacon = beacon;
    this.certainty = certainty;
    this.conventions = conventions;
  }

  static boolean isSure(double logOdds) {
    return logOdds >= SURE_LOG_ODDS;
  }

  /** Whether the cell surely has the pair's other number. */
  static boolean isRuledOut(Numbering numbering, Reading reading) {
    Predicate<Reading> number = other -> other.cell() == reading.cell();
    return isSure(numbering.logOdds(number.negate(), number));
  }

  /** Whether the cell parameter alternates with its pair's other, frame by frame. */
  private boolean cycles() {
    return beacon.schedule().cycles();
  }

  @Override
  public CellIdentity identity() {
    CellParameter parameter = beacon.schedule().first();
    boolean hasBlock = bch().firstFrameSfn().isPresent();
    return new CellIdentity(
        Mode.TDD128,
        parameter.value(),
        certainty.number() || (hasBlock && certainty.numberGivenStart())
            ? OptionalInt.empty()
            : OptionalInt.of(parameter.value() ^ 1),
        parameter.codeGroup(),
        certainty.start() || hasBlock ? Optional.of(false) : Optional.empty(),
        Optional.empty(),
        Optional.of(conventions));
  }

  @Override
  public Optional<Signature> signature() {
    IqBuffer code = SyncDl.code(beacon.schedule().first().codeGroup());
    Optional<IqBuffer> sent =
        conventions.syncDlReversed().map(reversed -> reversed ? SyncDl.reversed(code) : code);
    return Optional.of(
        beacon.signature(
            burst ->
                sent.map(
                    chips ->
                        new Signature.Part(
                            (int) burst.startChip() + SubFrame.SYNC_DL_START_CHIP, chips)),
            retimed -> new Tdd128Cell(carrier(), retimed, certainty, conventions)));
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
    return beacon.update(residual).map(view -> new Seen(this, view, residual, original));
  }

  private record Seen(Tdd128Cell cell, BeaconView view, Window residual, Window original)
      implements InWindow {
    @Override
    public Fix fix() {
      return new Fix(cell.beacon.clock(), view.fit());
    }

    @Override
    public OptionalDouble load() {
      return MidambleLoad.of(residual, cell.beacon.format(), view, burst -> true);
    }

    @Override
    public void readBch(Consumer<BchLog.Block> good) {
      BeaconLock beacon = cell.beacon;
      int degrees = cell.conventions.dataDegrees();
      Ts0Proof.readBch(beacon, view, () -> beacon.secondAntenna(residual, view), 0, degrees)
          .forEach(good);
    }

    @Override
    public Measurement measure() {
      CellClock clock = cell.beacon.clock();
      List<Replica> replicas = List.of(view.replica(residual));
      if (cell.conventions.syncDlReversed().isPresent()) {
        int codeGroup = cell.beacon.schedule().first().codeGroup();
        SyncDlBursts syncDl =
            new SyncDlBursts(residual, view, codeGroup, cell.conventions.syncDlReversed().get());
        replicas = List.of(replicas.get(0), syncDl.replica(residual));
        clock =
            clock.retuned(syncDl.carrierErrorHz(clock.offsetHz() - view.fit().clock().offsetHz()));
      }
      return new Measurement(
          clock,
          view.fit(),
          view.fit().strongestPower(burst -> true),
          view.totalPower(original, clock, burst -> true),
          replicas);
    }
  }
}
