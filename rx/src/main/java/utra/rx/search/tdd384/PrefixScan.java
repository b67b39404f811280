package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;
import static utra.core.tdd384.Tdd384.CHIPS_PER_FRAME;
import static utra.core.tdd384.Tdd384.CHIP_RATE_HZ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.LongMidambles;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.FilteredWindow;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;

/**
 * Names the codes of a loaded slot. A long midamble's last 56 chips repeat its first 56 (TS 25.221
 * 5.2.3), whatever its code, its shift and the paths. That gives the slot's timing, and the carrier
 * but for multiples of 8.4 kHz, so all 128 basic codes need be tried at only a few places.
 */
final class PrefixScan {
  private static final int PERIOD = BURST_TYPE_1.basicMidambleChips();
  private static final int PREFIX = BURST_TYPE_1.midambleChips() - PERIOD;
  private static final int SHIFT_CHIPS = BURST_TYPE_1.windowChips();
  private static final double AMBIGUITY_HZ = CHIP_RATE_HZ / PERIOD;
  private static final int SIZE = 1024;

  /** A period is read from the middle of the prefix, so its timing may be this far off. */
  private static final int LEAD_CHIPS = PREFIX / 2;

  /** A slot of another burst type, or of an uplink that is no cell, may be among the best. */
  private static final int MOST_PREFIXES = 4;

  /** Noise passes in one window of ten, at one of two independent timings in a prefix's length. */
  private static final double PREFIX_FALSE_ALARM = 0.1 / (2.0 * CHIPS_PER_FRAME / PREFIX);

  /** And at one prefix in ten, under one of the codes, carriers and delays. */
  private static final double CODE_FALSE_ALARM = 0.1;

  private final ChipSampler sampler = new ChipSampler();

  /** The spectrum of each basic code's correlator, made when first needed. */
  private final Map<CellParameter, IqBuffer> correlators = new HashMap<>();

  /** Chip 0 of the clock starts a slot with these midambles, on its strongest path. */
  record Slot(CellParameter parameter, CellClock clock) {}

  /** Chip 0 of each clock starts a midamble, in the frame where it is clearest; the best first. */
  List<CellClock> prefixes(FilteredWindow filtered) {
    int chips = filtered.length() / Window.SAMPLES_PER_CHIP - PERIOD;
    double[][] sums = new double[3][CHIPS_PER_FRAME];
    for (int chip = 0; chip < chips; chip++) {
      ComplexGain product = product(filtered, chip);
      int at = chip % CHIPS_PER_FRAME;
      sums[0][at] += product.re();
      sums[1][at] += product.im();
      sums[2][at] += product.power();
    }
    double least = Math.pow(filtered.leastNoise(), 2);
    double[] scores = new double[CHIPS_PER_FRAME];
    Arrays.setAll(sums, i -> overPrefix(sums[i]));
    Arrays.setAll(
        scores,
        at -> new ComplexGain(sums[0][at], sums[1][at]).power() / (Math.abs(sums[2][at]) + least));
    double threshold = FalseAlarm.threshold(1, PREFIX_FALSE_ALARM);
    List<CellClock> found = new ArrayList<>();
    while (found.size() < MOST_PREFIXES) {
      int best = 0;
      for (int at = 0; at < Math.min(scores.length, chips - PREFIX); at++) {
        best = scores[at] > scores[best] ? at : best;
      }
      if (scores[best] <= threshold) {
        break;
      }
      found.add(clearest(filtered, best, new ComplexGain(sums[0][best], sums[1][best])));
      Arrays.fill(scores, Math.max(0, best - PERIOD), Math.min(scores.length, best + PERIOD), 0);
    }
    return found;
  }

