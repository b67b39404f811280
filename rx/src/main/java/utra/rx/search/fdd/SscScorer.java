package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.rx.search.SchCorrelator.MOST_CLOCKS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.code.SyncCodes;
import utra.core.fdd.Fdd;
import utra.core.fdd.SscAllocation;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Rows;
import utra.rx.search.SchCorrelator;
import utra.rx.search.TopList;

/** Step 2: scores every code group and frame timing at a PSC candidate. */
final class SscScorer {
  /** Every code group, and in it every slot at which a frame may start. */
  static final int HYPOTHESES = SscAllocation.CODE_GROUPS * SLOTS_PER_FRAME;

  private static final double FLANK_CHIPS = 2;

  /** Each slot of the frame has sums of its own, so two cores can take every other one. */
  private static final int SHARES = 2;

  private final Cores<SchCorrelator> correlators = new Cores<>(SchCorrelator::new);

  /** By slot and SSC, a row over the clocks. */
  private final float[][][] energies =
      Buffers.JOB.rows(SLOTS_PER_FRAME, SyncCodes.SSC_COUNT, MOST_CLOCKS);

  private final float[] sums = new float[MOST_CLOCKS];

  /** A code group, and a clock with the start of a frame at chip 0. */
  record GroupCandidate(CellClock clock, int codeGroup) {
    /** The hypothesis of most energy, with slots counted from chip 0 of the clock. */
    static TopList.Scored<GroupCandidate> best(float[] energies, CellClock clock, double terms) {
      int best = 0;
      for (int i = 1; i < HYPOTHESES; i++) {
        best = energies[i] > energies[best] ? i : best;
      }
      return new TopList.Scored<>(of(best, clock), energies[best] / terms);
    }

    private static GroupCandidate of(int hypothesis, CellClock clock) {
      CellClock frame = clock.delayed(hypothesis % SLOTS_PER_FRAME * CHIPS_PER_SLOT);
      return new GroupCandidate(frame, hypothesis / SLOTS_PER_FRAME);
    }

    /** Whether it is the same peak, seen from the next timing or tuning. */
    boolean isFlankOf(GroupCandidate peak, Window window) {
      double apartChips = clock.chipAt(window.middle()) - peak.clock.chipAt(window.middle());
      return codeGroup == peak.codeGroup
          && Math.abs(Math.IEEEremainder(apartChips, Fdd.CHIPS_PER_FRAME)) <= FLANK_CHIPS;
    }
  }

  /** The best hypothesis of each clock at which one scores over {@code least}, a mean of slots. */
  List<TopList.Scored<GroupCandidate>> score(
      FilteredWindow filtered, List<CellClock> clocks, int slots, double least) {
    int count = clocks.size();
    sumEnergies(filtered, clocks);
    float floor = (float) (2 * slots * least);
    float[] most = new float[count];
    int[] best = new int[count];
    for (int hypothesis = 0; hypothesis < HYPOTHESES; hypothesis++) {
      sumSlots(hypothesis, count);
      int at = -1;
      while ((at = Rows.nextAbove(sums, at + 1, count, floor)) < count) {
        if (sums[at] > most[at]) {
          most[at] = sums[at];
          best[at] = hypothesis;
        }
      }
    }
    List<TopList.Scored<GroupCandidate>> scored = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (most[i] > 0) {
        scored.add(
            new TopList.Scored<>(GroupCandidate.of(best[i], clocks.get(i)), most[i] / 2.0 / slots));
      }
    }
    return scored;
  }

  /** Each group's score at its best frame timing. */
  float[] groupScores(FilteredWindow filtered, CellClock clock, int slots) {
    sumEnergies(filtered, List.of(clock));
    float[] scores = new float[SscAllocation.CODE_GROUPS];
    for (int i = 0; i < HYPOTHESES; i++) {
      sumSlots(i, 1);
      scores[i / SLOTS_PER_FRAME] = Math.max(scores[i / SLOTS_PER_FRAME], sums[0] / 2 / slots);
    }
    return scores;
  }

  private void sumSlots(int hypothesis, int count) {
    Arrays.fill(sums, 0);
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot += 3) {
      Rows.addThree(
          sums,
          sent(hypothesis, slot),
          sent(hypothesis, slot + 1),
          sent(hypothesis, slot + 2),
          count);
    }
  }

  private float[] sent(int hypothesis, int slot) {
    int code = SscAllocation.code(hypothesis / SLOTS_PER_FRAME, slot);
    return energies[(hypothesis + slot) % SLOTS_PER_FRAME][code];
  }

  /**
   * The PSC and the slot's SSC have the same sign (TS 25.211 5.3.3.5), so they add coherently.
   * Noise gives their sum a power of 2.
   */
  private void sumEnergies(FilteredWindow filtered, List<CellClock> clocks) {
    correlators.forEach(SHARES, 1, (own, share) -> sumEnergies(own, filtered, clocks, share));
  }

  private void sumEnergies(
      SchCorrelator correlator, FilteredWindow filtered, List<CellClock> clocks, int share) {
    for (int inFrame = share; inFrame < SLOTS_PER_FRAME; inFrame += SHARES) {
      for (float[] ofCode : energies[inFrame]) {
        Arrays.fill(ofCode, 0, clocks.size(), 0);
      }
    }
    SchCorrelator.Trains trains = correlator.trains(filtered, clocks, CHIPS_PER_SLOT);
    for (long slot = trains.firstPeriod(); slot <= trains.lastPeriod(); slot++) {
      int inFrame = Math.floorMod(slot, SLOTS_PER_FRAME);
      if (inFrame % SHARES == share) {
        trains.correlate(slot);
        addEnergies(correlator, energies[inFrame], clocks.size());
      }
    }
  }

  private static void addEnergies(SchCorrelator correlator, float[][] ofSlot, int count) {
    for (int code = 0; code < ofSlot.length; code++) {
      IqBuffer both = correlator.ssc(code);
      Rows.add(both.re, correlator.psc().re, count);
      Rows.add(both.im, correlator.psc().im, count);
      Rows.addProducts(ofSlot[code], both.re, both.re, both.im, both.im, count);
    }
  }
}
