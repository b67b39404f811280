package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.rx.search.fdd.CoherentPscScan.BINS;
import static utra.rx.search.fdd.CoherentPscScan.RUN_SLOTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.code.SyncCodes;
import utra.core.fdd.SscAllocation;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.search.FilteredWindow;
import utra.rx.search.SchCorrelator;
import utra.rx.search.TopList.Scored;
import utra.rx.search.fdd.SscScorer.GroupCandidate;

/**
 * Step 2 after a {@link CoherentPscScan}: for every code group and frame timing, adds the PSCs and
 * SSCs of each run in phase. For one thread at a time.
 */
final class CoherentSscScorer {
  private static final int CODES = SyncCodes.SSC_COUNT;

  private final SchCorrelator correlator = new SchCorrelator();
  private final Fft fft = new Fft(BINS);
  private final IqBuffer psc = correlator.psc();
  private final IqBuffer tone = new IqBuffer(RUN_SLOTS);

  /** The PSC plus each SSC, summed over a run for each slot of a frame. */
  private final IqBuffer folded = new IqBuffer(SLOTS_PER_FRAME * CODES);

  private final float[] energies = new float[SscScorer.HYPOTHESES];

  /** The candidate's best hypothesis. Its score is a mean over the runs. */
  Scored<GroupCandidate> score(FilteredWindow filtered, CellClock clock) {
    long first = clock.firstPeriod(filtered.window(), 0, CHIPS_PER_SLOT);
    long last = clock.lastPeriod(filtered.window(), 0, SyncCodes.LENGTH_CHIPS, CHIPS_PER_SLOT);
    int slots = (int) (last - first + 1);
    correlate(filtered, clock, first, slots);
    ComplexGain.fillWithTone(-cyclesASlot(slots), tone);
    Arrays.fill(energies, 0);
    for (int run = 0; run < slots; run += RUN_SLOTS) {
      fold(run, Math.min(RUN_SLOTS, slots - run));
      addEnergies();
    }
    return GroupCandidate.best(
        energies, clock.delayed((double) (first * CHIPS_PER_SLOT)), 2.0 * slots);
  }

  /** Each slot goes to the correlator as a clock of its own. */
  private void correlate(FilteredWindow filtered, CellClock clock, long first, int slots) {
    List<CellClock> ofSlots = new ArrayList<>();
    for (long slot = first; slot < first + slots; slot++) {
      ofSlots.add(clock.delayed((double) (slot * CHIPS_PER_SLOT)));
    }
    correlator.trains(filtered, ofSlots, CHIPS_PER_SLOT).correlate(0);
  }

  /** How the PSC rotates. */
  private double cyclesASlot(int slots) {
    IqBuffer spectrum = new IqBuffer(BINS);
    float[] power = new float[BINS];
    int best = 0;
    for (int run = 0; run < slots; run += RUN_SLOTS) {
      spectrum.clear();
      psc.copyTo(run, spectrum, 0, Math.min(RUN_SLOTS, slots - run));
      fft.forward(spectrum);
      for (int bin = 0; bin < BINS; bin++) {
        power[bin] += spectrum.power(bin);
        best = power[bin] > power[best] ? bin : best;
      }
    }
    return (double) best / BINS;
  }

  private void fold(int firstSlot, int slots) {
    folded.clear();
    for (int i = 0; i < slots; i++) {
      int slot = firstSlot + i;
      for (int code = 0; code < CODES; code++) {
        float re = psc.re[slot] + correlator.ssc(code).re[slot];
        float im = psc.im[slot] + correlator.ssc(code).im[slot];
        int at = slot % SLOTS_PER_FRAME * CODES + code;
        folded.re[at] += re * tone.re[i] - im * tone.im[i];
        folded.im[at] += re * tone.im[i] + im * tone.re[i];
      }
    }
  }

  private void addEnergies() {
    for (int i = 0; i < energies.length; i++) {
      float re = 0;
      float im = 0;
      for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
        int at =
            (i + slot) % SLOTS_PER_FRAME * CODES + SscAllocation.code(i / SLOTS_PER_FRAME, slot);
        re += folded.re[at];
        im += folded.im[at];
      }
      energies[i] += re * re + im * im;
    }
  }
}
