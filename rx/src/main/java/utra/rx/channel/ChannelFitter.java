package utra.rx.channel;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.IqBuffer;

/** Turns snapshots into a clock and paths, or finds that they hold no cell. */
public final class ChannelFitter {
  /** A held cell is looked for at under 500 taps, in each of the two fits of a measurement. */
  private static final double TAPS = 500;

  private static final double HELD_CELL_FALSE_ALARM = FalseAlarm.PER_WINDOW / (2 * TAPS);

  /** The steps before pass on some 20 candidates in noise, each with about 10 distinct drifts. */
  private static final double NEW_CELL_FALSE_ALARM = FalseAlarm.PER_WINDOW / (20 * 10 * TAPS);

  /** One fit in 2000 lists a path that is noise. */
  private static final double PATH_FALSE_ALARM = 5e-4 / TAPS;

  /**
   * Closer pulses are so alike that noise, or a radio's filter, would decide how they share their
   * power.
   */
  private static final double RESOLUTION_CHIPS = 0.75;

  /** Paths this close have been pushed against the resolution, or nearly. */
  private static final double CLOSE_CHIPS = 1.1;

  /** Beyond this, the main lobes of two pulses do not overlap. */
  private static final double WELL_APART_CHIPS = 2;

  /** In more than these, the fading of close paths averages out of the drift. */
  private static final int FEW_SNAPSHOTS = 20;

  /** It only picks between two ways to fit the drift. A steady path at an SNR of 6 dB has this. */
  private static final double STEADY_LIKENESS = 0.8;

  /** A pulse's main lobe and first side lobes. */
  private static final int PEAK_HALF_TAPS = 4;

  /**
   * Between the 0 of a band's edge and the 0.25 of the worst true cell; see {@link #fillsTheBand}.
   */
  private static final double LEAST_LIKENESS = 0.2;

  /** A round moves the ends by half a chip at most, and the coarse search leaves less. */
  private static final int DRIFT_ROUNDS = 4;

  /** Such an error leaves a cancelled cell 35 dB down. */
  private static final double SETTLED_CHIPS = 0.01;

  /** Room for the side lobes of images just outside the wanted delays. */
  private static final int IMAGE_MARGIN_CHIPS = 8;

  private final Pilot pilot;

  private record Settled(double drift, List<FittedPath> paths, Snapshots residual) {}

  public ChannelFitter(Pilot pilot) {
    this.pilot = pilot;
  }

  /** For a new cell, whose clock may be wrong by up to {@code maxDrift}. */
  public Optional<ChannelFit> acquire(Snapshots snapshots, CellClock clock, double maxDrift) {
    // A false drift could carry a stronger image, such as a second antenna's, into the full range.
    int reachChips = pilot.imageChips() > 0 ? pilot.imageChips() / 2 : pilot.maxDelayChips();
    double drift = DriftFit.coarse(snapshots, maxDrift, reachChips);
    return BufferPool.step(() -> fit(snapshots, clock, drift, NEW_CELL_FALSE_ALARM));
  }

  /** For a cell whose clock is nearly right. */
  public Optional<ChannelFit> update(Snapshots snapshots, CellClock clock) {
    return BufferPool.step(() -> fit(snapshots, clock, 0, HELD_CELL_FALSE_ALARM));
  }

