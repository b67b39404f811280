package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Arrays;
import utra.core.code.SyncCodes;
import utra.core.fdd.Fdd;
import utra.core.fdd.SscAllocation;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;
import utra.rx.search.FilteredWindow;
import utra.rx.search.SchCorrelator;
import utra.rx.search.TopList;

/** Step 2: scores every code group and frame timing at a PSC candidate. */
final class SscScorer {
  /** Every code group, and in it every slot at which a frame may start. */
  static final int HYPOTHESES = SscAllocation.CODE_GROUPS * SLOTS_PER_FRAME;

  private static final double FLANK_CHIPS = 2;

  private final SchCorrelator correlator = new SchCorrelator();
  private final float[][] energies = new float[SLOTS_PER_FRAME][SyncCodes.SSC_COUNT];

  /** A code group, and a clock with the start of a frame at chip 0. */
  record GroupCandidate(CellClock clock, int codeGroup) {
    /** The hypothesis of most energy, with slots counted from chip 0 of the clock. */
    static TopList.Scored<GroupCandidate> best(float[] energies, CellClock clock, double terms) {
      int best = 0;
      for (int i = 1; i < HYPOTHESES; i++) {
        best = energies[i] > energies[best] ? i : best;
      }
      CellClock frame = clock.delayed(best % SLOTS_PER_FRAME * CHIPS_PER_SLOT);
      return new TopList.Scored<>(
          new GroupCandidate(frame, best / SLOTS_PER_FRAME), energies[best] / terms);
    }

    /** Whether it is the same peak, seen from the next timing or tuning. */
    boolean isFlankOf(GroupCandidate peak, Window window) {
      double apartChips = clock.chipAt(window.middle()) - peak.clock.chipAt(window.middle());
      return codeGroup == peak.codeGroup
          && Math.abs(Math.IEEEremainder(apartChips, Fdd.CHIPS_PER_FRAME)) <= FLANK_CHIPS;
    }
  }

  /** The candidate's best hypothesis, as a mean over {@code slots}. */
  TopList.Scored<GroupCandidate> score(FilteredWindow filtered, CellClock clock, int slots) {
    return GroupCandidate.best(hypotheses(filtered, clock), clock, slots);
  }

  /** Each group's score at its best frame timing. */
  float[] groupScores(FilteredWindow filtered, CellClock clock, int slots) {
    float[] hypotheses = hypotheses(filtered, clock);
    float[] scores = new float[SscAllocation.CODE_GROUPS];
    for (int i = 0; i < HYPOTHESES; i++) {
      scores[i / SLOTS_PER_FRAME] = Math.max(scores[i / SLOTS_PER_FRAME], hypotheses[i] / slots);
    }
    return scores;
  }

  private float[] hypotheses(FilteredWindow filtered, CellClock clock) {
    sumEnergies(filtered, clock);
    float[] sums = new float[HYPOTHESES];
    for (int i = 0; i < HYPOTHESES; i++) {
      for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
        sums[i] +=
            energies[(i + slot) % SLOTS_PER_FRAME][SscAllocation.code(i / SLOTS_PER_FRAME, slot)];
      }
    }
    return sums;
  }

  /** The PSC and the slot's SSC have the same sign (TS 25.211 5.3.3.5), so they add coherently. */
  private void sumEnergies(FilteredWindow filtered, CellClock clock) {
    for (float[] ofSlot : energies) {
      Arrays.fill(ofSlot, 0);
    }
    long last = clock.lastPeriod(filtered.window(), 0, SyncCodes.LENGTH_CHIPS, CHIPS_PER_SLOT);
    for (long slot = clock.firstPeriod(filtered.window(), 0, CHIPS_PER_SLOT);
        slot <= last;
        slot++) {
      correlator.correlate(filtered, clock, slot * CHIPS_PER_SLOT);
      IqBuffer ssc = correlator.ssc();
      float[] ofSlot = energies[Math.floorMod(slot, SLOTS_PER_FRAME)];
      for (int code = 0; code < ofSlot.length; code++) {
        float re = correlator.pscRe() + ssc.re[code];
        float im = correlator.pscIm() + ssc.im[code];
        ofSlot[code] += (re * re + im * im) / 2;
      }
    }
  }
}
