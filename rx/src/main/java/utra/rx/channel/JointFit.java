package utra.rx.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.linalg.SmallMatrix;

/**
 * The most likely delays and gains of overlapping pulses. For given delays the gains follow by
 * least squares, and the delays move by Gauss-Newton steps on what that leaves (variable
 * projection). Fitting one pulse at a time would crawl, since each one's slope overlaps its
 * neighbour's peak.
 */
final class JointFit {
  private static final int MAX_STEPS = 20;
  private static final int MAX_HALVINGS = 3;
  private static final double MAX_STEP_CHIPS = 0.3;
  private static final double SETTLED_CHIPS = 0.002;

  /** Slopes are differences over this distance to each side: a whole step of the interpolator. */
  private static final double PROBE_CHIPS = 1.0 / 16;

  private static final Probe[] PULSE = {new Probe(0, 1)};
  private static final Probe[] SLOPE = {
    new Probe(PROBE_CHIPS, 0.5 / PROBE_CHIPS), new Probe(-PROBE_CHIPS, -0.5 / PROBE_CHIPS)
  };
  private static final Probe[] BEND = {
    new Probe(0, 2 / (PROBE_CHIPS * PROBE_CHIPS)),
    new Probe(PROBE_CHIPS, -1 / (PROBE_CHIPS * PROBE_CHIPS)),
    new Probe(-PROBE_CHIPS, -1 / (PROBE_CHIPS * PROBE_CHIPS))
  };

  private final Snapshots snapshots;
  private final IqBuffer probed;
  private final int maxDelayChips;
  private final double resolutionChips;

  /** The rows that a path has in a matrix. */
  private final int parts;

  /**
   * A matrix has a row for each path, and the real and imaginary parts of every snapshot as
   * columns. A complex pulse mixes those parts, so then each has a row of its own.
   *
   * @param unmix the inverse of the pulses' overlaps
   * @param explained the mean power that these paths account for
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Model(double[] delays, SmallMatrix unmix, SmallMatrix gains, double explained) {}

  /** One term of a difference. */
  private record Probe(double shiftChips, double weight) {}

  JointFit(Snapshots snapshots, int maxDelayChips, double resolutionChips) {
    this.snapshots = snapshots;
    probed = Buffers.STEP.iq(snapshots.count());
    this.maxDelayChips = maxDelayChips;
    this.resolutionChips = resolutionChips;
    parts = snapshots.pulse().isReal() ? 1 : 2;
  }

  /**
   * Starts from rising {@code delays}, and drops a path if the others can explain all but {@code
   * floor} of it.
   */
  List<FittedPath> fit(double[] delays, double floor) {
    Model model = converge(delays);
    while (model.delays().length > 1) {
      Model fewer = converge(withoutWeakest(model));
      if (model.explained() - fewer.explained() > floor) {
        break;
      }
      model = fewer;
    }
    List<FittedPath> paths = new ArrayList<>(model.delays().length);
    for (int i = 0; i < model.delays().length; i++) {
      paths.add(path(model, i));
    }
    return paths;
  }

  private Model converge(double[] start) {
    Model model = model(start);
    for (int round = 0; round < MAX_STEPS; round++) {
      double[] step = step(model);
      double longest = 0;
      for (double chips : step) {
        longest = Math.max(longest, Math.abs(chips));
      }
      if (!(longest > SETTLED_CHIPS)) {
        break;
      }
      double scale = Math.min(1, MAX_STEP_CHIPS / longest);
      Model next = model(moved(model.delays(), step, scale));
      for (int i = 0; i < MAX_HALVINGS && next.explained() <= model.explained(); i++) {
        scale /= 2;
        next = model(moved(model.delays(), step, scale));
      }
      if (next.explained() <= model.explained()) {
        break;
      }
      model = next;
    }
    return model;
  }

  private Model model(double[] delays) {
    SmallMatrix unmix = SmallMatrix.identity(parts * delays.length);
    if (!overlaps(delays, PULSE).solve(unmix)) {
      throw new IllegalStateException("two paths lie at one delay");
    }
    SmallMatrix values = values(delays, PULSE);
    SmallMatrix gains = unmix.times(values);
    return new Model(delays, unmix, gains, gains.dot(values) / snapshots.count());
  }

