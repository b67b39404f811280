package utra.rx.check.watch;

import java.util.Optional;

/** A run of snapshots that lack a cell, and those beside it that show the cell. Times are true. */
final class Absence {
  /** A fade passes for an absence about once in ten million tries. */
  private static final double SURE_LOG_ODDS = 16;

  /** What a residue may grow by, through its own noise. */
  private static final double RESIDUE_DOUBT = 1.3;

  /** Steps no larger than the noise explains are known better than their number says. */
  private static final int STEPS_THAT_NOISE_IS_WORTH = 8;

  private static final double FRAME_SECONDS = 0.01;

  private final SiteSnapshot first;
  private final Optional<SiteSnapshot> before;
  private final double amplitudeBefore;
  private SiteSnapshot last;
  private Optional<SiteSnapshot> after = Optional.empty();
  private double amplitudeAfter;
  private int beaconsAfter;
  private double firstAmplitude;
  private double lastAmplitude;
  private double highestLevel;
  private double unexplainedPower;
  private long snapshots;
  private long beacons;

  /** {@code amplitudeBefore} is the beacon's, as it was when the cell went. */
  Absence(SiteSnapshot first, Optional<SiteSnapshot> before, double amplitudeBefore) {
    this.first = first;
    this.before = before;
    this.amplitudeBefore = amplitudeBefore;
    last = first;
  }

  /** Takes a snapshot that lacks the cell, which is usually at this level. */
  void add(SiteSnapshot snapshot, double usualLevel) {
    last = snapshot;
    snapshots++;
    unexplainedPower += snapshot.residuePower() - usualLevel * snapshot.share().sentPower() / 2;
    if (snapshot.isBeacon()) {
      firstAmplitude = beacons++ == 0 ? snapshot.amplitude() : firstAmplitude;
      lastAmplitude = snapshot.amplitude();
      highestLevel = Math.max(highestLevel, snapshot.level());
    }
  }

  /**
   * Takes a later snapshot that shows the cell. The first beacon may be cut, so two are weighed.
   */
  void follow(SiteSnapshot snapshot) {
    after = after.or(() -> Optional.of(snapshot));
    if (snapshot.isBeacon() && beaconsAfter < 2) {
      amplitudeAfter = Math.max(amplitudeAfter, snapshot.amplitude() / ++beaconsAfter);
    }
  }

  Optional<SiteSnapshot> before() {
    return before;
  }

  Optional<SiteSnapshot> after() {
    return after;
  }

  double fromSeconds() {
    return first.seconds();
  }

  /** The cell may come back while it is described as off, and that is not seen. */
  double toSeconds() {
    double latest = last.seconds() + FRAME_SECONDS;
    return Math.min(latest, after.map(SiteSnapshot::seconds).orElse(latest));
  }

  /** Other slots may be empty for reasons of their own. */
  boolean lacksBeacon() {
    return beacons > 0;
  }

  /** Whether the cell's power went with it. If not, it may only have lost its timing. */
  boolean isVacant() {
    double usual = before.or(() -> after).map(SiteSnapshot::residuePower).orElse(0.0);
    return unexplainedPower / (double) snapshots < RESIDUE_DOUBT * usual;
  }

  /**
   * Whether it is no fade. A Rayleigh path steps by s with a chance of exp(-s^2/v), if v is the
   * variance of its steps, and then stays under a level l with a chance of l/v in each snapshot. As
   * v is measured, the first has Student's tail.
   */
  boolean isAbrupt(Attendance.Steps steps) {
    if (steps.count() == 0) {
      return true;
    }
    double fall = Math.max(0, amplitudeBefore - firstAmplitude);
    double rise = Math.max(0, amplitudeAfter - lastAmplitude);
    int edges = Math.max(1, (fall > 0 ? 1 : 0) + (rise > 0 ? 1 : 0));
    double squares = (fall * fall + rise * rise) / edges;
    double variance = steps.variance();
    double count = (double) steps.count();
    double noiseVariance = 2 * first.share().noise() / first.share().taps();
    count += variance < 2 * noiseVariance ? STEPS_THAT_NOISE_IS_WORTH : 0;
    double staying = Math.log(variance / Math.max(highestLevel, Double.MIN_NORMAL));
    return count * Math.log1p(squares / (count * variance))
            + (double) beacons * Math.max(0, staying)
        > SURE_LOG_ODDS;
  }
}
