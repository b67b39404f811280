package utra.rx.search.tdd384;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.EditionRules;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.Replica;
import utra.rx.decode.tdd384.Tdd384BchReader;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/** A confirmed cell: measures it on its beacon, reads its SFN, and cancels beacon and SCH. */
final class Tdd384Cell implements HeldCell {
  private static final double SURE_LOG_ODDS = Math.log(999);

  private final CellParameter inFrameZero;
  private final Carrier carrier;
  private final Tdd384Beacon beacon;

  private final BchLog bch = new BchLog();
  private SchHypothesis sch;
  private boolean paritySure;

  /** Chip 0 of the clock starts the slot that the verdict is about. */
  Tdd384Cell(Carrier carrier, CellClock clock, CellParameter inFrameZero, SchVerdict verdict) {
    this.carrier = carrier;
    sch = verdict.best();
    this.inFrameZero = inFrameZero;
    paritySure = verdict.parityLogOdds() >= SURE_LOG_ODDS;
    CellClock atSlotK = sch.secondSlot() ? clock.delayed(-Tdd384Beacon.SECOND_SLOT_CHIPS) : clock;
    boolean blockSttd = EditionRules.of(sch.edition()).hasBlockSttd();
    beacon = new Tdd384Beacon(atSlotK, inFrameZero, sch.schCase() != 1, blockSttd);
  }

  SchHypothesis sch() {
    return sch;
  }

  @Override
  public Carrier carrier() {
    return carrier;
  }

  @Override
  public CellIdentity identity() {
    int cell = inFrameZero.value() ^ (sch.firstFrameOdd() ? 1 : 0);
    return new CellIdentity(
        Mode.TDD384,
        cell,
        paritySure ? OptionalInt.empty() : OptionalInt.of(cell ^ 1),
        sch.codeGroup(),
        Optional.of(sch.edition()),
        OptionalInt.of(sch.schCase()),
        sch.schCase() == 3 ? OptionalInt.of(sch.bits()) : OptionalInt.empty(),
        Optional.of(sch.firstFrameOdd()),
        bch.firstFrameSfn());
  }

  @Override
  public BchLog bch() {
    return bch;
  }

  @Override
  public Optional<Fix> track(Window window) {
    return update(window).map(view -> new Fix(beacon.clock(), view.fit()));
  }

  @Override
  public Optional<Measurement> measure(Window residual, Window original) {
    return update(residual).map(view -> measurement(view, residual, original));
  }

  @Override
  public boolean gainsFromCancelling() {
    return true;
  }

  private Optional<BeaconView> update(Window residual) {
    List<BeaconBurst> bursts = beacon.allBursts(residual);
    return beacon
        .refit(residual, bursts)
        .flatMap(rough -> updateWithoutSch(residual, schReplica(residual, bursts, rough)));
  }

  /** The cell's own SCH disturbs the midamble or the data under it. */
  private Optional<BeaconView> updateWithoutSch(Window residual, Replica replica) {
    replica.takeOut();
    Optional<BeaconView> view = beacon.update(residual);
    if (bch.wantsMore()) {
      view.ifPresent(clean -> readBch(residual, clean));
    }
    replica.putBack();
    return view;
  }

  /** One good block settles the parity, since the clock counts the frames from then on. */
  private void readBch(Window window, BeaconView view) {
    Optional<Boolean> odd = paritySure ? Optional.of(sch.firstFrameOdd()) : Optional.empty();
    new Tdd384BchReader(EditionRules.of(sch.edition())).read(window, view, odd, bch);
    OptionalInt firstFrameSfn = bch.firstFrameSfn();
    if (firstFrameSfn.isPresent()) {
      sch = sch.withFirstFrameOdd(firstFrameSfn.getAsInt() % 2 == 1);
      paritySure = true;
    }
  }

  private Measurement measurement(BeaconView view, Window residual, Window original) {
    IntPredicate inSlotK = i -> !Tdd384Beacon.inSecondSlot(view.bursts().get(i));
    return new Measurement(
        beacon.clock(),
        view.fit(),
        view.fit().strongestPower(inSlotK),
        view.totalPower(original, beacon.clock(), inSlotK),
        List.of(view.replica(residual), schReplica(residual, view.bursts(), view.fit())));
  }

  private Replica schReplica(Window window, List<BeaconBurst> bursts, ChannelFit fit) {
    Replica replica = new Replica(window, fit);
    for (int i = 0; i < bursts.size(); i++) {
      BeaconBurst burst = bursts.get(i);
      IqBuffer chips =
          sch.inSlot(Tdd384Beacon.inSecondSlot(burst)).word(Tdd384Beacon.frameOf(burst)).chips();
      replica.add(chips, burst.startChip() + sch.tOffsetChips(), i);
    }
    return replica;
  }
}