  private Optional<ChannelFit> fit(
      Snapshots sounded, CellClock clock, double firstDrift, double falseAlarm) {
    if (sounded.count() == 0) {
      return Optional.empty();
    }
    Snapshots snapshots = sounded.pulse().taper().map(sounded::tapered).orElse(sounded);
    Snapshots aligned = snapshots.withoutDrift(firstDrift);
    NoiseFloor noise = new NoiseFloor(aligned, pilot);
    Settled settled = settle(snapshots, noise, firstDrift, RESOLUTION_CHIPS);
    double gapChips = FittedPath.leastGapChips(settled.paths()) * snapshots.pulse().width();
    if (gapChips < 2 * WELL_APART_CHIPS
        && snapshots.count() <= FEW_SNAPSHOTS
        && fade(settled.paths())) {
      double drift = DriftFit.sharpest(snapshots, settled.drift(), settled.paths());
      settled = settle(snapshots, noise, drift, RESOLUTION_CHIPS);
    } else if (gapChips < CLOSE_CHIPS) {
      // Close paths can mimic a drift by trading their gains, so it is first fitted without them.
      double drift = settle(snapshots, noise, firstDrift, WELL_APART_CHIPS).drift();
      settled = settle(snapshots, noise, drift, RESOLUTION_CHIPS);
    }
    List<FittedPath> real = withoutImages(settled.paths());
    Snapshots residual = settled.residual();
    CellClock drifted = clock.drifted(settled.drift(), snapshots.middleChip());
    return real.stream()
        .max(Comparator.comparingDouble(FittedPath::meanPower))
        .filter(strongest -> strongest.meanPower() > noise.threshold(falseAlarm))
        .filter(strongest -> fillsTheBand(aligned, strongest, noise))
        .map(
            strongest ->
                ChannelFit.around(
                        strongest,
                        real,
                        drifted,
                        snapshots,
                        noise.power(),
                        strongest.meanPower() > noise.threshold(NEW_CELL_FALSE_ALARM / 1e3))
                    .withEchoes(
                        FaintEchoes.delaysChips(residual, real, strongest, pilot.maxDelayChips())));
  }

  /**
   * A carrier one chip rate away shows its chips too, but only at the band's edge, where the two
   * roll-offs overlap. There, taps half a chip apart are a quarter turn apart. A true cell's are
   * alike: 0.63 for one path, as for noise, and over 0.25 for two that cancel.
   */
  private static boolean fillsTheBand(Snapshots snapshots, FittedPath peak, NoiseFloor noise) {
    int middle = (int) Math.round(snapshots.tapOf(peak.delayChips()));
    double alike = 0;
    double power = 0;
    for (int snapshot = 0; snapshot < snapshots.count(); snapshot++) {
      IqBuffer taps = snapshots.response(snapshot);
      for (int tap = middle - PEAK_HALF_TAPS; tap < middle + PEAK_HALF_TAPS; tap++) {
        alike += taps.re[tap] * taps.re[tap + 1] + taps.im[tap] * taps.im[tap + 1];
        alike -= snapshots.pulse().reAt(0.5) * noise.power();
        power += (taps.power(tap) + taps.power(tap + 1)) / 2 - noise.power();
      }
    }
    return alike > LEAST_LIKENESS * power;
  }

  /** Whether the paths' gains change against each other from one snapshot to the next. */
  private static boolean fade(List<FittedPath> paths) {
    double alike = 0;
    double power = 0;
    for (int snapshot = 1; snapshot < paths.get(0).gains().length(); snapshot++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < paths.size(); i++) {
        IqBuffer gains = paths.get(i).gains();
        double earlierRe = gains.re[snapshot - 1];
        double earlierIm = gains.im[snapshot - 1];
        re += gains.re[snapshot] * earlierRe + gains.im[snapshot] * earlierIm;
        im += gains.im[snapshot] * earlierRe - gains.re[snapshot] * earlierIm;
        power += (gains.power(snapshot) + gains.power(snapshot - 1)) / 2;
      }
      alike += Math.sqrt(re * re + im * im);
    }
    return alike < STEADY_LIKENESS * power;
  }

  /** Fits paths and drift in turn. */
  private Settled settle(
      Snapshots snapshots, NoiseFloor noise, double firstDrift, double resolutionChips) {
    double drift = firstDrift;
    for (int round = 1; ; round++) {
      Snapshots residual = snapshots.withoutDrift(drift);
      List<FittedPath> paths =
          new PathFinder(
                  residual,
                  pilot.maxDelayChips() + IMAGE_MARGIN_CHIPS,
                  resolutionChips / snapshots.pulse().width())
              .find(noise.threshold(PATH_FALSE_ALARM));
      double step = paths.isEmpty() ? 0 : DriftFit.fine(residual, paths);
      drift += step;
      if (round == DRIFT_ROUNDS || Math.abs(step) * snapshots.halfSpanChips() < SETTLED_CHIPS) {
        return new Settled(drift, paths, residual);
      }
    }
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
