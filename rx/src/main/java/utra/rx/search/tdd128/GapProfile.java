package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.Buffers;
import utra.rx.channel.FalseAlarm;
import utra.rx.search.TopList;

/**
 * A carrier's power through the sub-frame, summed over all sub-frames. The SYNC-DL shows in it as a
 * burst between two silences, whatever its code and the carrier's offset. Only ratios of neighbours
 * are used, so a loud slot elsewhere does not matter.
 */
final class GapProfile {
  static final int BIN_CHIPS = 8;
  static final int BINS = SubFrame.CHIPS / BIN_CHIPS;

  /** For a whole capture. Only a prefilter: what passes is searched. */
  static final double FALSE_ALARM = 1e-2;

  private static final int SYNC_BINS = SyncDl.CHIPS / BIN_CHIPS;

  /** The silences of 48 and 96 chips, less a bin at each end for echoes and drift. */
  private static final int BINS_BEFORE = 4;

  private static final int BINS_AFTER = 10;

  /** One silence may be this much under the other by chance; more is the edge of a slot. */
  private static final double UNEVEN = 0.9;

  /** Keeps the rounding errors in a recording's silent slots from showing as bursts. */
  private static final double LEAST_NOISE = 1e-6;

  /** A sub-frame has one DwPTS for each cell that has a timing of its own. */
  private static final int MOST_BURSTS = 8;

  /** By chance, the next burst after those stands 1.6 sigmas high, and one place in 1e6 at 4.8. */
  private static final double ABOVE_THE_NEXT = 3;

  /** From the end of TS0's burst to the SYNC-DL. */
  private static final int GUARD_BINS = 6;

  /** A data field, and what lies between TS0 and the UpPTS, less a bin for echoes. */
  private static final int FIELD_BINS = 44;

  private static final int QUIET_BINS = 25;

  private static final double TAKEN = Double.NEGATIVE_INFINITY;

  /** Sums of all bins before each, twice round the sub-frame. */
  private final double[] energyBefore = Buffers.STEP.doubles(2 * BINS + 1);

  private final double[] chipsBefore = Buffers.STEP.doubles(2 * BINS + 1);
  private final double floor;
  private final double[] around = Buffers.STEP.doubles(BINS);
  private final double[] contrast = Buffers.STEP.doubles(BINS);

  /** A place where the SYNC-DL may start, the power there, and the power around it. */
  record Gap(int chip, double inside, double around) {
    double power() {
      return inside - around;
    }

    double contrast() {
      return inside / around;
    }
  }

  /** Of each bin: its energy, and about how many independent chips that is of. */
  GapProfile(double[] energy, double[] chips) {
    for (int bin = 0; bin < 2 * BINS; bin++) {
      energyBefore[bin + 1] = energyBefore[bin] + energy[bin % BINS];
      chipsBefore[bin + 1] = chipsBefore[bin] + chips[bin % BINS];
    }
    floor = LEAST_NOISE * mean(0, BINS) + Float.MIN_NORMAL;
    for (int bin = 0; bin < BINS; bin++) {
      double before = mean(bin - 1 - BINS_BEFORE, BINS_BEFORE);
      double after = mean(bin + SYNC_BINS + 1, BINS_AFTER);
      double both = (BINS_BEFORE * before + BINS_AFTER * after) / (BINS_BEFORE + BINS_AFTER);
      around[bin] = Math.max(both, UNEVEN * Math.max(before, after)) + floor;
      contrast[bin] = mean(bin, SYNC_BINS) / around[bin];
    }
  }

  /** Every place, by falling contrast. */
  List<Gap> gaps() {
    return IntStream.range(0, BINS)
        .mapToObj(this::gap)
        .sorted(Comparator.comparingDouble(gap -> -gap.contrast()))
        .toList();
  }

