package utra.rx.measure.modulation;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.rx.front.InputClock;

/**
 * A carrier's frequency in each slot, in bounded memory: its mean, and where it is furthest off.
 *
 * <p>The limit holds for each slot, but a slot's fit has noise. So runs of 1, 2, 4 and more slots
 * compete by what is left of their error once that noise is allowed for. A large error then shows
 * in one slot, and a small one in as many as it takes.
 *
 * <p>A fit over N chips and T seconds scatters by sqrt(6) EVM / (2 pi T sqrt(N)). At the EVM's
 * limit that is about 2 Hz, while 1 dB of the frequency's limit is only 4.4 Hz at 800 MHz.
 */
public final class SlotFrequencies {
  /** One in 1e9, and a minute has up to 180,000 runs. */
  private static final double SIGMAS = 6;

  /** The longest has 256 slots. */
  private static final int RUN_LENGTHS = 9;

  /** Runs that differ by less are as bad as each other, however clean the signal. */
  private static final double ALIKE_HZ = 1;

  private final InputClock clock;
  private final Run[] open = new Run[RUN_LENGTHS];
  private final Extreme highest = new Extreme(1);
  private final Extreme lowest = new Extreme(-1);
  private Run all = Run.EMPTY;

  /** Slots on end, and when in the input they start. */
  public record Run(double inputSeconds, long slots, double sumHz, double sumOfVariancesHz2) {
    private static final Run EMPTY = new Run(0, 0, 0, 0);

    public double hz() {
      return sumHz / (double) slots;
    }

    /** The most that noise may have added to {@link #hz}. */
    public double doubtHz() {
      return SIGMAS * Math.sqrt(sumOfVariancesHz2) / (double) slots;
    }

    private Run plus(double seconds, SlotFrequency slot) {
      return new Run(
          slots == 0 ? seconds : inputSeconds,
          slots + 1,
          sumHz + slot.hz(),
          sumOfVariancesHz2 + slot.varianceHz2());
    }
  }

  /** The run that surely lies furthest to one side. */
  private static final class Extreme {
    private final int side;
    private @Nullable Run furthest;

    /** Of the first run that may have been as far off, which tells when a lasting fault began. */
    private double sinceSeconds;

    private double sinceReachHz = Double.NEGATIVE_INFINITY;

    Extreme(int side) {
      this.side = side;
    }

    void offer(Run run) {
      if (furthest == null || sureHz(run) > sureHz(furthest)) {
        furthest = run;
        if (sureHz(run) > sinceReachHz) {
          sinceSeconds = run.inputSeconds;
          sinceReachHz = side * run.hz() + run.doubtHz() + ALIKE_HZ;
        }
      }
    }

    Run orElse(Run all) {
      Run run = furthest == null || sureHz(all) > sureHz(furthest) ? all : furthest;
      return new Run(sinceSeconds, run.slots, run.sumHz, run.sumOfVariancesHz2);
    }

    private double sureHz(Run run) {
      return side * run.hz() - run.doubtHz();
    }
  }

  public SlotFrequencies(InputClock clock) {
    this.clock = clock;
    Arrays.fill(open, Run.EMPTY);
  }

  /** The time is the true one of the slot's start. */
  public void add(double seconds, SlotFrequency slot) {
    if (!Double.isFinite(slot.hz() + slot.varianceHz2())) {
      return;
    }
    double inputSeconds = clock.inputSeconds(seconds);
    all = all.plus(inputSeconds, slot);
    for (int doublings = 0; doublings < RUN_LENGTHS; doublings++) {
      Run run = open[doublings].plus(inputSeconds, slot);
      boolean isFull = run.slots == 1L << doublings;
      if (isFull) {
        highest.offer(run);
        lowest.offer(run);
      }
      open[doublings] = isFull ? Run.EMPTY : run;
    }
  }

  /** Empty if it has no slot. */
  public Optional<SlotFrequencies> ifAny() {
    return Optional.of(this).filter(any -> all.slots > 0);
  }

  public Run all() {
    return all;
  }

  public Run worst(double nominalHz) {
    Run high = highest.orElse(all);
    Run low = lowest.orElse(all);
    return high.hz() - high.doubtHz() - nominalHz >= nominalHz - low.hz() - low.doubtHz()
        ? high
        : low;
  }
}
