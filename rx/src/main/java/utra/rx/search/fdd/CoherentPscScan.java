package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Arrays;
import java.util.List;
import utra.core.code.SyncCodes;
import utra.core.fdd.Fdd;
import utra.dsp.filter.GolayCorrelator;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;
import utra.rx.search.ColumnFft;
import utra.rx.search.FilteredWindow;
import utra.rx.search.PscTuning;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;

/**
 * Step 1 for a weak cell in a slow channel. At each timing, the PSC filter's outputs are added in
 * phase over a run of slots, in every frequency bin, and the runs' powers are summed. For one
 * thread at a time.
 */
final class CoherentPscScan {
  /** 20 ms, over which a Doppler spread of 20 Hz costs little. */
  static final int RUN_SLOTS = 2 * SLOTS_PER_FRAME;

  /** Between two bins, at most 0.8 dB is lost. */
  static final int BINS = 64;

  private static final int SLOT = Window.SAMPLES_PER_CHIP * CHIPS_PER_SLOT;
  private static final int SCH = Window.SAMPLES_PER_CHIP * (SyncCodes.LENGTH_CHIPS - 1);

  /** Timings that are transformed side by side, in the cache. */
  private static final int TILE = 512;

  private final Kernels kernels;
  private final GolayCorrelator filter;
  private final IqBuffer mixed = new IqBuffer(SLOT + SCH);
  private final IqBuffer ofSlot = new IqBuffer(SLOT);

  /** Laid out as the window. */
  private final IqBuffer matched =
      new IqBuffer(Window.capacityAt(Fdd.CHIP_RATE_HZ) + 2 * Window.MARGIN);

  private final ColumnFft fft = new ColumnFft(BINS / 2, BINS, TILE);
  private final float[][] sums = new float[BINS][TILE];
  private final float[] scores = new float[SLOT];

  CoherentPscScan(Kernels kernels) {
    this.kernels = kernels;
    filter = new GolayCorrelator(kernels);
  }

  /** The best candidates of one tuning, each as a clock whose chip 0 is the start of an SCH. */
  List<Scored<CellClock>> scan(FilteredWindow filtered, PscTuning tuning, int count) {
    Window window = filtered.window();
    int slots = filterSlots(filtered, tuning.offsetHz());
    TopList<CellClock> peaks = new TopList<>(count, 1);
    for (double error : tuning.clockErrors()) {
      for (int timing = 0; timing < SLOT; timing += TILE) {
        scoreTile(timing, error, slots, window.length());
      }
      for (int at = 0; at < SLOT; at++) {
        float neighbours = Math.max(scores[(at + 1) % SLOT], scores[(at + SLOT - 1) % SLOT]);
        if (scores[at] > peaks.floor() && scores[at] >= neighbours) {
          double origin = window.start() + at + error * (at - window.length() / 2.0);
          peaks.offer(filtered.clock(origin, error, tuning.offsetHz()), scores[at]);
        }
      }
    }
    return peaks.bestFirst();
  }

  /** Filters every slot, and scales it to a mean power of 1. Returns how many there are. */
  private int filterSlots(FilteredWindow filtered, double offsetHz) {
    Mixer mixer =
        new Mixer(
            (filtered.centreHz() - offsetHz) / filtered.window().carrier().sampleRateHz(), kernels);
    int end = filtered.window().length() - SCH;
    matched.clear();
    int slots = 0;
    for (int at = 0; at < end; at += SLOT, slots++) {
      int count = Math.min(SLOT, end - at);
      mixer.mix(filtered.samples(), Window.MARGIN + at, mixed, 0, count + SCH, at);
      filter.apply(mixed.re, 0, ofSlot.re, 0, count);
      filter.apply(mixed.im, 0, ofSlot.im, 0, count);
      float scale =
          (float) (1 / Math.sqrt(ofSlot.energy(0, count, kernels) / count + filtered.leastNoise()));
      ofSlot.addTo(scale, 0, matched, Window.MARGIN + at, count, kernels);
    }
    return slots;
  }

  private void scoreTile(int timing, double clockError, int slots, int windowLength) {
    for (float[] ofBin : sums) {
      Arrays.fill(ofBin, 0);
    }
    for (int run = 0; run < slots; run += RUN_SLOTS) {
      for (int row = 0; row < BINS / 2; row++) {
        if (row < RUN_SLOTS && run + row < slots) {
          int at = (run + row) * SLOT + timing;
          int drift = (int) Math.round(clockError * (at - windowLength / 2.0));
          matched.copyTo(Window.MARGIN + at + drift, fft.input(row), 0, TILE);
        } else {
          fft.input(row).clear();
        }
      }
      fft.addPowers(sums);
    }
    for (int bin = 1; bin < BINS; bin++) {
      keepHigher(sums[0], sums[bin]);
    }
    for (int i = 0; i < TILE; i++) {
      scores[timing + i] = sums[0][i] / slots;
    }
  }

  private static void keepHigher(float[] best, float[] other) {
    for (int i = 0; i < best.length; i++) {
      best[i] = Math.max(best[i], other[i]);
    }
  }
}
