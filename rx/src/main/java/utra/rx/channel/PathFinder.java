package utra.rx.channel;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;

/**
 * Explains snapshots as a few raised-cosine pulses, so that a pulse's own side lobes are never
 * taken for paths. It takes out the strongest, fits its neighbours again, and repeats (the RELAX
 * method).
 */
final class PathFinder {
  private static final int MAX_PATHS = 24;

  /** Closer pulses are so alike that noise would decide how they share their power. */
  private static final double RESOLUTION_CHIPS = 0.75;

  /** Deeper than is reported, since cancelling a cell needs its faint paths too. */
  private static final double DEPTH = 5e-4;

  private static final double NEIGHBOUR_CHIPS = 4;
  private static final int SWEEPS = 3;
  private static final int PULSE_HALF_TAPS = 20;
  private static final double PROBE_CHIPS = 0.125;

  private final Snapshots residual;
  private final int maxDelayChips;
  private final List<FittedPath> paths = new ArrayList<>();

  /** What the paths do not explain is left in {@code residual}. */
  PathFinder(Snapshots residual, int maxDelayChips) {
    this.residual = residual;
    this.maxDelayChips = maxDelayChips;
  }

  /** The paths whose mean power is above {@code threshold}. */
  List<FittedPath> find(double threshold) {
    double floor = threshold;
    while (paths.size() < MAX_PATHS) {
      double delay = strongestFreeDelay(floor);
      if (Double.isNaN(delay)) {
        break;
      }
      boolean crowded = paths.stream().anyMatch(other -> near(other, delay, NEIGHBOUR_CHIPS));
      FittedPath path = takeOut(climb(delay));
      paths.add(path);
      floor = Math.max(floor, DEPTH * path.meanPower());
      if (crowded) {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
          refit(delay, NEIGHBOUR_CHIPS);
        }
      }
    }
    if (paths.size() > 1) {
      refit(0, Double.POSITIVE_INFINITY);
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

  private void refit(double aroundChips, double withinChips) {
    for (int i = 0; i < paths.size(); i++) {
      if (near(paths.get(i), aroundChips, withinChips)) {
        FittedPath path = paths.remove(i);
        addPulse(path, 1);
        paths.add(i, takeOut(climb(path.delayChips())));
      }
    }
  }

  /** Moves to the nearby peak of the power, by parabolas through three points. */
  private double climb(double startChips) {
    double delay = startChips;
    for (int round = 0; round < 2; round++) {
      double early = powerAt(delay - PROBE_CHIPS);
      double late = powerAt(delay + PROBE_CHIPS);
      double bend = 2 * powerAt(delay) - early - late;
      double step = bend > 0 ? (late - early) / (2 * bend) : Math.signum(late - early);
      double next = delay + PROBE_CHIPS * Math.max(-2, Math.min(2, step));
      if (!isFree(next) || Math.abs(next) > maxDelayChips) {
        break;
      }
      delay = next;
    }
    return delay;
  }

  private double powerAt(double delayChips) {
    return new FittedPath(delayChips, residual.at(delayChips)).meanPower();
  }

  private FittedPath takeOut(double delayChips) {
    FittedPath path = new FittedPath(delayChips, residual.at(delayChips));
    addPulse(path, -1);
    return path;
  }

  private void addPulse(FittedPath path, float sign) {
    int first = (int) Math.round(residual.tapOf(path.delayChips())) - PULSE_HALF_TAPS;
    float[] pulse = new float[2 * PULSE_HALF_TAPS + 1];
    for (int k = 0; k < pulse.length; k++) {
      double fromPeak = residual.delayOf(first + k) - path.delayChips();
      pulse[k] = sign * (float) RootRaisedCosine.raisedCosine(fromPeak);
    }
    for (int snapshot = 0; snapshot < residual.count(); snapshot++) {
      IqBuffer response = residual.response(snapshot);
      float re = path.gains().re[snapshot];
      float im = path.gains().im[snapshot];
      for (int k = 0; k < pulse.length; k++) {
        response.re[first + k] += re * pulse[k];
        response.im[first + k] += im * pulse[k];
      }
    }
  }

  private boolean isFree(double delayChips) {
    return paths.stream().noneMatch(path -> near(path, delayChips, RESOLUTION_CHIPS));
  }

  private static boolean near(FittedPath path, double delayChips, double withinChips) {
    return Math.abs(path.delayChips() - delayChips) < withinChips;
  }
}
