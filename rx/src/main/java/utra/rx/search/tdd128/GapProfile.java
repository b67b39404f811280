package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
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

  private static final int SYNC_BINS = SyncDl.CHIPS / BIN_CHIPS;

  /** The silences of 48 and 96 chips, less a bin at each end for echoes and drift. */
  private static final int BINS_BEFORE = 4;

  private static final int BINS_AFTER = 10;

  /** One silence may be this much under the other by chance; more is the edge of a slot. */
  private static final double UNEVEN = 0.9;

  /** Only a prefilter: a carrier that passes is searched. */
  private static final double FALSE_ALARM = 1e-2;

  /** Keeps the rounding errors in a recording's silent slots from showing as bursts. */
  private static final double LEAST_NOISE = 1e-6;

  private static final int MOST_BURSTS = 8;

  /** From the end of TS0's burst to the SYNC-DL. */
  private static final int GUARD_BINS = 6;

  /** A data field, and what lies between TS0 and the UpPTS, less a bin for echoes. */
  private static final int FIELD_BINS = 44;

  private static final int QUIET_BINS = 25;

  private final double[] energy = new double[BINS];
  private final double[] weight = new double[BINS];

  /** A place where the SYNC-DL may start, its power, and that over the power around it. */
  record Gap(int chip, double power, double contrast) {
    boolean overlaps(Gap other) {
      return apartChips(chip, other.chip) <= SyncDl.CHIPS;
    }
  }

  /** Adds a mean power, which was measured over about {@code chips}. */
  void add(int bin, double power, double chips) {
    energy[bin] += power * chips;
    weight[bin] += chips;
  }

  /** Every place, by falling contrast. */
  List<Gap> gaps() {
    double floor = LEAST_NOISE * mean(0, BINS) + Float.MIN_NORMAL;
    List<Gap> gaps = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      double before = mean(bin - 1 - BINS_BEFORE, BINS_BEFORE);
      double after = mean(bin + SYNC_BINS + 1, BINS_AFTER);
      double both = (BINS_BEFORE * before + BINS_AFTER * after) / (BINS_BEFORE + BINS_AFTER);
      double around = Math.max(both, UNEVEN * Math.max(before, after)) + floor;
      double inside = mean(bin, SYNC_BINS);
      gaps.add(new Gap(bin * BIN_CHIPS, inside - around, inside / around));
    }
    gaps.sort(Comparator.comparingDouble(gap -> -gap.contrast()));
    return gaps;
  }

  /**
   * Where a SYNC-DL would start if a fall in power is the end of TS0, the steepest first. A loaded
   * TS0 shows so even if its SYNC-DL does not.
   */
  List<Integer> afterSlotEnds() {
    double floor = LEAST_NOISE * mean(0, BINS) + Float.MIN_NORMAL;
    double least = threshold(FIELD_BINS, QUIET_BINS);
    TopList<Integer> falls = new TopList<>(BINS, least);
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
    return Math.abs(Math.IEEEremainder(chip - other, SubFrame.CHIPS));
  }

  /**
   * A sub-frame has one DwPTS for each cell. The pilot symbols of an idle OFDM carrier look the
   * same, but there are dozens of them.
   */
  boolean hasFewBursts() {
    List<Gap> gaps = gaps();
    double leastContrast = threshold();
    double leastPower = gaps.get(0).power() / 2;
    List<Gap> bursts = new ArrayList<>();
    for (Gap gap : gaps) {
      if (gap.contrast() > leastContrast
          && gap.power() > leastPower
          && bursts.stream().noneMatch(gap::overlaps)) {
        bursts.add(gap);
      }
    }
    return bursts.size() <= MOST_BURSTS;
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

  /** The contrast that steady noise exceeds somewhere in the sub-frame, at the false-alarm rate. */
  double threshold() {
    return threshold(SYNC_BINS, BINS_BEFORE + BINS_AFTER);
  }

  /** The same for the power of so many bins over that of so many others. */
  private double threshold(int bins, int otherBins) {
    double chipsABin = Arrays.stream(weight).sum() / BINS;
    double terms = chipsABin / (1.0 / bins + 1.0 / otherBins);
    return FalseAlarm.threshold((int) terms, FALSE_ALARM / BINS);
  }

  private double mean(int from, int bins) {
    double sum = 0;
    double chips = 0;
    for (int bin = from + BINS; bin < from + BINS + bins; bin++) {
      sum += energy[bin % BINS];
      chips += weight[bin % BINS];
    }
    return chips > 0 ? sum / chips : 0;
  }
}
