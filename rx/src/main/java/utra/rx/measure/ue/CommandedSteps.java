package utra.rx.measure.ue;

import java.util.DoubleSummaryStatistics;

/**
 * Steps of power whose commands are not known. A link has one size of step, so the size that most
 * steps are nearest to is taken. A step may also be none, or be cut short by the UE's greatest or
 * least power, so a small one counts only where the next goes on.
 */
final class CommandedSteps {
  /** Up to here a change may be no step at all. */
  private static final double NO_STEP_DB = 0.5;

  private final long[] bySize;
  private final DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
  private Extreme largest = Extreme.NONE;
  private Extreme smallest = Extreme.NONE;

  /** The latest change, along {@link #direction}, if it should have been a whole step. */
  private Extreme suspect = Extreme.NONE;

  private double direction;
  private int stepsInARow;

  /** A whole number of dB up to this may be commanded. */
  CommandedSteps(int largestDb) {
    bySize = new long[largestDb + 1];
  }

  void add(double seconds, double stepDb) {
    Extreme size = new Extreme(Math.abs(stepDb), seconds);
    largest = largest.max(size);
    if (size.value() <= NO_STEP_DB) {
      // A UE that has just stepped twice is told to step every time, and is never told to hold.
      suspect = stepsInARow >= 2 ? new Extreme(direction * stepDb, seconds) : Extreme.NONE;
      stepsInARow = 0;
      return;
    }
    bySize[(int) Math.min(bySize.length - 1, Math.round(size.value()))]++;
    sizes.accept(size.value());
    if (stepDb * direction > 0) {
      smallest = smallest.min(suspect);
    }
    suspect = size;
    direction = Math.signum(stepDb);
    stepsInARow++;
  }

  /** The next step does not follow the last. */
  void interrupt() {
    suspect = Extreme.NONE;
    stepsInARow = 0;
  }

  /** Of the changes that were steps, without their sign. */
  DoubleSummaryStatistics sizes() {
    return sizes;
  }

  /** Zero if the power is steady. Of sizes that tie, the smaller may be steps that were cut. */
  int commandedDb() {
    int commonest = 0;
    for (int db = 1; db < bySize.length; db++) {
      commonest = bySize[db] >= Math.max(1, bySize[commonest]) ? db : commonest;
    }
    return commonest;
  }

  /** Whether most steps have the size that is taken as commanded. */
  boolean mostAgree() {
    return 2 * bySize[commandedDb()] > sizes.getCount();
  }

  /** Not present before the first change. */
  Extreme worstErrorDb() {
    return largest.less(commandedDb()).furthest(smallest.less(commandedDb()));
  }
}
