package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.List;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.search.Rows;

/** Scores for the two cell parameters of a pair, to be summed under each schedule of the pair. */
final class ScheduleSums {
  /** The sub-frames after which a cycling cell's codes repeat. */
  static final int CYCLE = SyncDl.PATTERN_SUB_FRAMES;

  private final float[][][] scores;
  private final float[] sum;

  ScheduleSums(int places) {
    scores = new float[2][CYCLE][places];
    sum = new float[places];
  }

  /** Two fixed ones, and four that cycle. */
  static List<BeaconSchedule> schedules(int pair) {
    List<BeaconSchedule> all = new ArrayList<>(Ts0Beacon.schedules(pair / 2));
    all.removeIf(schedule -> schedule.first().value() / 2 != pair);
    return all;
  }

  /** To be filled: the scores of a parameter in every fourth sub-frame, from {@code subFrame}. */
  float[] of(CellParameter parameter, int subFrame) {
    return scores[parameter.value() % 2][subFrame];
  }

  /** It holds until the next call. */
  float[] under(BeaconSchedule schedule) {
    System.arraycopy(sent(schedule, 0), 0, sum, 0, sum.length);
    Rows.addThree(sum, sent(schedule, 1), sent(schedule, 2), sent(schedule, 3), sum.length);
    return sum;
  }

  private float[] sent(BeaconSchedule schedule, int subFrame) {
    return of(schedule.parameterAt((long) subFrame * SubFrame.CHIPS), subFrame);
  }
}
