package utra.rx.measure.tdd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.BufferPool;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.front.InputClock;
import utra.rx.measure.modulation.ModulationAccuracy;

/**
 * Tells which slots count. A burst that was measured does, and so does a slot in use that has power
 * but no burst that can be told. A slot that is idle, silent, cut by a silence or near dropped
 * samples does not.
 *
 * <p>A doubtful slot waits: only later ones show that its place is in use, or that samples were
 * dropped before it.
 */
final class BurstLog {
  private static final double WAIT_SECONDS = 0.025;

  /** A slot stays in use for so many frames after its latest burst. A beacon's always does. */
  private static final int FRAMES_IN_USE = 16;

  /** Silence has less than this share of a burst's power, or is no more than its noise. */
  private static final double SILENT_SHARE = 0.01;

  private static final double OVER_NOISE = 4;

  /** In much noise, a whole slot is still silent under this share, and a few chips under that. */
  private static final double MOST_SILENT_SLOT = 0.5;

  private static final double MOST_SILENT_EDGE = 0.1;

  /** The noise is the least error of the latest bursts, so that a bad one does not raise it. */
  private static final double NOISE_GROWTH = 1.1;

  /** With an EVM of 5 % or less, a burst holds no dropped samples and has no need to wait. */
  private static final double PLAINLY_GOOD = 0.0025;

  /** The least error that leaves a burst undecided. */
  private static final double UNDECIDED_ERROR = 0.1;

  /** Noise alone never raises a burst's error this far over that of its neighbours. */
  private static final double OVER_NEIGHBOURS = 1.3;

  private final ExpectedSlots slots;
  private final SlotGrid grid;
  private final InputClock clock;
  private final ModulationTally tally;
  private final BurstGaps silences;
  private final double fromSeconds;
  private final Deque<SlotOutcome> waiting = new ArrayDeque<>();
  private final Map<Integer, Use> uses = new HashMap<>();
  private @Nullable MeasuredBurst latest;

  /** Of one place in the frame. */
  private static final class Use {
    private long latest;
    private double power;
    private double noise = Double.POSITIVE_INFINITY;
    private boolean lackedHead;
    private boolean lackedTail;

    double silentUnder(double burstPower, double mostShare) {
      return Math.min(
          mostShare * burstPower, Math.max(SILENT_SHARE * burstPower, OVER_NOISE * noise));
    }
  }

  BurstLog(ExpectedSlots slots, ModulationTally tally, InputClock clock, double fromSeconds) {
    this.slots = slots;
    this.tally = tally;
    this.clock = clock;
    this.fromSeconds = fromSeconds;
    grid = slots.rules.grid();
    double frameSeconds = grid.frameChips() / grid.frame().chipRateHz();
    silences =
        new BurstGaps(
            clock,
            fromSeconds,
            slots.layout.cell().downlink() ? 1.1 * frameSeconds : Double.POSITIVE_INFINITY);
  }

  boolean isInUse(long number) {
    Use use = uses.get(grid.placeInFrame(number));
    return use != null
        && (slots.isBeaconSlot(number)
            || number - use.latest <= (long) FRAMES_IN_USE * grid.slotsPerFrame());
  }

  /** Whether it is too early to know which slots are in use. */
  boolean isYoung(double seconds) {
    return seconds < fromSeconds + WAIT_SECONDS;
  }

  void add(SlotOutcome slot) {
    if (slot.hasMidamble()) {
      Use use = uses.computeIfAbsent(grid.placeInFrame(slot.number()), place -> new Use());
      use.latest = slot.number();
      use.power = slot.power();
      double error = slot.burst().map(MeasuredBurst::equalisedRatio).orElse(1.0);
      use.noise = Math.min(NOISE_GROWTH * use.noise, error * slot.power() + Float.MIN_NORMAL);
    }
    waiting.add(slot);
    release(slot.toSeconds() - WAIT_SECONDS);
  }

  /** No more slots will come. */
  void flush() {
    release(Double.POSITIVE_INFINITY);
  }

  List<String> warnings(String cell) {
    return silences.warnings(cell);
  }

  private void release(double beforeSeconds) {
    while (!waiting.isEmpty()
        && (waiting.peek().toSeconds() < beforeSeconds || isPlainlyGood(waiting.peek()))) {
      SlotOutcome slot = waiting.remove();
      if (isInUse(slot.number()) && clock.isUnbroken(slot.fromSeconds(), slot.toSeconds())) {
        settle(slot, Objects.requireNonNull(uses.get(grid.placeInFrame(slot.number()))));
      }
    }
  }

  private static boolean isPlainlyGood(SlotOutcome slot) {
    return slot.burst().filter(burst -> burst.equalisedRatio() < PLAINLY_GOOD).isPresent();
  }

  private void settle(SlotOutcome slot, Use use) {
    double power = slot.hasMidamble() ? slot.power() : use.power;
    if (slot.power() < use.silentUnder(power, MOST_SILENT_SLOT)) {
      if (slots.isBeaconSlot(slot.number())) {
        silences.miss(slot);
      }
    } else if (isCut(slot, use, use.silentUnder(power, MOST_SILENT_EDGE))) {
      silences.miss(slot);
    } else {
      silences.hear(slot);
      use.latest = Math.max(use.latest, slot.number());
      if (!meetsAnEcho(slot)) {
        BufferPool.runStep(() -> tally.add(slot, slots.at(slot.number()).uplink()));
      }
      latest = slot.burst().orElse(latest);
    }
  }

  /**
   * No one channel fits the burst in which an echo begins or ends. So it may have as much error as
   * that echo gives its neighbour.
   */
  private boolean meetsAnEcho(SlotOutcome slot) {
    MeasuredBurst before = latest;
    MeasuredBurst after =
        waiting.stream().flatMap(one -> one.burst().stream()).findFirst().orElse(null);
    if (before == null || after == null || before.linear() == after.linear()) {
      return false;
    }
    MeasuredBurst echoed = before.linear() ? before : after;
    double most = ModulationAccuracy.errorRatio(echoed.aligned().chips(), echoed.ideal());
    double error = slot.burst().map(MeasuredBurst::equalisedRatio).orElse(UNDECIDED_ERROR);
    return error < most
        && error > OVER_NEIGHBOURS * Math.max(before.equalisedRatio(), after.equalisedRatio());
  }

  /** A burst that lacks the same end as the one before in its slot is not cut, but badly ramped. */
  private static boolean isCut(SlotOutcome slot, Use use, double silentPower) {
    boolean lacksHead = slot.ends().headPower() < silentPower;
    boolean lacksTail = slot.ends().tailPower() < silentPower;
    boolean cut = (lacksHead && !use.lackedHead) || (lacksTail && !use.lackedTail);
    use.lackedHead = lacksHead;
    use.lackedTail = lacksTail;
    return cut;
  }
}
