package utra.rx.check;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import utra.core.Sfn;
import utra.core.air.ChipSource;
import utra.core.plan.Cycle;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;

/**
 * Finds which frame of a description a window shows. The SFN wraps, and an uplink does not send it,
 * but TTIs, schedules and data all follow the frame count. So the described chips are tried.
 */
public final class FrameCountSearch {

  /** Counts that match this nearly as well as the best are tried on the next frame too. */
  private static final double CLOSE = 0.98;

  /** What a frame's score must be of that which noise gives, if the cell is to be in it. */
  private static final double ON_OVER_NOISE = 4;

  /** How often the SFN may have wrapped since the transmitter started: 87 minutes' worth. */
  public static final int SFN_WRAPS = 128;

  private final ChipSource described;
  private final Kernels kernels;
  private final ChipSampler sampler = new ChipSampler();
  private final int frameChips;
  private final List<Integer> slotStarts;
  private final int slotChips;
  private final IqBuffer chips;
  private final IqBuffer sums = new IqBuffer(2);

  public FrameCountSearch(
      ChipSource described,
      int frameChips,
      List<Integer> slotStarts,
      int slotChips,
      Kernels kernels) {
    this.frameChips = frameChips;
    this.slotStarts = slotStarts;
    this.slotChips = slotChips;
    chips = new IqBuffer(frameChips);
    this.described = described;
    this.kernels = kernels;
  }

  /**
   * The count of the frame at chip 0 of the clock. Of equal matches, the earlier candidate wins.
   *
   * @param frame a frame of the clock that holds a burst, and lies in the window
   * @param counts the candidates for that frame
   */
  public long search(Window window, CellClock clock, long frame, long[] counts) {
    return best(window, clock, frame, distinct(counts, described.cycles()));
  }

  /** The same with no SFN to go by. Random data has no cycle, and makes every count distinct. */
  public long searchWithoutSfn(Window window, CellClock clock, long frame, long[] counts) {
    long[] few = distinct(counts, described.cycles());
    boolean areAll = few.length == counts.length || repeats(counts[0]);
    return best(window, clock, frame, areAll ? few : counts);
  }

  private boolean repeats(long count) {
    IqBuffer later = new IqBuffer(frameChips);
    described.frame(count + periodFrames(described.cycles()), later);
    describe(count);
    return Arrays.equals(chips.re, later.re);
  }

  private long best(Window window, CellClock clock, long frame, long[] counts) {
    long later = counts.length > 1 ? firstFrameOn(window, clock, frame, counts) - frame : 0;
    long[] laterCounts = Arrays.stream(counts).map(count -> count + later).toArray();
    return bestFrom(window, clock, frame + later, laterCounts);
  }

  /**
   * The cell may come on in the window, and noise would then pick the count. Its pilots show
   * whatever the count is, but for its parity.
   */
  private long firstFrameOn(Window window, CellClock clock, long frame, long[] counts) {
    long[] two = {counts[0], counts[0] + 1};
    long last = clock.lastPeriod(window, 0, frameChips, frameChips);
    for (long other = frame; other <= last; other++) {
      IqBuffer received = received(window, clock, other);
      double[] scores = score(received, two, other - frame);
      double noise = slotStarts.size() * sampler.meanPower(received, frameChips);
      if (scores[bestOf(scores)] > ON_OVER_NOISE * noise) {
        return other;
      }
    }
    return frame;
  }

  private long bestFrom(Window window, CellClock clock, long frame, long[] counts) {
    long[] left = counts;
    double[] totals = score(received(window, clock, frame), left, 0);
    long last = clock.lastPeriod(window, 0, slotChips, frameChips);
    for (long other = clock.firstPeriod(window, 0, frameChips) - 1; other <= last; other++) {
      double[] before = totals;
      long[] all = left;
      double least = CLOSE * before[bestOf(before)];
      int[] kept = IntStream.range(0, all.length).filter(i -> before[i] >= least).toArray();
      left = Arrays.stream(kept).mapToLong(i -> all[i]).toArray();
      totals = Arrays.stream(kept).mapToDouble(i -> before[i]).toArray();
      if (left.length > 1 && other != frame) {
        double[] more = score(received(window, clock, other), left, other - frame);
        for (int i = 0; i < totals.length; i++) {
          totals[i] += more[i];
        }
      }
    }
    return left[bestOf(totals)] - frame;
  }

  /** The energy in the whole window that is explained if chip 0 starts the frame {@code count}. */
  public double fit(Window window, CellClock clock, long count) {
    return LongStream.rangeClosed(
            clock.firstPeriod(window, 0, frameChips) - 1,
            clock.lastPeriod(window, 0, slotChips, frameChips))
        .mapToDouble(frame -> score(received(window, clock, frame), new long[] {count}, frame)[0])
        .sum();
  }

  /** Of counts that give the same chips, only the first need be tried. */
  public static long[] distinct(long[] counts, List<Cycle> cycles) {
    long frames = periodFrames(cycles);
    Set<Long> phases = new HashSet<>();
    return Arrays.stream(counts).filter(count -> phases.add(count % frames)).toArray();
  }

  private static long periodFrames(List<Cycle> cycles) {
    BigInteger period = BigInteger.ONE;
    for (Cycle cycle : cycles) {
      BigInteger frames = BigInteger.valueOf(cycle.frames());
      period = period.divide(period.gcd(frames)).multiply(frames);
    }
    return period.bitLength() < Long.SIZE - 1 ? period.longValue() : Long.MAX_VALUE;
  }

  /** How many frames of the clock lie before its chip 0 in the input. */
  public static long framesBefore(CellClock clock, int frameChips) {
    return -(long) Math.ceil((clock.chipAt(0) - 1) / frameChips);
  }

  /** The counts that a frame with this SFN may have. */
  public static LongStream countsWithSfn(long sfn) {
    return LongStream.range(0, SFN_WRAPS).map(wraps -> sfn + wraps * Sfn.PERIOD);
  }

  /** Makes the frame that {@link #match} compares with. */
  public void describe(long frameCount) {
    described.frame(frameCount, chips);
  }

  /** The energy in a slot's worth of received chips that one described slot explains. */
  public double match(IqBuffer received, int from, int slot) {
    kernels.correlate(received, from, chips, slotStarts.get(slot), slotChips, sums, 0);
    kernels.correlate(chips, slotStarts.get(slot), chips, slotStarts.get(slot), slotChips, sums, 1);
    return sums.re[1] > 0 ? (double) sums.power(0) / sums.re[1] : 0;
  }

  private double[] score(IqBuffer received, long[] counts, long later) {
    double[] scores = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      describe(counts[i] + later);
      for (int slot = 0; slot < slotStarts.size(); slot++) {
        scores[i] += match(received, slotStarts.get(slot), slot);
      }
    }
    return scores;
  }

  /** Slots outside the window are left zero. */
  private IqBuffer received(Window window, CellClock clock, long frame) {
    IqBuffer received = new IqBuffer(frameChips);
    IqBuffer slot = new IqBuffer(slotChips);
    for (int at : slotStarts) {
      double first = (double) frame * frameChips + at;
      double middle = clock.positionOf(first + slotChips / 2.0);
      if (middle > (double) window.start() && middle < (double) window.end()) {
        sampler.sample(window, clock, first, slotChips, slot);
        slot.copyTo(0, received, at, slotChips);
      }
    }
    return received;
  }

  /** A later score must win by more than rounding and noise could give it. */
  private static int bestOf(double[] scores) {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > 1.0001 * scores[best] ? i : best;
    }
    return best;
  }
}
