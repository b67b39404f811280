package utra.rx.search;

import java.util.function.ToDoubleFunction;
import utra.rx.search.Bins.Stretch;

/**
 * How clearly a spectrum shows a carrier at one place: a top that stands above a level foot to
 * either side. Bins that an interferer or a louder neighbour covers are left out. Frequencies are
 * in chip rates, and a side is -1 or 1.
 */
final class Outline {
  /** The top ends where the roll-off has fallen by 1 dB, and a foot begins at 6 dB. */
  static final double TOP = 0.45;

  private static final double FOOT = 0.535;

  /** A foot this long ends where the roll-off of a carrier 5 MHz away begins. */
  private static final double FOOT_LENGTH = 0.16;

  /** Where GSM carriers cover a foot, it may go on behind them up to here. */
  private static final double FARTHEST = 0.86;

  private static final int FEWEST_BINS = 3;

  /** A bin is covered above this multiple of the level that a third of the top lies under. */
  private static final double COVERED = 16;

  /** One of a foot also above this multiple of the top, or of the lowest bin before it. */
  private static final double OVER_THE_TOP = 2;

  private static final double OVER_THE_LOWEST = 4;

  /** Steps are of one carrier if the smaller is this share of the larger. */
  private static final double LIKE_STEPS = 0.25;

  /** A spectrum that goes on falling by this share of a step is a filter's slope. */
  private static final double SLOPE = 0.3;

  private static final double SLOPE_SIGMAS = 1.5;
  private static final double LOUDER_SIGMAS = 3;

  /** From the first share of the rate on, a radio's filter may make an edge, or hide one. */
  private static final double FLAT_SHARE = 0.37;

  private static final double USABLE_SHARE = 0.45;

  private final Bins bins;
  private final double centre;
  private final double coveredAbove;
  private final Stretch top;
  private final double level;
  private final Flank lower;
  private final Flank upper;

  /** What lies outside an edge: the foot, and what shows beyond that. */
  record Flank(Stretch foot, Stretch beyond) {
    boolean fallsOn() {
      return beyond.count() >= FEWEST_BINS && beyond.mean() < foot.mean();
    }

    double floor() {
      return Math.min(foot.quantile(0.4), fallsOn() ? beyond.mean() : Double.MAX_VALUE);
    }
  }

  Outline(Bins bins, double centre) {
    this.bins = bins;
    this.centre = centre;
    // In a wide input, all of a carrier may lie that far out.
    double usable = Math.max(USABLE_SHARE * bins.rate(), Math.abs(centre));
    double from = Math.max(centre - TOP, -usable);
    double to = Math.min(centre + TOP, usable);
    Stretch all = bins.between(from, to, Double.MAX_VALUE);
    coveredAbove = COVERED * all.quantile(1.0 / 3);
    top = bins.between(from, to, coveredAbove);
    // The skirts of what covers some bins would raise the mean.
    level = top.count() < all.count() ? top.quantile(0.4) : top.mean();
    lower = findFlank(-1);
    upper = findFlank(1);
  }

  Bins bins() {
    return bins;
  }

  double centre() {
    return centre;
  }

  /** That of the top. */
  double level() {
    return level;
  }

  Flank flank(int side) {
    return side < 0 ? lower : upper;
  }

  /** The bins between two distances from the centre, on one side. */
  Stretch stretch(int side, double near, double far) {
    return side < 0
        ? bins.between(centre - far, centre - near, coveredAbove)
        : bins.between(centre + near, centre + far, coveredAbove);
  }

  /** How far the top stands above its feet, in standard deviations of noise; or 0. */
  double sigmas() {
    return sigmasOver(flank -> flank.foot().mean());
  }

  /**
   * The same for ranking. The roll-offs' ends raise a strong carrier's feet, and an outline that
   * took an echo's dip for a foot would otherwise come first.
   */
  double clarity() {
    return sigmasOver(Flank::floor);
  }

