package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;
import utra.rx.measure.modulation.ChipFit;

/**
 * From a candidate midamble to the burst around it. A later shift looks like an earlier burst, but
 * for where the midamble ends, where the burst does, and how the data is scrambled.
 */
final class BurstLocator {
  /**
   * Data goes on like the midamble by chance, so the true start may match worse than another: by so
   * many chips of a clean burst, less than once in a million bursts.
   */
  private static final double DOUBT_CHIPS = 10;

  private static final int MOST_STARTS = 12;

  /** Of the chips that only the longer burst has, the first may hold the shorter one's ramp. */
  private static final int RAMP_CHIPS = 32;

  private final UplinkAligner aligner;

  /**
   * Where a burst may lie.
   *
   * @param clock its chip 0 is the burst's
   * @param chips with the strongest midamble at a power of 1
   */
  record Placed(CellClock clock, BurstGeometry geometry, IqBuffer chips) {}

  /** A midamble's first chip, counted from the start of a period of the basic code. */
  private record Start(int chip, double amplitude) {}

  BurstLocator(UplinkAligner aligner) {
    this.aligner = aligner;
  }

  /** The likeliest first; none if the candidate is false. */
  List<Placed> locate(Window window, MidambleCode code, long position) {
    BurstSums sums = new BurstSums(window.kernels());
    CellClock rough = aligner.tune(window, position, code.twoPeriods());
    List<Start> starts = starts(window, code, rough);
    if (starts.isEmpty()) {
      return List.of();
    }
    BurstGeometry geometry = code.geometry();
    int best = starts.get(0).chip;
    UplinkAligner.Fitted fit =
        aligner.fit(window, rough.delayed(best), code.cut(best, geometry.midambleChips()), 0);
    int first = starts.stream().mapToInt(Start::chip).min().orElseThrow();
    int last = starts.stream().mapToInt(Start::chip).max().orElseThrow();
    CellClock earliest = fit.clock().delayed(first - best - geometry.midambleStart());
    IqBuffer chips =
        sums.corrected(
            aligner.sample(window, earliest, 0, last - first + geometry.activeChips()),
            new ChipFit.Channel(fit.powerGain(), 0, 0),
            0);
    List<Placed> places = new ArrayList<>();
    for (Start start : starts) {
      IqBuffer burst = chips.copy(start.chip - first, geometry.activeChips());
      BurstGeometry type = typeOf(burst, code, sums);
      places.add(
          new Placed(
              earliest.delayed(start.chip - first), type, burst.copy(0, type.activeChips())));
    }
    return places;
  }

  private List<Start> starts(Window window, MidambleCode code, CellClock clock) {
    BurstSums sums = new BurstSums(window.kernels());
    int period = code.basic().length();
    int length = code.geometry().midambleChips();
    int from = -period / 2;
    IqBuffer chips = aligner.sample(window, clock, from, 3 * period);
    IqBuffer known = code.cut(from, chips.length());
    List<Start> starts = new ArrayList<>();
    for (MidambleCode.Shift shift : code.shifts()) {
      int at = (shift.offsetChips() - from) % period;
      for (; at + length <= chips.length(); at += period) {
        double power = sums.correlation(chips, at, known.copy(at, length)).power();
        starts.add(new Start(from + at, Math.sqrt(power)));
      }
    }
    starts.sort(Comparator.comparingDouble(Start::amplitude).reversed());
    double best = starts.get(0).amplitude;
    double share = best * best / sums.power(chips, starts.get(0).chip - from, length);
    // It may be one midamble of two.
    if (!(share > BurstTests.leastShare(length) / 2)) {
      return List.of();
    }
    double least = best * (1 - DOUBT_CHIPS / (share * length));
    return starts.stream().filter(start -> start.amplitude >= least).limit(MOST_STARTS).toList();
  }

  /** Burst type 3 is type 1 without its last 96 chips (TS 25.221 5.2.2). */
  private static BurstGeometry typeOf(IqBuffer burst, MidambleCode code, BurstSums sums) {
    return code.accessGeometry()
        .filter(
            shorter -> {
              int end = shorter.activeChips() + RAMP_CHIPS;
              double data = sums.power(burst, shorter.data2Start(), shorter.data2Chips());
              double noise =
                  Math.min(data / 2, MidambleMix.of(burst, code, MidambleMix.MOST, sums).noise());
              return sums.power(burst, end, burst.length() - end) < (data + noise) / 2;
            })
        .orElse(code.geometry());
  }
}
