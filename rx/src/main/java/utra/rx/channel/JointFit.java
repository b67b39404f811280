package utra.rx.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import utra.dsp.kernel.IqBuffer;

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

  private final Snapshots snapshots;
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
  private record Model(double[] delays, RealMatrix unmix, RealMatrix gains, double explained) {}

  JointFit(Snapshots snapshots, int maxDelayChips, double resolutionChips) {
    this.snapshots = snapshots;
    this.maxDelayChips = maxDelayChips;
    this.resolutionChips = resolutionChips;
    parts = snapshots.pulse().isReal() ? 1 : 2;
  }

  /**
   * Starts from {@code delays}, and drops a path if the others can explain all but {@code floor} of
   * it.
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
    Model best = model;
    return IntStream.range(0, best.delays().length).mapToObj(i -> path(best, i)).toList();
  }

  private Model converge(double[] start) {
    double[] sorted = start.clone();
    Arrays.sort(sorted);
    Model model = model(sorted);
    for (int round = 0; round < MAX_STEPS; round++) {
      double[] step = step(model);
      double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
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
    RealMatrix unmix = new LUDecomposition(overlaps(delays, 0)).getSolver().getInverse();
    RealMatrix values = values(delays, 0);
    RealMatrix gains = unmix.multiply(values);
    return new Model(
        delays, unmix, gains, gains.multiply(values.transpose()).getTrace() / snapshots.count());
  }

  private double[] step(Model model) {
    double[] delays = model.delays();
    RealMatrix late = overlaps(delays, PROBE_CHIPS);
    RealMatrix early = overlaps(delays, -PROBE_CHIPS);
    RealMatrix slopes = late.subtract(early).scalarMultiply(0.5 / PROBE_CHIPS);
    RealMatrix bends =
        overlaps(delays, 0)
            .scalarMultiply(2)
            .subtract(late.add(early))
            .scalarMultiply(1 / (PROBE_CHIPS * PROBE_CHIPS));
    RealMatrix residualSlopes =
        values(delays, PROBE_CHIPS)
            .subtract(values(delays, -PROBE_CHIPS))
            .scalarMultiply(0.5 / PROBE_CHIPS)
            .subtract(slopes.multiply(model.gains()));
    RealMatrix free = bends.subtract(slopes.multiply(model.unmix()).multiply(slopes.transpose()));
    RealMatrix gainsAcross = model.gains().transpose();
    RealMatrix products = model.gains().multiply(gainsAcross);
    RealMatrix gradients = residualSlopes.multiply(gainsAcross);
    // Scaled to the total power, so that the solver's test for a singular matrix suits any level.
    double scale = 1 / products.getTrace();
    RealMatrix normal = new Array2DRowRealMatrix(delays.length, delays.length);
    RealMatrix gradient = new Array2DRowRealMatrix(delays.length, 1);
    for (int i = 0; i < parts * delays.length; i++) {
      gradient.addToEntry(i / parts, 0, scale * gradients.getEntry(i, i));
      for (int k = 0; k < parts * delays.length; k++) {
        normal.addToEntry(
            i / parts, k / parts, products.getEntry(i, k) * (scale * free.getEntry(i, k)));
      }
      normal.addToEntry(i / parts, i / parts, 1e-6);
    }
    var solver = new LUDecomposition(normal).getSolver();
    return solver.isNonSingular() ? solver.solve(gradient).getColumn(0) : new double[delays.length];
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

  private RealMatrix overlaps(double[] delays, double shiftChips) {
    double[][] rows = new double[parts * delays.length][parts * delays.length];
    for (int i = 0; i < delays.length; i++) {
      for (int k = 0; k < delays.length; k++) {
        ComplexGain overlap = snapshots.pulse().at(delays[i] + shiftChips - delays[k]);
        rows[parts * i][parts * k] = overlap.re();
        if (parts == 2) {
          rows[2 * i][2 * k + 1] = -overlap.im();
          rows[2 * i + 1][2 * k] = overlap.im();
          rows[2 * i + 1][2 * k + 1] = overlap.re();
        }
      }
    }
    return new Array2DRowRealMatrix(rows, false);
  }

  private RealMatrix values(double[] delays, double shiftChips) {
    int step = 2 / parts;
    double[][] rows = new double[parts * delays.length][step * snapshots.count()];
    for (int i = 0; i < delays.length; i++) {
      IqBuffer values = snapshots.at(delays[i] + shiftChips);
      for (int snapshot = 0; snapshot < values.length(); snapshot++) {
        rows[parts * i][step * snapshot] = values.re[snapshot];
        rows[parts * (i + 1) - 1][step * (snapshot + 1) - 1] = values.im[snapshot];
      }
    }
    return new Array2DRowRealMatrix(rows, false);
  }

  private double[] withoutWeakest(Model model) {
    double[] delays = model.delays();
    int weakest = 0;
    for (int i = 1; i < delays.length; i++) {
      weakest = path(model, i).meanPower() < path(model, weakest).meanPower() ? i : weakest;
    }
    int dropped = weakest;
    return IntStream.range(0, delays.length)
        .filter(i -> i != dropped)
        .mapToDouble(i -> delays[i])
        .toArray();
  }

  private FittedPath path(Model model, int index) {
    IqBuffer gains = new IqBuffer(snapshots.count());
    int step = 2 / parts;
    for (int snapshot = 0; snapshot < gains.length(); snapshot++) {
      gains.re[snapshot] = (float) model.gains().getEntry(parts * index, step * snapshot);
      gains.im[snapshot] =
          (float) model.gains().getEntry(parts * (index + 1) - 1, step * (snapshot + 1) - 1);
    }
    return new FittedPath(model.delays()[index], gains);
  }
}
