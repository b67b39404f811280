package utra.rx.channel;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.Kernels;

/** Turns snapshots into a clock and paths, or finds that they hold no cell. */
public final class ChannelFitter {
  /** A window tries under 1e5 delays, drifts and codes that no earlier step has ruled out. */
  private static final double NEW_CELL_FALSE_ALARM = FalseAlarm.PER_WINDOW / 1e5;

  private static final double HELD_CELL_FALSE_ALARM = FalseAlarm.PER_WINDOW / 1e3;
  private static final double PATH_FALSE_ALARM = 1e-6;
  private static final int DRIFT_ROUNDS = 4;
  private static final double SETTLED_CHIPS = 0.01;

  /** Room for the side lobes of images just outside the wanted delays. */
  private static final int IMAGE_MARGIN_CHIPS = 8;

  private final Kernels kernels;
  private final Pilot pilot;

  public ChannelFitter(Pilot pilot, Kernels kernels) {
    this.pilot = pilot;
    this.kernels = kernels;
  }

  /** For a new cell, whose clock may be wrong by up to {@code maxDrift}. */
  public Optional<ChannelFit> acquire(Snapshots snapshots, CellClock clock, double maxDrift) {
    double drift = DriftFit.coarse(snapshots, maxDrift, pilot.maxDelayChips());
    return fit(snapshots, clock, drift, NEW_CELL_FALSE_ALARM);
  }

  /** For a cell whose clock is nearly right. */
  public Optional<ChannelFit> update(Snapshots snapshots, CellClock clock) {
    return fit(snapshots, clock, 0, HELD_CELL_FALSE_ALARM);
  }

  private Optional<ChannelFit> fit(
      Snapshots snapshots, CellClock clock, double firstDrift, double falseAlarm) {
    if (snapshots.count() == 0) {
      return Optional.empty();
    }
    double drift = firstDrift;
    Snapshots residual = snapshots.withoutDrift(drift, kernels);
    NoiseFloor noise = NoiseFloor.of(residual, pilot);
    List<FittedPath> paths = findPaths(residual, noise);
    for (int round = 0; round < DRIFT_ROUNDS && !paths.isEmpty(); round++) {
      double step = DriftFit.fine(residual, paths);
      drift += step;
      if (Math.abs(step) * snapshots.halfSpanChips() < SETTLED_CHIPS) {
        break;
      }
      residual = snapshots.withoutDrift(drift, kernels);
      paths = findPaths(residual, noise);
    }
    List<FittedPath> real = withoutImages(paths);
    CellClock drifted = clock.drifted(drift, snapshots.middleChip());
    return real.stream()
        .max(Comparator.comparingDouble(FittedPath::meanPower))
        .filter(strongest -> strongest.meanPower() > noise.threshold(falseAlarm))
        .map(strongest -> ChannelFit.around(strongest, real, drifted, snapshots, noise.power()));
  }

  private List<FittedPath> findPaths(Snapshots residual, NoiseFloor noise) {
    return new PathFinder(residual, pilot.maxDelayChips() + IMAGE_MARGIN_CHIPS)
        .find(noise.threshold(PATH_FALSE_ALARM));
  }

  private List<FittedPath> withoutImages(List<FittedPath> paths) {
    return paths.stream()
        .filter(path -> Math.abs(path.delayChips()) <= pilot.maxDelayChips())
        .filter(path -> paths.stream().noneMatch(other -> isImage(path, other)))
        .toList();
  }

  private boolean isImage(FittedPath path, FittedPath of) {
    double apart = Math.abs(path.delayChips() - of.delayChips());
    return pilot.imageChips() > 0
        && Math.abs(apart - pilot.imageChips()) < 0.5
        && Math.abs(of.delayChips()) <= pilot.maxDelayChips()
        && of.meanPower() > path.meanPower();
  }
}