  private double sigmasOver(ToDoubleFunction<Flank> floor) {
    double logFloor = 0;
    double variance = 0;
    int edges = 0;
    for (int side = -1; side <= 1; side += 2) {
      if (hasEdge(side)) {
        Stretch foot = flank(side).foot();
        // A carrier fills its top; something narrower raises only the mean.
        if (top.quantile(0.5) - foot.mean() < step(side) / 3) {
          return 0;
        }
        logFloor += Math.log(floor.applyAsDouble(flank(side)));
        variance += 1.0 / foot.count();
        edges++;
      }
    }
    return edges == 0
        ? 0
        : (Math.log(level) - logFloor / edges)
            * Math.sqrt(bins.terms() / (1.0 / top.count() + variance / (edges * edges)));
  }

  boolean isLouderThan(Outline other) {
    return level > other.level * (1 + LOUDER_SIGMAS / Math.sqrt(bins.terms() * top.count()));
  }

  /** One edge is enough if the band's edge cuts off the other, or a louder neighbour covers it. */
  boolean hasEdge(int side) {
    if (top.count() < FEWEST_BINS || !isStep(side)) {
      return false;
    }
    double own = step(side);
    double other = step(-side);
    if (isStep(-side) && Math.min(own, other) > LIKE_STEPS * Math.max(own, other)) {
      return true;
    }
    if (mayBeFiltersEdge(side)) {
      return false;
    }
    boolean hidden = flank(-side).foot().count() < FEWEST_BINS;
    if (mayBeFiltered(centre - side * 0.5) && (hidden || other > LIKE_STEPS * own)) {
      return true;
    }
    // A loud carrier's skirt alone would fall all the way through the top.
    return (hidden || other < -LIKE_STEPS * own)
        && stretch(-side, FARTHEST - FOOT_LENGTH, FARTHEST).count() == 0
        && stretch(-side, 0, TOP).mean() - stretch(side, 0, TOP).mean() < own / 2;
  }

  /** Whether something covers part of that roll-off. Its skirts then bend the rest. */
  boolean isBlurred(int side) {
    for (double offset = TOP; offset < FOOT + FOOT_LENGTH / 3; offset += bins.width()) {
      int bin = bins.nearest(centre + side * offset);
      if (bins.has(bin) && bins.isCovered(bin, coveredAbove)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a radio's filter may fall off there. */
  boolean mayBeFiltered(double frequency) {
    return Math.abs(frequency) > FLAT_SHARE * bins.rate();
  }

  /** A filter falls only outwards, so a step down towards the input's centre is not its work. */
  boolean mayBeFiltersEdge(int side) {
    double edge = centre + side * 0.5;
    return side * edge > 0 && mayBeFiltered(edge);
  }

  private double step(int side) {
    Stretch foot = flank(side).foot();
    return foot.count() >= FEWEST_BINS ? level - foot.mean() : 0;
  }

  private boolean isStep(int side) {
    Flank flank = flank(side);
    if (!flank.fallsOn()) {
      return step(side) > 0;
    }
    double variance = (1.0 / flank.foot().count() + 1.0 / flank.beyond().count()) / bins.terms();
    // The roll-off's end lies in the foot, and an echo may raise it above the median.
    double fall =
        Math.min(flank.foot().mean(), flank.foot().quantile(0.5))
                * (1 - SLOPE_SIGMAS * Math.sqrt(variance))
            - flank.beyond().mean();
    return SLOPE * step(side) > Math.max(0, fall);
  }

  private Flank findFlank(int side) {
    // An input that is hardly wider than a carrier shows only the start of its roll-off.
    double start = Math.min(FOOT, bins.rate() / 2 - (FEWEST_BINS + 1) * bins.width());
    int first = bins.nearest(centre + side * (start + bins.width() / 2));
    int count = (int) ((FARTHEST - start) / bins.width());
    Flank flank = new Flank(bins.new Stretch(count), bins.new Stretch(count));
    double most = OVER_THE_TOP * level;
    for (int i = 0, bin = first; i < count && bins.has(bin); i++, bin += side) {
      if (bins.power(bin) <= most && !bins.isCovered(bin, coveredAbove)) {
        boolean inFoot = (flank.foot().count() + 0.5) * bins.width() < FOOT_LENGTH;
        (inFoot ? flank.foot() : flank.beyond()).add(bin);
        most = Math.min(most, OVER_THE_LOWEST * bins.power(bin));
      }
    }
    return flank;
  }
}
