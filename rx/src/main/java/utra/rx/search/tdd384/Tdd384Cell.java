package utra.rx.search.tdd384;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.coding.Bch;
import utra.core.coding.CodingChain;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.PhysicalLayout;
import utra.core.plan.Origin;
import utra.core.tdd384.EditionRules;
import utra.core.tdd384.Tdd384;
import utra.core.traffic.Cctrch;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.Replica;
import utra.rx.decode.tdd.TddBchReader;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd.MidambleLoad;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/** A confirmed cell: measures it on its beacon, reads its SFN, and cancels beacon and SCH. */
final class Tdd384Cell extends HeldCell {
  private static final int BURST_BITS = 2 * Tdd384.BURST_TYPE_1.symbols(16);
  private static final PhysicalLayout PCCPCH =
      new PhysicalLayout.Tdd(
          List.of(List.of(new PhysicalCapacity(0, 16, 1, BURST_BITS))),
          PhysicalLayout.Direction.DOWNLINK,
          0.9,
          PhysicalLayout.Interleaving.BY_FRAME);
  private static final CodingChain BCH =
      Cctrch.of(List.of(Bch.transportChannel()), PCCPCH, Origin.BUILT_IN).chain();

  private static final int SAME_PLACE_CHIPS = 64;

  private final SchVerdict verdict;
  private final SchHypothesis assumed;
  private final boolean statesFormat;
  private final BeaconLock beacon;

  /** For each of the two slots, with an even SFN and with an odd one. */
  private final IqBuffer[] schChips = new IqBuffer[4];

  /** Of the verdict. Each dwell asks for them many times. */
  private final boolean lacksSync;

  private final boolean schTellsParity;

  /**
   * @param train the slot that the verdict is about
   * @param assumed the best guess, also of what the verdict does not tell
   * @param statesFormat whether that guess of edition and case is reported
   */
  Tdd384Cell(
      Carrier carrier,
      BeaconLock train,
      SchVerdict verdict,
      SchHypothesis assumed,
      boolean statesFormat) {
    super(carrier);
    this.statesFormat = statesFormat;
    this.verdict = verdict;
    lacksSync = !verdict.isLikely();
    schTellsParity = verdict.tellsTheParity();
    this.assumed = assumed;
    CellClock clock = train.clock();
    beacon =
        new BeaconLock(
            lacksSync()
                ? Tdd384Beacon.format()
                : Tdd384Beacon.format(EditionRules.of(assumed.edition())),
            Tdd384Beacon.schedule(train.schedule().first(), assumed.schCase()),
            assumed.secondSlot() ? clock.delayed(-Tdd384Beacon.SECOND_SLOT_CHIPS) : clock);
  }

  /** Where one frame has shown a single burst, the other beacon slot gives the clock its rate. */
  void acquire(Window window, double maxDrift) {
    beacon.acquire(window, maxDrift);
  }

  /** One good block settles the parity, since the clock counts the frames from then on. */
  SchHypothesis sch() {
    return assumed.withFirstFrameOdd(bch().firstFrameOdd().orElse(assumed.firstFrameOdd()));
  }

  @Override
  public boolean lacksSync() {
    return lacksSync;
  }

  @Override
  public CellIdentity identity() {
    SchHypothesis sch = sch();
    int cell = beacon.schedule().first().value() ^ (sch.firstFrameOdd() ? 1 : 0);
    return new CellIdentity(
        Mode.TDD384,
        cell,
        isParitySure() ? OptionalInt.empty() : OptionalInt.of(cell ^ 1),
        sch.codeGroup(),
        Optional.of(sch.firstFrameOdd()),
        statesFormat ? Optional.of(sch.format()) : Optional.empty());
  }

  /** A cell has the midambles of its pair's other too, in slot k and perhaps in slot k+8. */
  @Override
  public boolean mayBeResidueOf(Detection other) {
    if (!(other.cell() instanceof Tdd384Cell twin)
        || twin.identity().cell() / 2 != identity().cell() / 2) {
      return false;
    }
    double chip = other.measurement().clock().chipAt(beacon.clock().origin());
    return !verdict.provesATwin()
        || IntStream.of(-1, 0, 1)
            .mapToDouble(slots -> chip + slots * Tdd384Beacon.SECOND_SLOT_CHIPS)
            .map(apart -> Math.IEEEremainder(apart, Tdd384.CHIPS_PER_FRAME))
            .anyMatch(apart -> Math.abs(apart) < SAME_PLACE_CHIPS);
  }

