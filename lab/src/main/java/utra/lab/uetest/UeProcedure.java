package utra.lab.uetest;

import utra.core.Scenario;
import utra.core.air.Checks;

/** What one test sends, does and judges. It is immutable. */
public abstract sealed class UeProcedure
    permits AccessProcedure, SensitivityProcedure, ReselectionProcedure {
  private static final double LONGEST_WAIT_SECONDS = 86_400;

  /** Such as "access". */
  public abstract String name();

  /**
   * What is sent for the cells that the user described.
   *
   * @throws UtraException if they do not suit this test
   */
  abstract TestCells cells(Scenario described);

  abstract Findings run(TestCells cells, TestRig rig);

  static double checkedWait(double seconds) {
    Checks.requireInRange("time limit in seconds", seconds, 0.1, LONGEST_WAIT_SECONDS);
    return seconds;
  }
}
