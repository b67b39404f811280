package utra.tx.stage;

import utra.core.air.Powers;

/** Carries changes into a running ring, at frame borders. It serves one run. */
public final class Steering {
  private Powers powers = Powers.AS_PLANNED;
  private double backoffDb = Double.NaN;
  private double iorIocDb = Double.NaN;
  private long firstOpenIndex;

  /** Returns the index of the first frame that has these powers. */
  public synchronized long setPowers(Powers value) {
    powers = value;
    return firstOpenIndex;
  }

  /** The same for the back-off. */
  public synchronized long setBackoffDb(double value) {
    backoffDb = value;
    return firstOpenIndex;
  }

  /** The same for the noise. Infinity is none. */
  public synchronized long setIorIocDb(double value) {
    iorIocDb = value;
    return firstOpenIndex;
  }

  /** Closes a frame to changes, and puts those made so far into {@code setting}. */
  synchronized void settle(long index, FrameSetting setting) {
    firstOpenIndex = index + 1;
    setting.powers = powers;
    if (!Double.isNaN(iorIocDb)) {
      setting.iorIocDb = iorIocDb;
    }
    if (!Double.isNaN(backoffDb)) {
      setting.backoffDb = backoffDb;
    }
  }
}
