package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.Rows;
import utra.rx.search.SearchSettings;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;

/**
 * Step 1: correlates a stretch of every sub-frame with the 32 SYNC-DL codes in both rotations, at
 * each carrier offset and clock error, and sums the powers. Each is taken against the power of its
 * own 64 chips.
 */
final class SyncDlScan {
  /** The width of a stretch. */
  static final int STRETCH_CHIPS = 48;

  /** Half the width of a code's response, which loses at most 0.9 dB between two. */
  static final double STEP_HZ = SubFrame.CHIP_RATE_HZ / SyncDl.CHIPS / 2;

  /** About how many codes, timings and tunings a window tries. */
  static final double TRIALS = 2e6;

  /** Offsets this close share one RRC filter. */
  private static final double FILTER_WIDTH_HZ = 9 * STEP_HZ;

  private static final int GROUPS = CellParameter.CODE_GROUPS;

  /** Each group's code as we send it, and then each in the other rotation. */
  private static final int CODES = 2 * GROUPS;

  private static final int PLACES = Window.SAMPLES_PER_CHIP * STRETCH_CHIPS;
  private static final int PERIOD = Window.SAMPLES_PER_CHIP * SubFrame.CHIPS;
  private static final int LONGEST_WINDOW = 20 * PERIOD;

  private final ClockGrid clocks;
  private final Kernels kernels;
  private final ChipSampler sampler = new ChipSampler();
  private final SyncDlBank bank;
  private final int slack;
  private final IqBuffer chips;
  private final IqBuffer mixed;
  private final IqBuffer matched;
  private final IqBuffer reversed;
  private final int outputs;

  /**
   * The codes lie end to end, each with its slack, so that a clock error shifts them all at once.
   */
  private final float[] power;

  private final float[] shifted;

  /** For each clock error, laid out as the power. */
  private final float[][] sums;

  /** Chip 0 of the clock starts the sub-frame. */
  record Candidate(int codeGroup, CellClock clock) {}

  /** A stretch of one sub-frame, from sample {@code at} of the window. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(int at, IqBuffer samples, float[] weights) {}

  SyncDlScan(SearchSettings settings, Kernels kernels) {
    clocks = new ClockGrid(settings.maxClockError());
    this.kernels = kernels;
    int driftSteps = clocks.steps(LONGEST_WINDOW);
    slack = (driftSteps / 4 + 1) * 4;
    outputs = PLACES + 2 * slack;
    bank = new SyncDlBank(outputs, kernels);
    mixed = new IqBuffer(outputs + SyncDlBank.SPAN);
    chips = new IqBuffer(mixed.length() / Window.SAMPLES_PER_CHIP);
    matched = new IqBuffer(outputs);
    reversed = new IqBuffer(outputs);
    power = new float[CODES * outputs];
    shifted = new float[power.length];
    sums = Buffers.JOB.rows(2 * driftSteps + 1, power.length);
  }

  /** How many sub-frames a score is the mean of. */
  static int terms(Window window) {
    return Math.max(1, Math.round((float) window.length() / PERIOD));
  }

  /**
   * Offers each code group's best peak.
   *
   * @param middleChip of the stretch, counted from the window's start; it holds at mid-window
   * @param offsetsHz rising
   */
  void scan(
      Window window,
      int middleChip,
      List<Double> offsetsHz,
      TopList<Candidate> candidates,
      StepLog log) {
    int first = Math.floorMod(Window.SAMPLES_PER_CHIP * middleChip - PLACES / 2, PERIOD);
    List<TopList<Candidate>> best = new ArrayList<>();
    for (int code = 0; code < GROUPS; code++) {
      best.add(new TopList<>(1, candidates.floor()));
    }
    List<Row> rows = List.of();
    double filterHz = Double.NaN;
    for (double offsetHz : offsetsHz) {
      double wantedHz = Math.rint(offsetHz / FILTER_WIDTH_HZ) * FILTER_WIDTH_HZ;
      if (wantedHz != filterHz) {
        filterHz = wantedHz;
        rows = rows(window, first, filterHz);
      }
      sum(window, rows, offsetHz - filterHz);
      for (int code = 0; code < CODES; code++) {
        offerPeak(window, first, code, offsetHz, best.get(code % GROUPS));
      }
      if (log.isOpen()) {
        log(window, first, log);
      }
    }
    best.forEach(
        ofCode -> ofCode.bestFirst().forEach(peak -> candidates.offer(peak.item(), peak.score())));
  }

