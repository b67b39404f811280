package utra.rx.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.Replica;
import utra.rx.front.Window;
import utra.rx.search.CellIdentity;
import utra.rx.search.HeldCell;
import utra.rx.search.Measurement;
import utra.rx.tdd.BeaconBurst;

/** A confirmed cell: measures it on its beacon, and cancels beacon and SCH. */
final class Tdd384Cell implements HeldCell {
  private static final double SURE_LOG_ODDS = Math.log(999);

  private final SchHypothesis sch;
  private final CellIdentity identity;
  private final Beacon beacon;
  private final Kernels kernels;
  private final ChipSampler sampler;

  /** Chip 0 of the clock starts the slot that the verdict is about. */
  Tdd384Cell(CellClock clock, CellParameter inFrameZero, SchVerdict verdict, Kernels kernels) {
    this.kernels = kernels;
    sch = verdict.best();
    int cell = inFrameZero.value() ^ (sch.firstFrameOdd() ? 1 : 0);
    identity =
        new CellIdentity(
            Mode.TDD384,
            cell,
            verdict.parityLogOdds() < SURE_LOG_ODDS
                ? OptionalInt.of(cell ^ 1)
                : OptionalInt.empty(),
            sch.codeGroup(),
            Optional.of(sch.edition()),
            OptionalInt.of(sch.schCase()),
            Optional.of(sch.firstFrameOdd()));
    CellClock atSlotK = sch.secondSlot() ? clock.delayed(-Beacon.SECOND_SLOT_CHIPS) : clock;
    beacon = new Beacon(atSlotK, inFrameZero, sch.schCase() == 2, kernels);
    sampler = new ChipSampler(kernels);
  }

  @Override
  public CellIdentity identity() {
    return identity;
  }

  @Override
  public void track(Window window) {
    beacon.update(window);
  }

  @Override
  public Optional<Measurement> measure(Window residual, Window original) {
    return beacon
        .update(residual)
        .flatMap(rough -> updateWithoutSch(residual, rough))
        .map(view -> measurement(view, residual, original));
  }

  @Override
  public boolean gainsFromCancelling() {
    return true;
  }

  /** The cell's own SCH disturbs the midamble or the data under it. */
  private Optional<Beacon.View> updateWithoutSch(Window residual, Beacon.View rough) {
    Replica replica = schReplica(residual, rough);
    replica.takeOut();
    Optional<Beacon.View> view = beacon.update(residual);
    replica.putBack();
    return view;
  }

  private Measurement measurement(Beacon.View view, Window residual, Window original) {
    List<BeaconBurst> bursts = view.bursts();
    return new Measurement(
        beacon.clock(),
        view.fit(),
        view.fit().strongestPower(i -> !Beacon.inSecondSlot(bursts.get(i))),
        powerInSlotK(original, view),
        List.of(view.replica(residual, kernels), schReplica(residual, view)));
  }

  /** Over the chips of the P-CCPCH's bursts that lie in the window. */
  private double powerInSlotK(Window window, Beacon.View view) {
    CellClock clock = beacon.clock();
    IqBuffer chips = new IqBuffer(BURST_TYPE_1.activeChips());
    double energy = 0;
    long count = 0;
    for (int i = 0; i < view.bursts().size(); i++) {
      BeaconBurst burst = view.bursts().get(i);
      if (!Beacon.inSecondSlot(burst) && view.fit().isOn(i)) {
        long from = Math.max(burst.startChip(), Math.round(clock.chipAt((double) window.start())));
        long to =
            Math.min(
                burst.startChip() + chips.length(), (long) clock.chipAt((double) window.end()));
        int inside = (int) (to - from);
        sampler.sample(window, clock, (double) from, inside, chips);
        energy += sampler.meanPower(chips, inside) * inside;
        count += inside;
      }
    }
    return energy / Math.max(count, 1);
  }

  private Replica schReplica(Window window, Beacon.View view) {
    Replica replica = new Replica(window, view.fit(), kernels);
    for (int i = 0; i < view.bursts().size(); i++) {
      BeaconBurst burst = view.bursts().get(i);
      IqBuffer chips = sch.inSlot(Beacon.inSecondSlot(burst)).word(Beacon.frameOf(burst)).chips();
      replica.add(chips, burst.startChip() + sch.tOffsetChips(), i);
    }
    return replica;
  }
}
