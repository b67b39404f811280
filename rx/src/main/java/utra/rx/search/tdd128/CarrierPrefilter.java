package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.tdd128.SubFrame;
import utra.dsp.fft.HannSpectrum;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.InputHistory;
import utra.rx.front.Window;
import utra.rx.search.Rows;
import utra.rx.search.TopList;

/**
 * Tells which carriers of a wide input have a DwPTS. One spectrogram, summed over the sub-frames,
 * gives the {@link GapProfile} of them all.
 */
final class CarrierPrefilter {
  /** A transform is shorter than the silence before the SYNC-DL, and longer than half of this. */
  private static final double LONGEST_SECONDS = 32 / SubFrame.CHIP_RATE_HZ;

  /** Under this share of the strongest line, what shows may be that carrier's side lobes. */
  private static final double LEAST_SHARE = 1e-6;

  /** Some lines hold no carrier: those at the input's edges, or between two carriers. */
  private static final double EMPTY_SHARE = 0.05;

  private static final double STEP_HZ = Carrier.RASTER_HZ / 2;

  /** Any closer, a place's band takes in the skirt of a stronger carrier, and is drawn to it. */
  private static final double LEAST_SPACING_HZ = 1.5e6;

  /** Overlapping Hann windows weigh the samples unevenly, and so hold a little less chance. */
  private static final double WINDOW_EFFICIENCY = 0.9;

  private static final int HOPS_A_READ = 64;

  /** Of the sub-frame, for as many cores. */
  private static final int SHARES = 4;

  private final double rateHz;
  private final int size;

  /** For each line, a row over the sub-frame. */
  private final float[][] folded;

  private final int[] transforms = new int[GapProfile.BINS];

  CarrierPrefilter(Capture capture) {
    rateHz = capture.input().rateHz();
    size = Integer.highestOneBit((int) (LONGEST_SECONDS * rateHz));
    float[][] spectra = Buffers.STEP.rows(GapProfile.BINS, size);
    Window main = capture.main();
    double scale = rateHz / main.carrier().sampleRateHz();
    long first = (long) ((double) main.start() * scale);
    int count = (int) (main.length() * scale);
    new Cores<>(capture::input)
        .forEach(SHARES, 1, (input, share) -> fold(input, first, count, spectra, share));
    CoveredLines.level(spectra, transforms, (int) (SubFrame.CHIP_RATE_HZ / rateHz * size));
    folded = new float[size][];
    for (int line = 0; line < size; line++) {
      folded[line] = column(spectra, line);
    }
  }

  /** By falling power of the DwPTS. A carrier's own skirts are left out. */
  List<Double> placesHz(double reachHz, boolean deep) {
    int steps = (int) (reachHz / STEP_HZ);
    TopList<Double> passed = new TopList<>(2 * steps + 1, 0);
    double falseAlarm = GapProfile.FALSE_ALARM / (deep ? 1 : 2 * steps + 1);
    for (int step = -steps; step <= steps; step++) {
      double centreHz = step * STEP_HZ;
      BufferPool.step(() -> profile(centreHz).dwPts(falseAlarm)).stream()
          .findFirst()
          .filter(best -> deep || standsOut(centreHz, best))
          .ifPresent(best -> passed.offer(centreHz, best.power()));
    }
    List<Double> placesHz = new ArrayList<>();
    for (TopList.Scored<Double> place : passed.bestFirst()) {
      if (placesHz.stream().allMatch(hz -> Math.abs(hz - place.item()) >= LEAST_SPACING_HZ)) {
        placesHz.add(place.item());
      }
    }
    return placesHz;
  }

  /**
   * A clean recording shows a cell's silences at every frequency, in its side lobes and in the
   * noise of rounding. A carrier's burst stands above those in both halves of its band.
   */
  private boolean standsOut(double centreHz, GapProfile.Gap gap) {
    double[] burst = new double[size];
    Arrays.setAll(burst, line -> GapProfile.excess(gap, bin -> meanPower(bin, line)));
    double[] sorted = burst.clone();
    Arrays.sort(sorted);
    double least = 2 * sorted[(int) (EMPTY_SHARE * size)];
    int centre = (int) Math.round(centreHz / rateHz * size);
    int lines = (int) (SubFrame.CHIP_RATE_HZ / 2 / rateHz * size);
    double lower = 0;
    double upper = 0;
    for (int i = 1; i <= lines; i++) {
      lower += burst[(centre - i) & (size - 1)] / lines;
      upper += burst[(centre + i) & (size - 1)] / lines;
    }
    return Math.min(lower, upper) > Math.max(least, LEAST_SHARE * sorted[size - 1]);
  }

  private double meanPower(int bin, int line) {
    return folded[line][bin] / Math.max(transforms[bin], 1);
  }

  /** Hann windows, half overlapping, for the bins of one share of the sub-frame. */
  private void fold(InputHistory input, long first, int count, float[][] spectra, int share) {
    HannSpectrum hann = new HannSpectrum(size);
    int hop = size / 2;
    IqBuffer stretch = Buffers.STEP.iq((HOPS_A_READ + 1) * hop);
    int stretchAt = -stretch.length();
    double binsASample = SubFrame.CHIP_RATE_HZ / GapProfile.BIN_CHIPS / rateHz;
    for (int at = 0; at + size <= count; at += hop) {
      int bin = (int) (at * binsASample) % GapProfile.BINS;
      if (bin * SHARES / GapProfile.BINS != share) {
        continue;
      }
      if (at + size > stretchAt + stretch.length()) {
        stretchAt = at;
        input.read(first + at, stretch);
      }
      hann.addPower(stretch, at - stretchAt, spectra[bin]);
      transforms[bin]++;
    }
  }

  private static float[] column(float[][] spectra, int line) {
    float[] column = Buffers.STEP.floats(spectra.length);
    for (int bin = 0; bin < column.length; bin++) {
      column[bin] = spectra[bin][line];
    }
    return column;
  }

  private GapProfile profile(double centreHz) {
    double lineHz = rateHz / size;
    int reach = (int) (SubFrame.CHIP_RATE_HZ / 2 / lineHz) + 1;
    int middle = (int) Math.round(centreHz / lineHz);
    float[] sums = Buffers.STEP.floats(GapProfile.BINS);
    for (int line = middle - reach; line <= middle + reach; line++) {
      double fromEdge = SubFrame.CHIP_RATE_HZ / 2 - Math.abs(line * lineHz - centreHz);
      float share = (float) (fromEdge / lineHz + 0.5);
      if (share >= 1) {
        Rows.add(sums, folded[line & (size - 1)], sums.length);
      } else if (share > 0) {
        Kernels.scalar().addScaled(folded[line & (size - 1)], 0, share, sums, 0, sums.length);
      }
    }
    double[] energies = Buffers.STEP.doubles(GapProfile.BINS);
    double[] chips = Buffers.STEP.doubles(GapProfile.BINS);
    double hopChips = WINDOW_EFFICIENCY * size / 2 / rateHz * SubFrame.CHIP_RATE_HZ;
    for (int bin = 0; bin < GapProfile.BINS; bin++) {
      energies[bin] = sums[bin] * hopChips;
      chips[bin] = transforms[bin] * hopChips;
    }
    return new GapProfile(energies, chips);
  }
}
