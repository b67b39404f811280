package utra.rx.channel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A cell's channel through one window.
 *
 * @param clock puts the strongest path at delay zero; the gains' phases hold for its carrier
 * @param paths by rising delay
 * @param echoesChips the delays of echoes that are too faint to count as paths
 * @param chips the middle of each snapshot
 * @param noisePower the noise in each gain
 * @param beyondDoubt whether it would pass for a new cell with a thousand times as many tries
 */
public record ChannelFit(
    CellClock clock,
    List<FittedPath> paths,
    List<Double> echoesChips,
    List<Long> chips,
    double noisePower,
    boolean beyondDoubt) {
  /**
   * A snapshot is of a cell that is off if it is this far under the best one, and is like noise.
   */
  private static final double OFF_SHARE = 0.05;

  private static final double OFF_NOISE_POWERS = 8;
  private static final double SILENT_SHARE = 1e-4;

  /** In less, even a strong pilot leaves the clock's error open by several ppm. */
  private static final double CLOCK_SECONDS = 0.004;

  /**
   * How the gains rotate from one snapshot to another.
   *
   * @param ambiguityHz any multiple of this may be added to the offset
   * @param coherence 1 if they only rotate, less if they also fade
   */
  public record Rotation(double offsetHz, double ambiguityHz, double coherence) {}

  static ChannelFit around(
      FittedPath strongest,
      List<FittedPath> paths,
      CellClock clock,
      Snapshots snapshots,
      double noisePower,
      boolean beyondDoubt) {
    List<FittedPath> moved = new ArrayList<>(paths);
    moved.replaceAll(
        path -> new FittedPath(path.delayChips() - strongest.delayChips(), path.gains()));
    moved.sort(Comparator.comparingDouble(FittedPath::delayChips));
    return new ChannelFit(
        clock.delayed(strongest.delayChips()),
        List.copyOf(moved),
        List.of(),
        snapshots.chips(),
        noisePower,
        beyondDoubt);
  }

  ChannelFit withEchoes(List<Double> delaysChips) {
    return new ChannelFit(clock, paths, delaysChips, chips, noisePower, beyondDoubt);
  }

  public double earliestChips() {
    return paths.get(0).delayChips();
  }

  public double latestChips() {
    return paths.get(paths.size() - 1).delayChips();
  }

  /** The power of all paths in one snapshot. */
  public double power(int snapshot) {
    double sum = 0;
    for (int i = 0; i < paths.size(); i++) {
      sum += paths.get(i).gains().power(snapshot);
    }
    return sum;
  }

  /**
   * Whether the cell was on by this snapshot, and still on after it. Only a run of mere noise at an
   * end of the window counts as off; in the middle, it is a fade.
   */
  public boolean isOn(int snapshot) {
    double off = offPower();
    return seenCount(0, snapshot + 1, off) > 0 && seenCount(snapshot, chips.size(), off) > 0;
  }

  /** The share of the snapshots that hold more than noise. */
  public double seenShare() {
    return (double) seenCount(0, chips.size(), offPower()) / chips.size();
  }

  private int seenCount(int from, int to, double offPower) {
    int count = 0;
    for (int snapshot = from; snapshot < to; snapshot++) {
      count += power(snapshot) > offPower ? 1 : 0;
    }
    return count;
  }

  private double offPower() {
    double most = 0;
    for (int snapshot = 0; snapshot < chips.size(); snapshot++) {
      most = Math.max(most, power(snapshot));
    }
    return Math.min(
        most * OFF_SHARE,
        Math.max(most * SILENT_SHARE, OFF_NOISE_POWERS * noisePower * paths.size()));
  }

  /** The same paths and gains on another clock. */
  public ChannelFit on(CellClock other) {
    return new ChannelFit(other, paths, echoesChips, chips, noisePower, beyondDoubt);
  }

  /** Whether the cell was seen at two moments at least. */
  public boolean showsDrift() {
    return IntStream.range(0, chips.size()).filter(this::isOn).limit(2).count() == 2;
  }

  /** Whether it was seen for long enough that its drift is worth reporting. */
  public boolean showsClockError() {
    LongSummaryStatistics on =
        IntStream.range(0, chips.size())
            .filter(this::isOn)
            .mapToLong(chips::get)
            .summaryStatistics();
    return on.getCount() > 1 && on.getMax() - on.getMin() >= CLOCK_SECONDS * clock.chipRateHz();
  }

  /** A path's mean power, less the noise. */
  public double signalPower(FittedPath path) {
    return path.meanPower() - noisePower;
  }

  /** That of all paths together. */
  public double signalPower() {
    return paths.stream().mapToDouble(this::signalPower).sum();
  }

  /** The strongest path's power in the chosen snapshots while the cell was on, less the noise. */
  public double strongestPower(IntPredicate snapshots) {
    FittedPath strongest =
        paths.stream().max(Comparator.comparingDouble(FittedPath::meanPower)).orElseThrow();
    double power =
        IntStream.range(0, chips.size())
            .filter(snapshots.and(this::isOn))
            .mapToDouble(strongest.gains()::power)
            .average()
            .orElse(0);
    return power - noisePower;
  }

  /** From all pairs of snapshots that lie {@code lagChips} apart. */
  public Rotation rotation(int lagChips) {
    ComplexGain product = ComplexGain.ZERO;
    double power = 0;
    for (int later = 1; later < chips.size(); later++) {
      int earlier = chips.subList(0, later).lastIndexOf(chips.get(later) - lagChips);
      if (earlier >= 0) {
        for (FittedPath path : paths) {
          product = product.plus(path.gain(later).times(path.gain(earlier).conjugate()));
        }
        power += (power(later) + power(earlier)) / 2;
      }
    }
    double ambiguityHz = clock.chipRateHz() / lagChips;
    return new Rotation(
        product.radians() / (2 * Math.PI) * ambiguityHz,
        ambiguityHz,
        power > 0 ? Math.sqrt(product.power()) / power : 0);
  }
}