  /**
   * The bursts that stand above steady noise at that false-alarm rate, and above the profile's own
   * ripple; by falling contrast. Other signals ripple far more than noise: their pilots and idle
   * data come back with every frame, and do not average out.
   */
  List<Gap> dwPts(double falseAlarm) {
    double ofNoise = threshold(SYNC_BINS, BINS_BEFORE + BINS_AFTER, falseAlarm);
    int highest = highest(contrast);
    if (highest < 0 || contrast[highest] <= ofNoise) {
      return List.of();
    }
    List<Gap> bursts = apart(bin -> contrast[bin] > ofNoise);
    Gap best = bursts.get(0);
    // The pilot symbols of an idle OFDM carrier look the same, but there are dozens of them.
    List<Gap> loud = apart(bin -> contrast[bin] > ofNoise && gap(bin).power() > best.power() / 2);
    if (loud.size() > MOST_BURSTS) {
      return List.of();
    }
    // The ripple in a slot that is louder than the burst itself says nothing of a silence.
    List<Gap> rivals = apart(bin -> around[bin] < best.inside());
    double next = rivals.size() > MOST_BURSTS ? rivals.get(MOST_BURSTS).contrast() : 1;
    bursts.removeIf(gap -> gap.contrast() <= 1 + ABOVE_THE_NEXT * (next - 1));
    return bursts;
  }

  /**
   * Where a SYNC-DL would start if a fall in power is the end of TS0, the steepest first. A loaded
   * TS0 shows so even if its SYNC-DL does not.
   */
  List<Integer> afterSlotEnds() {
    TopList<Integer> falls = new TopList<>(BINS, threshold(FIELD_BINS, QUIET_BINS, FALSE_ALARM));
    for (int bin = 0; bin < BINS; bin++) {
      double field = mean(bin - GUARD_BINS - FIELD_BINS, FIELD_BINS);
      falls.offer(bin * BIN_CHIPS, field / (mean(bin - GUARD_BINS + 1, QUIET_BINS) + floor));
    }
    List<Integer> chips = new ArrayList<>();
    for (TopList.Scored<Integer> fall : falls.bestFirst()) {
      if (chips.stream().allMatch(chip -> apartChips(chip, fall.item()) > FIELD_BINS * BIN_CHIPS)) {
        chips.add(fall.item());
      }
    }
    return chips;
  }

  /** Between two places in the sub-frame, the shorter way round. */
  static double apartChips(double chip, double other) {
    double apart = Math.abs(chip - other);
    return Math.abs(apart - SubFrame.CHIPS * Math.rint(apart / SubFrame.CHIPS));
  }

  /** How far some other power, given for each bin, is higher in a gap's burst than after it. */
  static double excess(Gap gap, IntToDoubleFunction power) {
    int first = gap.chip() / BIN_CHIPS;
    double excess = 0;
    for (int i = 0; i < SYNC_BINS; i++) {
      excess += power.applyAsDouble((first + i) % BINS) / SYNC_BINS;
    }
    for (int i = 1; i <= BINS_AFTER; i++) {
      excess -= power.applyAsDouble((first + SYNC_BINS + i) % BINS) / BINS_AFTER;
    }
    return excess;
  }

  /** Of these, by falling contrast, the ones that overlap none before; until there are too many. */
  private List<Gap> apart(IntPredicate wanted) {
    double[] contrasts = Buffers.STEP.doubles(BINS);
    for (int bin = 0; bin < BINS; bin++) {
      contrasts[bin] = wanted.test(bin) ? contrast[bin] : TAKEN;
    }
    List<Gap> bursts = new ArrayList<>();
    while (bursts.size() <= MOST_BURSTS) {
      int best = highest(contrasts);
      if (best < 0) {
        break;
      }
      bursts.add(gap(best));
      for (int bin = best - SYNC_BINS; bin <= best + SYNC_BINS; bin++) {
        contrasts[(bin + BINS) % BINS] = TAKEN;
      }
    }
    return bursts;
  }

  private Gap gap(int bin) {
    return new Gap(bin * BIN_CHIPS, mean(bin, SYNC_BINS), around[bin]);
  }

  private static int highest(double[] contrasts) {
    int best = -1;
    double most = TAKEN;
    for (int bin = 0; bin < BINS; bin++) {
      if (contrasts[bin] > most) {
        most = contrasts[bin];
        best = bin;
      }
    }
    return best;
  }

  /** What the power of so many bins over that of so many others exceeds somewhere in noise. */
  private double threshold(int bins, int otherBins, double falseAlarm) {
    double terms = chipsBefore[BINS] / BINS / (1.0 / bins + 1.0 / otherBins);
    return FalseAlarm.threshold((int) terms, falseAlarm / BINS);
  }

  private double mean(int from, int bins) {
    int first = Math.floorMod(from, BINS);
    double chips = chipsBefore[first + bins] - chipsBefore[first];
    return chips > 0 ? (energyBefore[first + bins] - energyBefore[first]) / chips : 0;
  }
}
