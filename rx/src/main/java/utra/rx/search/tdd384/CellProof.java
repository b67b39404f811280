package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;
import static utra.core.tdd384.Tdd384.CHIPS_PER_FRAME;
import static utra.core.tdd384.Tdd384.CHIPS_PER_SLOT;
import static utra.core.tdd384.Tdd384.SLOTS_PER_FRAME;
import static utra.rx.demod.tdd384.Tdd384Beacon.SECOND_SLOT_CHIPS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import utra.core.Edition;
import utra.core.tdd.CellParameter;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;
import utra.rx.search.tdd.MidambleTrial;

/**
 * Whether a midamble is a beacon's, and of which cell. Dedicated and uplink bursts have midambles
 * too, so the SCH must prove it; or else the beacon's data, with what there is of an SCH; or the
 * BCH.
 */
record CellProof(Window window, SearchSettings settings) {
  /** How many bursts that are no beacon a window may offer, if any cell's will do. */
  private static final int BURSTS_OF_ANY_CELL = 10;

  /** For the one other slot that a cell of Case 2 has. It is a hint, and makes no cell. */
  private static final double PARTNER_FALSE_ALARM = 1e-3;

  /** Only a prefilter, which spares the BCH's decoder. */
  private static final double QPSK_FALSE_ALARM = 1e-3;

  /** Under -8 dB, two frames of an SCH that is 6 dB weaker may not prove a cell. */
  private static final double FAINT_EC_IO = 0.16;

  /** How finely an SCH is looked for that lies a frame away from its only midamble. */
  private static final double DELAY_STEP_CHIPS = 0.2;

  /** One slot in every frame of the window, taken for a beacon's. */
  private record Train(BeaconLock lock, BeaconView view, SchVerdict sch) {}

  /** A slot that may be slot k. The fields are in the order in which they count. */
  private record Rival(
      Tdd384Cell cell, boolean hasSch, boolean hasBch, boolean hasSecondSlot, double power) {}

  Optional<Tdd384Cell> confirm(MidambleTrial.Candidate midamble) {
    return train(midamble.schedule(), midamble.clock())
        .filter(this::isBeacon)
        .map(train -> train.sch().provesACell() ? cellOf(train) : bestOfAllSlots(train));
  }