  /** The best score that noise can give. */
  static double noiseLimit(Window window) {
    return FalseAlarm.threshold(terms(window), FalseAlarm.PER_WINDOW / TRIALS);
  }

  private void log(Window window, int first, StepLog log) {
    float[] ofCode = new float[GROUPS];
    float[] ofPlace = new float[PLACES];
    for (float[] ofError : sums) {
      for (int code = 0; code < CODES; code++) {
        for (int place = 0; place < PLACES; place++) {
          ofCode[code % GROUPS] = Math.max(ofCode[code % GROUPS], ofError[code * outputs + place]);
          ofPlace[place] = Math.max(ofPlace[place], ofError[code * outputs + place]);
        }
      }
    }
    double limit = noiseLimit(window);
    double chips = 1.0 / Window.SAMPLES_PER_CHIP;
    log.offer(
        new StepLog.Step(Mode.TDD128, "step 1: SYNC-DL", "Timing (chips)", true),
        ofPlace,
        first * chips,
        chips,
        limit);
    log.offerGroups(Mode.TDD128, "step 1: SYNC-DL codes", ofCode, limit);
  }

  private List<Row> rows(Window window, int first, double filterHz) {
    List<Row> rows = new ArrayList<>();
    int end = window.length() - PLACES / 2 - SyncDlBank.SPAN;
    int count = (end - first + PERIOD - 1) / PERIOD;
    for (int at = first; at < end; at += PERIOD) {
      CellClock clock =
          new CellClock((double) (window.start() + at - slack), 0, filterHz, SubFrame.CHIP_RATE_HZ);
      IqBuffer samples = Buffers.STEP.iq(mixed.length());
      for (int half = 0; half < Window.SAMPLES_PER_CHIP; half++) {
        sampler.sample(window, clock, half / 2.0, chips.length(), chips);
        for (int i = 0; i < chips.length(); i++) {
          samples.re[2 * i + half] = chips.re[i];
          samples.im[2 * i + half] = chips.im[i];
        }
      }
      float[] weights = Buffers.STEP.floats(outputs);
      for (int i = 0; i < weights.length; i++) {
        float energy = Float.MIN_NORMAL;
        for (int chip = 0; chip < SyncDl.CHIPS; chip++) {
          energy += samples.power(i + Window.SAMPLES_PER_CHIP * chip);
        }
        weights[i] = 1 / energy / count;
      }
      rows.add(new Row(at, samples, weights));
    }
    return rows;
  }

  private void sum(Window window, List<Row> rows, double offsetHz) {
    IqBuffer tone = Buffers.STEP.iq(mixed.length());
    ComplexGain.fillWithTone(
        -(offsetHz + SubFrame.CHIP_RATE_HZ / 4) / window.carrier().sampleRateHz(), tone);
    for (float[] ofError : sums) {
      Arrays.fill(ofError, 0);
    }
    int steps = clocks.steps(window.length());
    for (Row row : rows) {
      kernels.multiply(row.samples(), 0, tone, 0, mixed, 0, mixed.length());
      bank.load(mixed);
      for (int code = 0; code < GROUPS; code++) {
        bank.correlate(code, matched, reversed);
        kernels.weightedPower(matched, 0, row.weights(), 0, power, code * outputs, outputs);
        kernels.weightedPower(
            reversed, 0, row.weights(), 0, power, (GROUPS + code) * outputs, outputs);
      }
      for (int step = -steps; step <= steps; step++) {
        int from = slack + ClockGrid.shift(window, step, row.at());
        Rows.addShifted(sums[step + steps], power, from, shifted, power.length - 2 * slack);
      }
    }
  }

  private void offerPeak(
      Window window, int first, int code, double offsetHz, TopList<Candidate> best) {
    int steps = clocks.steps(window.length());
    for (int step = -steps; step <= steps; step++) {
      float[] scores = sums[step + steps];
      int end = code * outputs + PLACES;
      int peak = Rows.nextAbove(scores, code * outputs, end, (float) best.floor());
      for (; peak < end; peak = Rows.nextAbove(scores, peak + 1, end, (float) best.floor())) {
        CellClock clock = ClockGrid.clock(window, step, first + peak % outputs, offsetHz);
        best.offer(
            new Candidate(code % GROUPS, clock.delayed(-SubFrame.SYNC_DL_START_CHIP)),
            scores[peak]);
      }
    }
  }
}