  /** The code, carrier and timing that explain most of the midamble, over its eight main shifts. */
  Optional<Slot> slot(Window window, CellClock prefix, List<CellParameter> codes, double reachHz) {
    Fft fft = new Fft(SIZE, window.kernels());
    int steps = (int) Math.ceil(reachHz / AMBIGUITY_HZ);
    double trials = (2.0 * steps + 1) * codes.size() * 2 * SHIFT_CHIPS;
    int shifts = BURST_TYPE_1.mainShifts();
    TopList<Slot> best =
        new TopList<>(1, shifts * FalseAlarm.threshold(shifts, CODE_FALSE_ALARM / trials));
    IqBuffer chips = new IqBuffer(SIZE);
    IqBuffer work = new IqBuffer(SIZE);
    for (int step = -steps; step <= steps; step++) {
      for (int half = 0; half < 2; half++) {
        CellClock clock = prefix.retuned(step * AMBIGUITY_HZ).delayed(half / 2.0);
        chips.clear();
        sampler.sample(window, clock, LEAD_CHIPS, PERIOD, chips);
        double energy = PERIOD * sampler.meanPower(chips, PERIOD) + Double.MIN_NORMAL;
        fft.forward(chips);
        for (CellParameter code : codes) {
          IqBuffer correlator = correlators.computeIfAbsent(code, any -> correlator(code, fft));
          window.kernels().multiply(chips, 0, correlator, 0, work, 0, SIZE);
          fft.inverse(work);
          for (int delay = -LEAD_CHIPS; delay <= LEAD_CHIPS; delay++) {
            double score = overShifts(work, delay) / energy;
            if (score > best.floor()) {
              best.offer(
                  new Slot(code, clock.delayed(delay - BURST_TYPE_1.midambleStart())), score);
            }
          }
        }
      }
    }
    return best.bestFirst().stream().map(Scored::item).findFirst();
  }

  /** The main shifts start the basic code at multiples of 57 chips. */
  private static float overShifts(IqBuffer correlation, int delayChips) {
    float sum = 0;
    for (int at = (delayChips - LEAD_CHIPS + SHIFT_CHIPS) % SHIFT_CHIPS;
        at < PERIOD;
        at += SHIFT_CHIPS) {
      sum += correlation.power(at);
    }
    return sum;
  }

  /** Two periods of the code, so that a linear correlation gives the cyclic one. */
  private static IqBuffer correlator(CellParameter parameter, Fft fft) {
    IqBuffer code = LongMidambles.basicCode(parameter);
    IqBuffer taps = new IqBuffer(SIZE);
    for (int i = 1 - PERIOD; i < PERIOD; i++) {
      ComplexGain.at(code, Math.floorMod(i, PERIOD))
          .conjugate()
          .times(1.0 / SIZE)
          .put(taps, -i & (SIZE - 1));
    }
    fft.forward(taps);
    return taps;
  }

  /** A fade may have taken the midamble out of some frames. */
  private static CellClock clearest(FilteredWindow filtered, int firstChip, ComplexGain sum) {
    int last = filtered.length() / Window.SAMPLES_PER_CHIP - PERIOD - PREFIX;
    int best = firstChip;
    double most = 0;
    for (int chip = firstChip; chip <= last; chip += CHIPS_PER_FRAME) {
      double along = 0;
      for (int i = 0; i < PREFIX; i++) {
        along += product(filtered, chip + i).times(sum.conjugate()).re();
      }
      best = along > most ? chip : best;
      most = Math.max(most, along);
    }
    double origin = filtered.window().start() + (double) best * Window.SAMPLES_PER_CHIP;
    double offsetHz = filtered.centreHz() + sum.radians() / (2 * Math.PI) * AMBIGUITY_HZ;
    return filtered.clock(origin, 0, offsetHz);
  }

  private static ComplexGain product(FilteredWindow filtered, int chip) {
    int at = Window.MARGIN + chip * Window.SAMPLES_PER_CHIP;
    return ComplexGain.at(filtered.samples(), at + PERIOD * Window.SAMPLES_PER_CHIP)
        .times(ComplexGain.at(filtered.samples(), at).conjugate());
  }

  /** The sum of a prefix's length from each chip, round the frame. */
  private static double[] overPrefix(double[] values) {
    double[] sums = new double[values.length];
    double sum = Arrays.stream(values, 0, PREFIX).sum();
    for (int at = 0; at < values.length; at++) {
      sums[at] = sum;
      sum += values[(at + PREFIX) % values.length] - values[at];
    }
    return sums;
  }
}
