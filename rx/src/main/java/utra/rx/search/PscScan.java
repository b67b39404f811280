package utra.rx.search;

import java.util.List;
import utra.core.Mode;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.TopList.Scored;

/**
 * Step 1: sums the PSC filter's power over the SCH's period, a frame or a slot, and lists the
 * peaks. A scan over frames leaves its sums over slots with the filtered window, so a later scan
 * over slots at the same tunings filters nothing.
 */
public final class PscScan {
  /** Over frames, only scores that noise gives so many times as often as wanted are looked at. */
  private static final int SURPLUS = 6;

  private final Cores<PscSums> cores;
  private final int period;

  /** One tuning's peaks, and its sums over slots. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Scanned(List<Scored<CellClock>> peaks, float[][] slotSums) {}

  public PscScan(int periodChips, Kernels kernels) {
    this(periodChips, new Cores<>(() -> new PscSums(kernels)));
  }

  PscScan(int periodChips, Cores<PscSums> cores) {
    this.cores = cores;
    period = periodChips * Window.SAMPLES_PER_CHIP;
  }

  /** The best candidates, each as a clock whose chip 0 is the start of an SCH. */
  public List<Scored<CellClock>> scan(FilteredWindow filtered, List<PscTuning> tunings, int count) {
    double least = overSlots() ? 1 : leastScore(filtered, tunings, count);
    List<Scanned> scans =
        cores.map(
            tunings, (sums, tuning) -> scan(filtered, tuning, sums, new TopList<>(count, least)));
    TopList<CellClock> candidates = new TopList<>(count, least);
    for (int i = 0; i < scans.size(); i++) {
      filtered.slotSums().put(tunings.get(i), scans.get(i).slotSums());
      candidates.offerAll(scans.get(i).peaks());
    }
    return candidates.bestFirst();
  }

  private Scanned scan(
      FilteredWindow filtered, PscTuning tuning, PscSums sums, TopList<CellClock> peaks) {
    float[][] slotSums = overSlots() ? filtered.slotSums().get(tuning) : null;
    if (slotSums == null) {
      slotSums = Buffers.STEP.rows(tuning.clockErrors().size(), PscSums.ROW);
      for (int slot = 0; slot < PscSums.SLOTS; slot++) {
        float[][] rows = sums.ofSlot(filtered, tuning, slot);
        for (int i = 0; i < slotSums.length; i++) {
          Rows.add(slotSums[i], rows[i], PscSums.ROW);
        }
        if (!overSlots()) {
          listPeaks(filtered, tuning, rows, slot, peaks);
        }
      }
    }
    if (overSlots()) {
      listPeaks(filtered, tuning, slotSums, 0, peaks);
    }
    return new Scanned(peaks.inAnyOrder(), slotSums);
  }

  /** Gives the log the scores of every timing, at the tuning of one candidate. */
  public void log(FilteredWindow filtered, CellClock candidate, Mode mode, StepLog log) {
    PscTuning tuning = new PscTuning(candidate.offsetHz(), List.of(candidate.clockError()));
    int terms = terms(filtered.length());
    float[] scores = new float[period];
    for (int slot = 0; slot < PscSums.SLOTS; slot++) {
      float[] row = cores.own().ofSlot(filtered, tuning, slot)[0];
      Kernels.scalar()
          .addScaled(row, 1, 1f / terms, scores, slot * PscSums.SLOT % period, PscSums.SLOT);
    }
    log.offer(
        new StepLog.Step(mode, "step 1: PSC", "Timing (chips)", true),
        scores,
        0,
        1.0 / Window.SAMPLES_PER_CHIP,
        Evidence.pscThreshold(terms));
  }

  /** How many periods a score is the mean of. */
  public int terms(Window window) {
    return terms(window.length());
  }

  int terms(int samples) {
    return Math.max(1, Math.round((float) samples / period));
  }

  private boolean overSlots() {
    return period == PscSums.SLOT;
  }

  private double leastScore(FilteredWindow filtered, List<PscTuning> tunings, int count) {
    double trials = 0;
    for (PscTuning tuning : tunings) {
      trials += (double) period * tuning.clockErrors().size();
    }
    return FalseAlarm.threshold(terms(filtered.length()), Math.min(0.4, SURPLUS * count / trials));
  }

  private void listPeaks(
      FilteredWindow filtered,
      PscTuning tuning,
      float[][] rows,
      int slot,
      TopList<CellClock> peaks) {
    int terms = terms(filtered.length());
    int errors = tuning.clockErrors().size();
    for (int which = 0; which < errors; which++) {
      float[] row = rows[which];
      double error = tuning.clockErrors().get(which);
      int at = 0;
      while (true) {
        at = Rows.nextAbove(row, at + 1, PscSums.SLOT + 1, (float) (peaks.floor() * terms));
        if (at > PscSums.SLOT) {
          break;
        }
        if (isPeak(rows, errors, row, at)) {
          int timing = slot * PscSums.SLOT + at - 1;
          double origin =
              filtered.window().start() + timing + error * (timing - filtered.length() / 2.0);
          peaks.offer(filtered.clock(origin, error, tuning.offsetHz()), row[at] / terms);
        }
      }
    }
  }

  private static boolean isPeak(float[][] rows, int errors, float[] row, int at) {
    if (row[at] < row[at + 1] || row[at] < row[at - 1]) {
      return false;
    }
    for (int i = 0; i < errors; i++) {
      if (rows[i][at] > row[at]) {
        return false;
      }
    }
    return true;
  }
}
