package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.dsp.fft.Fft;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;
import utra.rx.search.Rows;
import utra.rx.search.SearchSettings;

/**
 * The way in for a known cell: correlates the whole window with its m(1), at each carrier offset
 * and clock error, and sums the powers over the sub-frames. Every slot's midambles match, since all
 * are shifts of one code.
 */
final class Ts0MidambleScan {
  private static final int CHIPS = Ts0Beacon.BURST.midambleChips();

  /** At most 2 dB are lost between two. A cell that can be proved has more than that to spare. */
  static final double STEP_HZ = 0.75 * SubFrame.CHIP_RATE_HZ / CHIPS;

  /** Only a prefilter, which about one of a window's trials passes by chance. */
  private static final double FALSE_ALARM = 5e-7;

  private static final int PERIOD = Window.SAMPLES_PER_CHIP * SubFrame.CHIPS;

  /** A transform holds a sub-frame, a midamble, and this lead for the drift and the pulse. */
  private static final int SIZE = 16_384;

  private static final int LEAD = 64;
  private static final int PULSE_HALF_TAPS = 12;
  private static final int OUTPUTS = PERIOD + 2 * LEAD;

  /** Keeps the rounding errors in a recording's silent slots from being scaled up to a signal. */
  private static final double LEAST_NOISE = 1e-6;

  /** The paths of one midamble, which the channel fit takes together. */
  private static final int PATHS_CHIPS = 8;

  /** The strongest peak of a slot lies within half of this from its m(1). */
  private static final int SHIFTS_CHIPS = Ts0Beacon.BURST.basicMidambleChips();

  private static final int PEAKS_A_SLOT = 8;

  private final Window window;
  private final Kernels kernels;
  private final ClockGrid clocks;
  private final Fft fft;
  private final List<SubFrameRow> rows = new ArrayList<>();
  private final IqBuffer product = new IqBuffer(SIZE);
  private final IqBuffer shifted = new IqBuffer(SIZE);
  private final float[] scratch = new float[PERIOD];
  private final ScheduleSums sums = new ScheduleSums(PERIOD);

  /** The powers are those of the even and the odd parameter, at the offset being tried. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record SubFrameRow(IqBuffer spectrum, float[] weights, float[][] powers) {}

  private record Peak(float score, int place, int step, double offsetHz) {
    double chip() {
      return (double) place / Window.SAMPLES_PER_CHIP;
    }
  }

  Ts0MidambleScan(Window window, SearchSettings settings) {
    this.window = window;
    kernels = window.kernels();
    clocks = new ClockGrid(settings.maxClockError());
    fft = new Fft(SIZE, kernels);
    double leastEnergy = LEAST_NOISE * CHIPS * window.meanPower() + Float.MIN_NORMAL;
    for (int first = 0; first < window.length(); first += PERIOD) {
      IqBuffer spectrum = new IqBuffer(SIZE);
      int from = Window.MARGIN + first - LEAD;
      window.samples().copyTo(from, spectrum, 0, SIZE);
      fft.forward(spectrum);
      rows.add(new SubFrameRow(spectrum, weights(first, leastEnergy), new float[2][OUTPUTS]));
    }
  }

  /** Clocks whose chip 0 may start TS0, the likeliest first. */
  List<CellClock> scan(CellParameter cell, List<Double> offsetsHz) {
    List<CellParameter> pair = List.of(cell, new CellParameter(cell.value() ^ 1));
    List<IqBuffer> filters = pair.stream().map(this::filter).toList();
    List<BeaconSchedule> schedules = ScheduleSums.schedules(cell.value() / 2);
    int terms = SyncDlScan.terms(window);
    float floor = (float) (terms * FalseAlarm.threshold(terms, FALSE_ALARM));
    Peak[] peaks = new Peak[PERIOD];
    int steps = clocks.steps(window.length());
    for (double offsetHz : offsetsHz) {
      for (int i = 0; i < pair.size(); i++) {
        correlate(filters.get(i), offsetHz, pair.get(i));
      }
      for (int step = -steps; step <= steps; step++) {
        for (CellParameter parameter : pair) {
          fold(parameter, step);
        }
        for (BeaconSchedule schedule : schedules) {
          float[] scores = sums.under(schedule);
          int at = -1;
          while ((at = Rows.nextAbove(scores, at + 1, PERIOD, floor)) < PERIOD) {
            if (peaks[at] == null || scores[at] > peaks[at].score()) {
              peaks[at] = new Peak(scores[at], at, step, offsetHz);
            }
          }
        }
      }
    }
    return ts0First(Arrays.stream(peaks).filter(Objects::nonNull).toList()).stream()
        .map(peak -> ClockGrid.clock(window, peak.step(), peak.place(), peak.offsetHz()))
        .map(clock -> clock.delayed(-Ts0Beacon.BURST.midambleStart()))
        .toList();
  }

