package utra.lab.uetest;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.lab.air.Level;
import utra.rx.result.Figure;
import utra.rx.result.OverallVerdict;
import utra.rx.result.Plot;

/**
 * A test that has ended, with the transmitter off.
 *
 * @param test such as "access"
 * @param doubts why it is incomplete, or would be had nothing failed
 * @param checklist what to check, if the UE was never heard
 * @param bursts the first thousand that were heard
 */
public record UeTestResult(
    String test,
    OverallVerdict verdict,
    List<Figure> figures,
    List<String> doubts,
    List<String> checklist,
    UeTestDetail detail,
    List<CallBurst> bursts,
    List<Plot> plots,
    Course course) {
  /**
   * How the test was run.
   *
   * @param cells the names of those that were sent
   * @param level at the start; empty if it was stopped before the radio was set
   * @param lostSeconds of the listener's samples
   */
  public record Course(
      Mode mode,
      List<String> cells,
      UplinkSetup uplink,
      Optional<Level> level,
      double seconds,
      double lostSeconds,
      boolean stopped,
      List<String> warnings) {}
}
