package utra.rx.measure;

import utra.dsp.Decibels;

/** Powers in decibels, with a floor that keeps digital silence finite. */
final class PowerDb {
  /** Below what the 24 bits of a float resolve at full scale. */
  static final double LEAST_POWER = 1e-15;

  private PowerDb() {}

  static double of(double power) {
    return Decibels.ofPower(Math.max(power, LEAST_POWER));
  }

  static double toPower(double db) {
    return Decibels.toPower(db);
  }
}