  /**
   * The 15 slots from this one on, each with both codes, since a frame may start at any of them.
   */
  static List<MidambleTrial.Candidate> everySlot(CellParameter parameter, CellClock clock) {
    List<MidambleTrial.Candidate> slots = new ArrayList<>();
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      for (CellParameter code : List.of(parameter, new CellParameter(parameter.value() ^ 1))) {
        slots.add(
            new MidambleTrial.Candidate(
                Tdd384Beacon.oneSlot(code), clock.delayed(slot * CHIPS_PER_SLOT)));
      }
    }
    return slots;
  }

  private boolean isBeacon(Train train) {
    if (train.sch().provesACell()) {
      return true;
    }
    BeaconData data = new BeaconData(window, train.view());
    // The data has two tries, which share the rate. In one, a hint of an SCH bears a part of it.
    double falseAlarm =
        FalseAlarm.PER_WINDOW / 2 / (settings.cell().isEmpty() ? BURSTS_OF_ANY_CELL : 1);
    boolean hinted = train.sch().isLikely();
    if (data.chance() < falseAlarm
        || (hinted && data.lenientChance() * train.sch().hintFalseAlarm() < falseAlarm)) {
      return true;
    }
    // Up to 18 blocks are tried, and each passes its CRC once in 65,536 times. So one good block
    // needs a hint of an SCH, or a second block.
    return (hinted || data.chanceOfQpsk() < QPSK_FALSE_ALARM)
        && goodBlocks(cellOf(train)) >= (hinted ? 1 : 2);
  }

  /** A dedicated channel on c16(1) with m(1) looks like a beacon, so the true one must outdo it. */
  private Tdd384Cell bestOfAllSlots(Train first) {
    List<Train> beacons = new ArrayList<>(List.of(first));
    everySlot(first.lock().schedule().first(), first.lock().clock()).stream()
        .skip(2)
        .flatMap(slot -> train(slot.schedule(), slot.clock()).stream())
        .filter(this::isBeacon)
        .forEach(beacons::add);
    if (beacons.size() == 1) {
      return cellOf(first);
    }
    return beacons.stream()
        .map(this::rival)
        .max(
            Comparator.comparing(Rival::hasSch)
                .thenComparing(Rival::hasBch)
                .thenComparing(Rival::hasSecondSlot)
                .thenComparingDouble(Rival::power))
        .orElseThrow()
        .cell();
  }

  private Rival rival(Train train) {
    Tdd384Cell cell = cellOf(train);
    return new Rival(
        cell,
        train.sch().provesACell(),
        goodBlocks(cell) > 0,
        partner(train, SECOND_SLOT_CHIPS).isPresent(),
        train.view().fit().signalPower());
  }

  private int goodBlocks(Tdd384Cell cell) {
    return cell.measure(window, window).isPresent() ? cell.bch().blocks().size() : 0;
  }

  private Tdd384Cell cellOf(Train train) {
    SchVerdict verdict = train.sch();
    SchHypothesis assumed = verdict.best();
    if (!verdict.tellsAll()) {
      Optional<Train> later = partner(train, SECOND_SLOT_CHIPS);
      ToDoubleFunction<SchHypothesis> asFirst = support(train, SECOND_SLOT_CHIPS, later);
      ToDoubleFunction<SchHypothesis> asSecond =
          support(train, -SECOND_SLOT_CHIPS, partner(train, -SECOND_SLOT_CHIPS));
      verdict =
          verdict.weighedBy(
              one ->
                  one.schCase() == 1
                      ? 0
                      : (one.secondSlot() ? asSecond : asFirst).applyAsDouble(one));
      assumed = verdict.isLikely() ? verdict.best() : withoutSch(train, later.isPresent());
    }
    int inFrameZero = train.lock().schedule().first().value();
    int known = settings.cell().orElse(-2);
    if (!verdict.tellsTheParity() && known >> 1 == inFrameZero >> 1) {
      assumed = assumed.withFirstFrameOdd(known != inFrameZero);
    }
    Tdd384Cell cell =
        new Tdd384Cell(
            window.carrier(), train.lock(), verdict, assumed, statesFormat(train, verdict));
    if (assumed.schCase() > 1 && train.view().bursts().size() == 1) {
      cell.acquire(window, settings.maxDrift());
    }
    return cell;
  }

  /**
   * From two frames on, a cell with an SCH has its likeliest edition and case. In a faint beacon a
   * hint counts as an SCH, since it can give no more.
   */
  private boolean statesFormat(Train train, SchVerdict verdict) {
    BeaconView view = train.view();
    if (verdict.tellsTheFormat() || view.bursts().size() < 2 || !verdict.isLikely()) {
      return verdict.tellsTheFormat();
    }
    double io = view.totalPower(window, view.fit().clock(), any -> true);
    return verdict.provesACell() || view.fit().signalPower() < FAINT_EC_IO * io;
  }

  /** Where nothing tells, the input is taken to start at an even SFN, as a generator's does. */
  private static SchHypothesis withoutSch(Train train, boolean hasSecondSlot) {
    long first = (long) Math.ceil((train.lock().clock().chipAt(0) - 0.5) / CHIPS_PER_FRAME);
    int group = train.lock().schedule().first().codeGroup();
    return new SchHypothesis(
        Edition.YEAR_2000, hasSecondSlot ? 2 : 1, group, (first & 1) != 0, false, 0);
  }

  /**
   * The log odds that the slot {@code chips} away gives to a case with two slots. In groups 0 and
   * 1, one burst of Case 1 is just like one of Case 2, and only this tells them apart. A beacon
   * with no SCH is a hint, since it may be a dedicated channel; a slot with none settles it.
   */
  private ToDoubleFunction<SchHypothesis> support(Train train, int chips, Optional<Train> partner) {
    if (partner.isPresent()) {
      SchVerdict there = partner.get().sch();
      return one -> SchVerdict.SURE_LOG_ODDS / 2 + there.excess(one.inSlot(!one.secondSlot()));
    }
    CellClock clock = train.lock().clock().delayed(chips);
    boolean isCut = train.lock().schedule().bursts(window, clock, BURST_TYPE_1).isEmpty();
    // Of two that tie, Case 1 is the better guess: it leaves the timing where the burst is.
    return any -> -1 - (isCut ? 0 : SchVerdict.SURE_LOG_ODDS);
  }

  /** The beacon in the same frames, {@code chips} later. */
  private Optional<Train> partner(Train train, int chips) {
    return train(train.lock().schedule(), train.lock().clock().delayed(chips))
        .filter(
            other ->
                other.sch().provesACell()
                    || new BeaconData(window, other.view()).lenientChance() < PARTNER_FALSE_ALARM);
  }

  private Optional<Train> train(BeaconSchedule schedule, CellClock clock) {
    List<BeaconBurst> bursts = schedule.bursts(window, clock, BURST_TYPE_1);
    // One burst tells nothing of the clock's rate, so whatever rate was tried is dropped.
    CellClock start = bursts.size() == 1 ? withError(clock, 0, bursts.get(0)) : clock;
    BeaconLock lock = new BeaconLock(Tdd384Beacon.format(), schedule, start);
    return lock.acquire(window, settings.maxDrift())
        .map(view -> isCutLoneBurst(view) ? overAllRates(lock, view) : train(lock, view));
  }

  private Train train(BeaconLock lock, BeaconView view) {
    List<SchHypothesis> hypotheses =
        SchHypothesis.ofGroup(lock.schedule().first().codeGroup(), settings.schCase3());
    return new Train(lock, view, SchVerdict.of(window, view, hypotheses));
  }

  private boolean isCutLoneBurst(BeaconView view) {
    CellClock clock = view.fit().clock();
    double start = (double) view.bursts().get(0).startChip();
    return view.bursts().size() == 1
        && (clock.positionOf(start + 1) < window.start()
            || clock.positionOf(start + BURST_TYPE_1.activeChips()) > window.end());
  }

  /** The SCH of a slot that the window's ends have cut may lie a frame away from its midamble. */
  private Train overAllRates(BeaconLock lock, BeaconView view) {
    BeaconBurst burst = view.bursts().get(0);
    double step = DELAY_STEP_CHIPS / CHIPS_PER_FRAME;
    long steps = Math.round(settings.maxClockError() / step);
    Train still = train(lock, view);
    return LongStream.rangeClosed(-steps, steps)
        .mapToObj(
            i ->
                train(
                    new BeaconLock(
                        lock.format(), lock.schedule(), withError(lock.clock(), i * step, burst)),
                    new BeaconView(
                        view.bursts(),
                        view.fit().on(withError(view.fit().clock(), i * step, burst)),
                        view.symbols())))
        .filter(train -> train.sch().provesACell() && energy(train) > energy(still) + 1)
        .max(Comparator.comparingDouble(CellProof::energy))
        .orElse(still);
  }

  private static double energy(Train train) {
    return train.sch().excess(train.sch().best());
  }

  /** The burst's midamble stays where it is. */
  private static CellClock withError(CellClock clock, double clockError, BeaconBurst burst) {
    double middle = burst.startChip() + BURST_TYPE_1.activeChips() / 2.0;
    return clock.drifted((1 + clockError) / (1 + clock.clockError()) - 1, middle);
  }
}
