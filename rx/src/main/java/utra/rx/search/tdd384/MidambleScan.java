package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.Tdd384;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Rows;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.tdd.MidambleTrial.Candidate;

/**
 * Correlates a window with m(1) of one pair of cell parameters, at every timing, carrier and clock,
 * and sums the powers over the frames. The pair's other midambles show too, a multiple of 57 chips
 * away, so a loaded cell gives a long list.
 */
final class MidambleScan {
  private static final int FRAME = Tdd384.CHIPS_PER_FRAME * Window.SAMPLES_PER_CHIP;
  private static final int LENGTH = BURST_TYPE_1.midambleChips() * Window.SAMPLES_PER_CHIP;
  private static final int SIZE = 8192;
  private static final int HOP = SIZE - LENGTH;
  private static final double BIN_HZ = Tdd384.CHIP_RATE_HZ * Window.SAMPLES_PER_CHIP / SIZE;

  /** A carrier between two that are tried loses 1.4 dB at most. */
  private static final int STEP_BINS = 5;

  /** Only a prefilter: noise gives about so many places. */
  private static final int FALSE_PLACES = 4;

  /** A bound on the work. A cell that has more is loaded, which {@link PrefixScan} is for. */
  private static final int MOST_PLACES = 64;

  /** The channel fit looks this far for the strongest path, and shifts lie further apart. */
  private static final int SAME_PLACE_CHIPS = 24;

  /** Of timings so close, only the best is looked at. */
  private static final int CELL = 32;

  /** Room for the drift of 100 ppm over half a window. */
  private static final int SLACK = 64;

  private final Cores<Sums> cores = new Cores<>(Sums::new);

  /**
   * What all carriers share.
   *
   * @param weights one over the energy that a midamble at each sample would be correlated with
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Job(
      FilteredWindow filtered,
      int pair,
      List<IqBuffer> spectra,
      float[] weights,
      long clockSteps,
      float floor) {}

  /**
   * The places, the best first, each as if it were a beacon's. Carriers are tried within {@code
   * reachHz} of the window's centre, as far as the filter serves them.
   */
  List<Candidate> scan(FilteredWindow filtered, int pair, double reachHz, double maxClockError) {
    int centre = (int) Math.round(filtered.centreHz() / BIN_HZ);
    int steps = (int) Math.round(reachHz / BIN_HZ / STEP_BINS);
    List<Integer> bins =
        IntStream.rangeClosed(-steps, steps)
            .map(step -> step * STEP_BINS - centre)
            .filter(bin -> filtered.serves(bin * BIN_HZ, STEP_BINS * BIN_HZ))
            .boxed()
            .toList();
    long clockSteps = Math.round(maxClockError * filtered.length() / Window.SAMPLES_PER_CHIP);
    double trials =
        2.0 * Math.min(FRAME, filtered.length()) * (2 * steps + 1) * (2 * clockSteps + 1);
    int frames = Math.max(1, Math.round((float) filtered.length() / FRAME));
    float floor = (float) (frames * FalseAlarm.threshold(frames, FALSE_PLACES / trials));
    Job job = new Job(filtered, pair, spectra(filtered), weights(filtered), clockSteps, floor);
    List<Scored<Candidate>> peaks = new ArrayList<>();
    cores.map(bins, (sums, bin) -> sums.peaks(job, bin)).forEach(peaks::addAll);
    peaks.sort((one, other) -> other.compareTo(one));
    List<Candidate> places = new ArrayList<>();
    double middle = filtered.window().middle();
    for (Scored<Candidate> peak : peaks) {
      if (places.size() < MOST_PLACES
          && places.stream().noneMatch(place -> isNear(place, peak.item(), middle))) {
        places.add(peak.item());
      }
    }
    return places;
  }

  private static boolean isNear(Candidate one, Candidate other, double position) {
    return Math.abs(one.clock().chipAt(position) - other.clock().chipAt(position))
        < SAME_PLACE_CHIPS;
  }

  private static List<IqBuffer> spectra(FilteredWindow filtered) {
    Fft fft = new Fft(SIZE, filtered.window().kernels());
    List<IqBuffer> spectra = new ArrayList<>();
    for (int at = 0; at < filtered.length(); at += HOP) {
      IqBuffer block = new IqBuffer(SIZE);
      int count = Math.min(SIZE, filtered.length() - at);
      filtered.samples().copyTo(Window.MARGIN + at, block, 0, count);
      fft.forward(block);
      spectra.add(block);
    }
    return spectra;
  }

