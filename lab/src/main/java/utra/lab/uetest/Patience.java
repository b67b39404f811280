package utra.lab.uetest;

/**
 * How long a test waits by default.
 *
 * @param firstCallSeconds for a UE that may have to search all its bands
 * @param nextCallSeconds for one that has called on this carrier before
 * @param callSeconds for more bursts, after the first
 */
public record Patience(double firstCallSeconds, double nextCallSeconds, double callSeconds) {
  /**
   * A phone with no service searches ever more seldom, and tries a failed registration again after
   * 15 s (T3211 of TS 24.008; unconfirmed).
   */
  public static final Patience PHONE = new Patience(300, 120, 20);

  /** The model UE searches all the time. */
  public static final Patience MODEL = new Patience(4, 2.5, 1.4);

  public Patience {
    UeProcedure.checkedWait(firstCallSeconds);
    UeProcedure.checkedWait(nextCallSeconds);
    UeProcedure.checkedWait(callSeconds);
  }

  /** For the model UE of the simulated bench, or else for a phone. */
  public static Patience usual(boolean simulated) {
    return simulated ? MODEL : PHONE;
  }

  public Patience withFirstCall(double seconds) {
    return new Patience(seconds, nextCallSeconds, callSeconds);
  }

  public Patience withNextCall(double seconds) {
    return new Patience(firstCallSeconds, seconds, callSeconds);
  }
}