  /** The pilot slots lie after TS0, so only from there do all other slots lie where they should. */
  private static List<Peak> ts0First(List<Peak> all) {
    List<Peak> peaks = highestWithin(PATHS_CHIPS, all);
    List<Peak> slots = highestWithin(SubFrame.CHIPS_PER_SLOT / 2, peaks);
    return slots.stream()
        .sorted(Comparator.comparingDouble(ts0 -> -explained(ts0, slots)))
        .flatMap(slot -> peaks.stream().filter(peak -> lies(peak, slot, 0)).limit(PEAKS_A_SLOT))
        .toList();
  }

  private static double explained(Peak ts0, List<Peak> slots) {
    return slots.stream()
        .filter(slot -> IntStream.range(0, SubFrame.SLOTS).anyMatch(ts -> lies(slot, ts0, ts)))
        .mapToDouble(Peak::score)
        .sum();
  }

  private static boolean lies(Peak peak, Peak ts0, int slot) {
    return GapProfile.apartChips(peak.chip(), ts0.chip() + SubFrame.slotStartChip(slot))
        <= SHIFTS_CHIPS;
  }

  /** By falling score. */
  private static List<Peak> highestWithin(int chips, List<Peak> peaks) {
    List<Peak> kept = new ArrayList<>();
    for (Peak peak : peaks.stream().sorted(Comparator.comparing(Peak::score).reversed()).toList()) {
      if (kept.stream().allMatch(one -> GapProfile.apartChips(one.chip(), peak.chip()) > chips)) {
        kept.add(peak);
      }
    }
    return kept;
  }

  /** One over the energy of the chips that each output correlates. */
  private float[] weights(int first, double leastEnergy) {
    double origin = (double) (window.start() + first - LEAD);
    int count = OUTPUTS / Window.SAMPLES_PER_CHIP + CHIPS;
    IqBuffer chips =
        new ChipSampler()
            .sample(window, new CellClock(origin, 0, 0, SubFrame.CHIP_RATE_HZ), 0, count);
    double[] before = new double[count + 1];
    for (int chip = 0; chip < count; chip++) {
      before[chip + 1] = before[chip] + chips.power(chip);
    }
    float[] weights = new float[OUTPUTS];
    for (int i = 0; i < OUTPUTS; i++) {
      int chip = i / Window.SAMPLES_PER_CHIP;
      weights[i] = (float) (1 / (before[chip + CHIPS] - before[chip] + leastEnergy));
    }
    return weights;
  }

  /** The spectrum of the filter that is matched to the pulse and to m(1). */
  private IqBuffer filter(CellParameter parameter) {
    IqBuffer midamble = Ts0Beacon.FORMAT.midamble(parameter);
    IqBuffer taps = new IqBuffer(SIZE);
    for (int k = -PULSE_HALF_TAPS; k <= PULSE_HALF_TAPS; k++) {
      float pulse = (float) (RootRaisedCosine.pulse(k / 2.0) / 2 / SIZE);
      for (int chip = 0; chip < CHIPS; chip++) {
        int at = Math.floorMod(-Window.SAMPLES_PER_CHIP * chip - k, SIZE);
        taps.re[at] += pulse * midamble.re[chip];
        taps.im[at] -= pulse * midamble.im[chip];
      }
    }
    fft.forward(taps);
    return taps;
  }

  private void correlate(IqBuffer filter, double offsetHz, CellParameter parameter) {
    filter.repeatInto(-Math.round(offsetHz / window.carrier().sampleRateHz() * SIZE), shifted);
    for (SubFrameRow row : rows) {
      kernels.multiply(row.spectrum(), 0, shifted, 0, product, 0, SIZE);
      fft.inverse(product);
      float[] power = row.powers()[parameter.value() % 2];
      kernels.weightedPower(product, 0, row.weights(), 0, power, 0, OUTPUTS);
    }
  }

  private void fold(CellParameter parameter, int step) {
    for (int first = 0; first < ScheduleSums.CYCLE; first++) {
      float[] sum = sums.of(parameter, first);
      Arrays.fill(sum, 0);
      for (int i = first; i < rows.size(); i += ScheduleSums.CYCLE) {
        int from = LEAD + ClockGrid.shift(window, step, i * PERIOD + PERIOD / 2);
        Rows.addShifted(sum, rows.get(i).powers()[parameter.value() % 2], from, scratch, PERIOD);
      }
    }
  }
}
