package utra.rx.measure.tdd;

/** Tells from its power alone that a slot holds no burst, which spares the search for one. */
final class IdleSlots {
  /** A burst that could be found would raise a slot's power by twice this share. */
  private static final double LIKE_NOISE = 0.15;

  /** Against the beacon. Louder noise may be mistaken for a burst of the same power. */
  private static final double MOST_NOISE = 0.1;

  private double latestBeacon;
  private double earlierBeacon;
  private double noise;

  /** It takes this power for the beacon's until one has come. */
  IdleSlots(double power) {
    latestBeacon = power;
  }

  void addBeacon(double power) {
    earlierBeacon = latestBeacon;
    latestBeacon = power;
  }

  /** That of a slot in which no burst was found. */
  void addNoise(double power) {
    noise = power < MOST_NOISE * beacon() ? power : 0;
  }

  void forgetNoise() {
    noise = 0;
  }

  boolean isNoise(double power) {
    return Math.abs(power - noise) < LIKE_NOISE * noise;
  }

  /** Below it lie a transmitter's own errors, and what leaks from its other antenna. */
  double weakestBurst() {
    return CodeScan.WEAKEST * beacon();
  }

  /** Two beacons in a row may come from different antennas. */
  private double beacon() {
    return Math.max(latestBeacon, earlierBeacon);
  }
}
