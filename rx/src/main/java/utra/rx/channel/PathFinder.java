package utra.rx.channel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/**
 * Explains snapshots as a few {@link Pulse}s, so that a pulse's own side lobes are never taken for
 * paths. It takes out the strongest, fits it again together with its neighbours, and repeats.
 */
final class PathFinder {
  /** A bound on the work. What counts as a path is the caller's threshold, which noise sets. */
  private static final int MAX_PATHS = 24;

  /** Deeper than is reported, since cancelling a cell needs its faint paths too. */
  private static final double DEPTH = 5e-4;

  /** Further apart, a pulse's side lobes are over 25 dB down, and each is fitted alone. */
  private static final double NEIGHBOUR_CHIPS = 4;

  /** A fit that ends within 5 % of the resolution was stopped by it, and not by the signal. */
  private static final double CROWDING = 1.05;

  private final Snapshots residual;
  private final int maxDelayChips;
  private final double resolutionChips;
  private final List<FittedPath> paths = new ArrayList<>();
  private final Set<Double> tried = new HashSet<>();

  /**
   * What the paths do not explain is left in {@code residual}. No two lie closer than the
   * resolution.
   */
  PathFinder(Snapshots residual, int maxDelayChips, double resolutionChips) {
    this.residual = residual;
    this.maxDelayChips = maxDelayChips;
    this.resolutionChips = resolutionChips;
  }

  /** The paths whose mean power is above {@code threshold}. */
  List<FittedPath> find(double threshold) {
    double floor = threshold;
    for (int tries = 0; tries < MAX_PATHS; tries++) {
      double delay = strongestFreeDelay(floor);
      if (Double.isNaN(delay)) {
        break;
      }
      for (FittedPath path : fitWithNeighbours(delay, floor)) {
        addPulse(path, -1);
        paths.add(path);
        floor = Math.max(floor, DEPTH * path.meanPower());
      }
      tried.add(delay);
    }
    return paths;
  }

  private double strongestFreeDelay(double floor) {
    int from = (int) residual.tapOf(-maxDelayChips);
    int to = (int) residual.tapOf(maxDelayChips) + 1;
    float[] profile = residual.powerProfile(from, to);
    double best = floor;
    double delay = Double.NaN;
    for (int tap = from; tap < to; tap++) {
      if (profile[tap] > best && isFree(residual.delayOf(tap))) {
        best = profile[tap];
        delay = residual.delayOf(tap);
      }
    }
    return delay;
  }

  /**
   * Pulses that crowd against the resolution are imitating a smear, or a radio's filter, and would
   * share their power at random. Then the neighbours stay as they were, and the new path gets the
   * rest.
   */
  private List<FittedPath> fitWithNeighbours(double delayChips, double floor) {
    FittedPath alone = new FittedPath(delayChips, residual.at(delayChips));
    List<FittedPath> group = putBackAround(delayChips);
    group.add(alone);
    List<FittedPath> joint =
        new JointFit(residual, maxDelayChips, resolutionChips)
            .fit(FittedPath.delaysChips(group), floor);
    return FittedPath.leastGapChips(joint) > CROWDING * resolutionChips ? joint : group;
  }

  /** Returns the paths that are linked to a delay by a chain of neighbours to the residual. */
  private List<FittedPath> putBackAround(double delayChips) {
    List<FittedPath> group = new ArrayList<>();
    for (int i = -1; i < group.size(); i++) {
      double link = i < 0 ? delayChips : group.get(i).delayChips();
      paths.removeIf(path -> near(path, link, NEIGHBOUR_CHIPS) && group.add(path));
    }
    group.forEach(path -> addPulse(path, 1));
    return group;
  }

  private void addPulse(FittedPath path, float sign) {
    int peak = (int) Math.round(residual.tapOf(path.delayChips()));
    int reach = 2 * residual.pulse().reachChips();
    int first = Math.max(0, peak - reach);
    IqBuffer pulse = Buffers.STEP.iq(Math.min(residual.taps(), peak + reach + 1) - first);
    for (int k = 0; k < pulse.length(); k++) {
      double fromPeak = residual.delayOf(first + k) - path.delayChips();
      pulse.re[k] = sign * (float) residual.pulse().reAt(fromPeak);
      pulse.im[k] = sign * (float) residual.pulse().imAt(fromPeak);
    }
    for (int snapshot = 0; snapshot < residual.count(); snapshot++) {
      IqBuffer response = residual.response(snapshot);
      float re = path.gains().re[snapshot];
      float im = path.gains().im[snapshot];
      for (int k = 0; k < pulse.length(); k++) {
        response.re[first + k] += re * pulse.re[k] - im * pulse.im[k];
        response.im[first + k] += im * pulse.re[k] + re * pulse.im[k];
      }
    }
  }

  private boolean isFree(double delayChips) {
    for (int i = 0; i < paths.size(); i++) {
      if (near(paths.get(i), delayChips, resolutionChips)) {
        return false;
      }
    }
    return !tried.contains(delayChips);
  }

  private static boolean near(FittedPath path, double delayChips, double withinChips) {
    return Math.abs(path.delayChips() - delayChips) < withinChips;
  }
}