  /** They are zero where the window does not hold a whole midamble. */
  private static float[] weights(FilteredWindow filtered) {
    IqBuffer samples = filtered.samples();
    float[] weights = new float[filtered.length() + HOP];
    double energy = 0;
    for (int end = 0; end < filtered.length(); end++) {
      energy += samples.power(Window.MARGIN + end);
      int first = end - LENGTH + 1;
      if (first >= 0) {
        double noise = Math.max(0, energy) / Window.SAMPLES_PER_CHIP + filtered.leastNoise();
        weights[first] = (float) (1 / noise);
        energy -= samples.power(Window.MARGIN + first);
      }
    }
    return weights;
  }

  /** One thread's work on one carrier. */
  private static final class Sums {
    private final IqBuffer template = new IqBuffer(SIZE);
    private final IqBuffer shifted = new IqBuffer(SIZE);
    private final IqBuffer work = new IqBuffer(SIZE);
    private final float[] pile = new float[FRAME];
    private final float[] scratch = new float[FRAME];

    /** The correlation's power with each code of the pair, from index {@link #SLACK}. */
    private float[][] powers = new float[2][0];

    List<Scored<Candidate>> peaks(Job job, int bin) {
      FilteredWindow filtered = job.filtered();
      int frames = (filtered.length() + FRAME - 1) / FRAME;
      int length = frames * FRAME + HOP + 2 * SLACK;
      if (powers[0].length != length) {
        powers = new float[2][length];
      }
      for (int code = 0; code < 2; code++) {
        correlate(job, new CellParameter(2 * job.pair() + code), bin, powers[code]);
      }
      List<TopList<Candidate>> cells = new ArrayList<>();
      for (int at = 0; at < FRAME; at += CELL) {
        cells.add(new TopList<>(1, job.floor()));
      }
      for (int parity = 0; parity < 2; parity++) {
        for (long step = -job.clockSteps(); step <= job.clockSteps(); step++) {
          double error = (double) step * Window.SAMPLES_PER_CHIP / filtered.length();
          pileUp(parity, frames, error);
          int at = -1;
          while ((at = Rows.nextAbove(pile, at + 1, FRAME, job.floor())) < FRAME) {
            TopList<Candidate> best = cells.get(at / CELL);
            if (pile[at] > best.floor()) {
              double origin = filtered.window().start() + at + error * fromMiddle(0, frames);
              CellClock clock = filtered.clock(origin, error, filtered.centreHz() + bin * BIN_HZ);
              best.offer(
                  new Candidate(
                      Tdd384Beacon.oneSlot(new CellParameter(2 * job.pair() + parity)),
                      clock.delayed(-BURST_TYPE_1.midambleStart())),
                  pile[at]);
            }
          }
        }
      }
      return cells.stream().flatMap(cell -> cell.inAnyOrder().stream()).toList();
    }

    private void correlate(Job job, CellParameter parameter, int bin, float[] power) {
      Kernels kernels = job.filtered().window().kernels();
      Fft fft = new Fft(SIZE, kernels);
      IqBuffer midamble = LongMidambles.midamble(parameter, 1);
      template.clear();
      for (int chip = 0; chip < midamble.length(); chip++) {
        int at = -chip * Window.SAMPLES_PER_CHIP & (SIZE - 1);
        template.re[at] = midamble.re[chip] / SIZE;
        template.im[at] = -midamble.im[chip] / SIZE;
      }
      fft.forward(template);
      template.repeatInto(-bin, shifted);
      Arrays.fill(power, 0);
      for (int block = 0; block < job.spectra().size(); block++) {
        kernels.multiply(job.spectra().get(block), 0, shifted, 0, work, 0, SIZE);
        fft.inverse(work);
        kernels.weightedPower(work, 0, job.weights(), block * HOP, power, SLACK + block * HOP, HOP);
      }
    }

    private void pileUp(int parity, int frames, double clockError) {
      Arrays.fill(pile, 0);
      for (int frame = 0; frame < frames; frame++) {
        int from = SLACK + frame * FRAME + (int) Math.round(clockError * fromMiddle(frame, frames));
        Rows.addShifted(pile, powers[(frame + parity) % 2], from, scratch, FRAME);
      }
    }

    /** In samples. */
    private static double fromMiddle(int frame, int frames) {
      return (frame - (frames - 1) / 2.0) * FRAME;
    }
  }
}