  @Override
  public Optional<InWindow> lock(Window residual, Window original) {
    List<BeaconBurst> bursts = beacon.bursts(residual);
    return beacon
        .refit(residual, bursts)
        .map(rough -> schReplica(residual, bursts, rough))
        .flatMap(
            sch ->
                sch.without(() -> beacon.update(residual))
                    .map(view -> new Seen(this, view, sch, residual, original)));
  }

  /** The cell's own SCH disturbs the midamble or the data under it, so they are read without it. */
  private record Seen(
      Tdd384Cell cell, BeaconView view, Replica sch, Window residual, Window original)
      implements InWindow {
    @Override
    public Fix fix() {
      return new Fix(cell.beacon.clock(), view.fit());
    }

    @Override
    public OptionalDouble load() {
      return MidambleLoad.of(
          residual,
          cell.beacon.format(),
          view,
          i -> !Tdd384Beacon.inSecondSlot(view.bursts().get(i)));
    }

    @Override
    public void readBch(Consumer<BchLog.Block> good) {
      Optional<Boolean> odd =
          cell.isParitySure() ? Optional.of(cell.sch().firstFrameOdd()) : Optional.empty();
      List<Edition> editions =
          cell.verdict.tellsTheFormat()
              ? List.of(cell.assumed.edition())
              : List.of(Edition.values());
      editions.stream()
          .map(edition -> blocks(EditionRules.of(edition), odd))
          .filter(blocks -> !blocks.isEmpty())
          .findFirst()
          .ifPresent(blocks -> blocks.forEach(good));
    }

    private List<BchLog.Block> blocks(EditionRules rules, Optional<Boolean> odd) {
      BeaconLock lock =
          new BeaconLock(Tdd384Beacon.format(rules), cell.beacon.schedule(), cell.beacon.clock());
      return new TddBchReader(lock, BCH, rules::multiplierTurns)
          .read(view, () -> sch.without(() -> lock.secondAntenna(residual, view)), 0, odd);
    }

    /**
     * The bursts of slot k; or of slot k+8, which has the same power, if the window has no other.
     */
    private IntPredicate measured() {
      boolean second = view.bursts().stream().allMatch(Tdd384Beacon::inSecondSlot);
      return i -> Tdd384Beacon.inSecondSlot(view.bursts().get(i)) == second;
    }

    @Override
    public Measurement measure() {
      CellClock clock = cell.beacon.clock();
      return new Measurement(
          clock,
          view.fit(),
          view.fit().strongestPower(measured()),
          view.totalPower(original, clock, measured()),
          List.of(view.replica(residual), cell.schReplica(residual, view.bursts(), view.fit())));
    }
  }

  @Override
  public Optional<Signature> signature() {
    return Optional.of(beacon.signature(this::schPart, retimed -> new Tdd384Cell(this, retimed)));
  }

  private Optional<Signature.Part> schPart(BeaconBurst burst) {
    if (lacksSync()) {
      return Optional.empty();
    }
    SchHypothesis sch = sch();
    IqBuffer chips = schChips(sch, burst);
    return Optional.of(new Signature.Part((int) burst.startChip() + sch.tOffsetChips(), chips));
  }

  private Tdd384Cell(Tdd384Cell same, BeaconLock retimed) {
    super(same.carrier());
    verdict = same.verdict;
    lacksSync = same.lacksSync;
    schTellsParity = same.schTellsParity;
    assumed = same.assumed;
    statesFormat = same.statesFormat;
    beacon = retimed;
  }

  private IqBuffer schChips(SchHypothesis sch, BeaconBurst burst) {
    boolean second = Tdd384Beacon.inSecondSlot(burst);
    long frame = Tdd384Beacon.frameOf(burst);
    int index = (second ? 2 : 0) + (int) ((frame + (sch.firstFrameOdd() ? 1 : 0)) & 1);
    if (schChips[index] == null) {
      schChips[index] = sch.inSlot(second).word(frame).chips();
    }
    return schChips[index];
  }

  private boolean isParitySure() {
    return schTellsParity || bch().firstFrameSfn().isPresent();
  }

  private Replica schReplica(Window window, List<BeaconBurst> bursts, ChannelFit fit) {
    SchHypothesis sch = sch();
    Replica replica = new Replica(window, fit);
    for (int i = 0; i < bursts.size() && !lacksSync(); i++) {
      BeaconBurst burst = bursts.get(i);
      IqBuffer chips = schChips(sch, burst);
      replica.add(chips, burst.startChip() + sch.tOffsetChips(), i);
    }
    return replica;
  }
}
