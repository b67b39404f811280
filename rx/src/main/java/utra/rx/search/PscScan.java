package utra.rx.search;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
  /** A scan over frames has a floor, which noise passes this many times for each wanted peak. */
  private static final int SURPLUS = 6;

  /** Looking through one tuning's sums is not worth waking a thread for. */
  private static final int TUNINGS_A_JOB = 4;

  private final Cores<PscSums> cores;
  private final int period;

  /** Some slots at one of the tunings. */
  private record Part(int tuning, int fromSlot, int toSlot) {}

  public PscScan(int periodChips, Kernels kernels) {
    this(periodChips, new Cores<>(() -> new PscSums(kernels)));
  }

  PscScan(int periodChips, Cores<PscSums> cores) {
    this.cores = cores;
    period = periodChips * Window.SAMPLES_PER_CHIP;
  }

  /**
   * The best candidates, each as a clock whose chip 0 is the start of an SCH. The list is good
   * while the window stays in its place.
   */
  public List<Scored<CellClock>> scan(FilteredWindow filtered, List<PscTuning> tunings, int count) {
    double least = overSlots() ? 1 : leastScore(filtered, tunings, count);
    int terms = terms(filtered.length());
    PeakHeap peaks = new PeakHeap(count, (float) (least * terms));
    List<Part> parts = parts(filtered, tunings);
    List<float[][]> slotSums =
        cores.map(parts, (sums, part) -> scan(filtered, tunings, part, sums, peaks));
    for (int i = 0; i < parts.size(); i++) {
      PscTuning tuning = tunings.get(parts.get(i).tuning);
      if (parts.get(i).fromSlot == 0) {
        filtered.slotSums().put(tuning, slotSums.get(i));
      } else {
        add(Objects.requireNonNull(filtered.slotSums().get(tuning)), slotSums.get(i));
      }
    }
    if (overSlots()) {
      cores.forEach(
          tunings.size(),
          TUNINGS_A_JOB,
          (none, index) -> {
            float[][] rows = Objects.requireNonNull(filtered.slotSums().get(tunings.get(index)));
            offerPeaks(rows, rows.length, index * period, tunings.size() * period, peaks);
          });
    }
    long[] best = peaks.drain();
    // A caller may want only the first few, so each is made when it is asked for.
    return new AbstractList<>() {
      @Override
      public Scored<CellClock> get(int rank) {
        CellClock clock = clockOf(filtered, tunings, PeakHeap.numberOf(best[rank]));
        return new Scored<>(clock, PeakHeap.scoreOf(best[rank]) / terms);
      }

      @Override
      public int size() {
        return best.length;
      }
    };
  }

  /** What is still to be filtered. A lone tuning is cut in two, so that it too can be shared. */
  private List<Part> parts(FilteredWindow filtered, List<PscTuning> tunings) {
    int slots = tunings.size() == 1 ? (PscSums.SLOTS + 1) / 2 : PscSums.SLOTS;
    List<Part> parts = new ArrayList<>();
    for (int index = 0; index < tunings.size(); index++) {
      if (!overSlots() || !filtered.slotSums().containsKey(tunings.get(index))) {
        for (int from = 0; from < PscSums.SLOTS; from += slots) {
          parts.add(new Part(index, from, Math.min(PscSums.SLOTS, from + slots)));
        }
      }
    }
    return parts;
  }

  /** Returns a part's sums over its slots. A scan over frames offers its peaks on the way. */
  private float[][] scan(
      FilteredWindow filtered, List<PscTuning> tunings, Part part, PscSums sums, PeakHeap peaks) {
    PscTuning tuning = tunings.get(part.tuning);
    float[][] slotSums = Buffers.STEP.rows(tuning.clockErrors().size(), PscSums.ROW);
    for (int slot = part.fromSlot; slot < part.toSlot; slot++) {
      float[][] rows = sums.ofSlot(filtered, tuning, slot);
      add(slotSums, rows);
      if (!overSlots()) {
        int first = part.tuning * period + slot * PscSums.SLOT;
        offerPeaks(rows, slotSums.length, first, tunings.size() * period, peaks);
      }
    }
    return slotSums;
  }

  private static void add(float[][] sums, float[][] rows) {
    for (int i = 0; i < sums.length; i++) {
      Rows.add(sums[i], rows[i], PscSums.ROW);
    }
  }

  /** Peaks are numbered by clock error, then by tuning, and then by timing. */
  private CellClock clockOf(FilteredWindow filtered, List<PscTuning> tunings, int number) {
    int timing = number % period;
    PscTuning tuning = tunings.get(number / period % tunings.size());
    double error = tuning.clockErrors().get(number / period / tunings.size());
    double origin = filtered.window().start() + timing + error * (timing - filtered.length() / 2.0);
    return filtered.clock(origin, error, tuning.offsetHz());
  }

  /** Gives the log the scores of every timing, at the tuning of one candidate. */
  public void log(FilteredWindow filtered, CellClock candidate, Mode mode, StepLog log) {
    PscTuning tuning = new PscTuning(candidate.offsetHz(), List.of(candidate.clockError()));
    int terms = terms(filtered.length());
    float[] scores = Buffers.STEP.floats(period);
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

  private static void offerPeaks(
      float[][] rows, int errors, int firstNumber, int errorStep, PeakHeap peaks) {
    for (int which = 0; which < errors; which++) {
      float[] row = rows[which];
      float floor = peaks.floor();
      int at = 0;
      while ((at = Rows.nextAbove(row, at + 1, PscSums.SLOT + 1, floor)) <= PscSums.SLOT) {
        if (isPeak(rows, errors, row, at)) {
          peaks.offer(row[at], firstNumber + which * errorStep + at - 1);
          floor = peaks.floor();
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