  private double[] step(Model model) {
    double[] delays = model.delays();
    SmallMatrix gains = model.gains();
    SmallMatrix slopes = overlaps(delays, SLOPE);
    SmallMatrix bends = overlaps(delays, BEND);
    SmallMatrix residualSlopes = values(delays, SLOPE).addProduct(-1, slopes, gains);
    SmallMatrix unmixedSlopes = slopes.times(model.unmix());
    // Scaled to the total power, so that the solver's test for a singular matrix suits any level.
    double scale = 1 / gains.dot(gains);
    SmallMatrix normal = new SmallMatrix(delays.length, delays.length);
    SmallMatrix gradient = new SmallMatrix(delays.length, 1);
    for (int i = 0; i < parts * delays.length; i++) {
      gradient.add(i / parts, 0, scale * residualSlopes.dot(i, gains, i));
      for (int k = 0; k < parts * delays.length; k++) {
        double free = bends.get(i, k) - unmixedSlopes.dot(i, slopes, k);
        normal.add(i / parts, k / parts, gains.dot(i, gains, k) * (scale * free));
      }
      normal.add(i / parts, i / parts, 1e-6);
    }
    double[] step = new double[delays.length];
    if (normal.solve(gradient)) {
      Arrays.setAll(step, i -> gradient.get(i, 0));
    }
    return step;
  }

  /** Keeps the delays in order, apart and in range. */
  private double[] moved(double[] delays, double[] step, double scale) {
    double[] moved = delays.clone();
    for (int i = 0; i < moved.length; i++) {
      double least = i == 0 ? -maxDelayChips : moved[i - 1] + resolutionChips;
      double most = i == moved.length - 1 ? maxDelayChips : moved[i + 1] - resolutionChips;
      double wanted = Snapshots.nearestExactDelay(moved[i] + scale * step[i]);
      moved[i] = Math.max(least, Math.min(most, wanted));
    }
    return moved;
  }

  private SmallMatrix overlaps(double[] delays, Probe[] probes) {
    SmallMatrix overlaps = new SmallMatrix(parts * delays.length, parts * delays.length);
    for (Probe probe : probes) {
      for (int i = 0; i < delays.length; i++) {
        for (int k = 0; k < delays.length; k++) {
          double apartChips = delays[i] + probe.shiftChips - delays[k];
          double re = probe.weight * snapshots.pulse().reAt(apartChips);
          overlaps.add(parts * i, parts * k, re);
          if (parts == 2) {
            double im = probe.weight * snapshots.pulse().imAt(apartChips);
            overlaps.add(2 * i, 2 * k + 1, -im);
            overlaps.add(2 * i + 1, 2 * k, im);
            overlaps.add(2 * i + 1, 2 * k + 1, re);
          }
        }
      }
    }
    return overlaps;
  }

  private SmallMatrix values(double[] delays, Probe[] probes) {
    int step = 2 / parts;
    SmallMatrix values = new SmallMatrix(parts * delays.length, step * snapshots.count());
    for (Probe probe : probes) {
      for (int i = 0; i < delays.length; i++) {
        snapshots.at(delays[i] + probe.shiftChips, probed);
        for (int snapshot = 0; snapshot < probed.length(); snapshot++) {
          values.add(parts * i, step * snapshot, probe.weight * probed.re[snapshot]);
          values.add(
              parts * (i + 1) - 1, step * (snapshot + 1) - 1, probe.weight * probed.im[snapshot]);
        }
      }
    }
    return values;
  }

  private double[] withoutWeakest(Model model) {
    double[] delays = model.delays();
    int weakest = 0;
    for (int i = 1; i < delays.length; i++) {
      weakest = energy(model, i) < energy(model, weakest) ? i : weakest;
    }
    double[] rest = Arrays.copyOf(delays, delays.length - 1);
    System.arraycopy(delays, weakest + 1, rest, weakest, rest.length - weakest);
    return rest;
  }

  private double energy(Model model, int index) {
    double sum = 0;
    for (int row = parts * index; row < parts * (index + 1); row++) {
      sum += model.gains().dot(row, model.gains(), row);
    }
    return sum;
  }

  private FittedPath path(Model model, int index) {
    IqBuffer gains = new IqBuffer(snapshots.count());
    int step = 2 / parts;
    for (int snapshot = 0; snapshot < gains.length(); snapshot++) {
      gains.re[snapshot] = (float) model.gains().get(parts * index, step * snapshot);
      gains.im[snapshot] =
          (float) model.gains().get(parts * (index + 1) - 1, step * (snapshot + 1) - 1);
    }
    return new FittedPath(model.delays()[index], gains);
  }
}
