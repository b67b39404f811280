package utra.lab.uetest;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.lab.air.Level;

/** A procedure's hold on the radios. Time passes only while it listens. */
interface TestRig {
  /** How far it has listened. */
  double seconds();

  /** Empty once {@code untilSeconds} has come, or the test has ended. */
  Optional<CallBurst> nextBurst(double untilSeconds);

  /** From now on only these cells' codes are listened for. */
  void listenFor(List<TestCell> cells);

  /** Returns when it takes effect. Minus infinity is off. */
  double setCellDb(TestCell cell, double db);

  /** Returns when it takes effect; empty if the radio cannot reach it. */
  OptionalDouble setLevelDbm(double dbm);

  /** That of the start. */
  Level level();

  UplinkSetup uplink();

  /** How often either radio has lost samples so far. */
  long losses();

  /** Whether the test was stopped, or its samples have ended. */
  boolean hasEnded();

  void tell(UeTestEvent event);

  /** The first burst that starts in the span. Earlier ones belong to what was sent before. */
  default Optional<CallBurst> firstBurst(List<TestCell> cells, double from, double forSeconds) {
    List<String> names = cells.stream().map(TestCell::name).toList();
    tell(new UeTestEvent.Waiting(from, names, forSeconds));
    Optional<CallBurst> burst;
    do {
      burst = nextBurst(from + forSeconds);
    } while (burst.filter(one -> one.seconds() < from || !names.contains(one.cell())).isPresent());
    return burst;
  }

  /** Lets the time pass, whatever is heard. */
  default void waitUntil(double seconds) {
    Optional<CallBurst> burst;
    do {
      burst = nextBurst(seconds);
    } while (burst.isPresent());
  }
}
