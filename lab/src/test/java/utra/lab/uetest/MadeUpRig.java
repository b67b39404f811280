package utra.lab.uetest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import utra.core.Scenario;
import utra.lab.air.ControlCommand;
import utra.lab.air.Level;
import utra.lab.file.JobFiles;

/**
 * A rig with no samples. Its UE calls the strongest cell once, if that is another than the last.
 */
final class MadeUpRig implements TestRig {
  static final Patience PATIENCE = new Patience(10, 5, 2);
  static final double NOISE = 1e-9;
  static final double FULL_SCALE_DBM = 30;
  static final double UPLINK_HZ = 1950e6;

  private static final double TICK_SECONDS = 0.01;

  final List<CallBurst> scripted = new ArrayList<>();
  UplinkSetup uplink = setup(OptionalDouble.of(FULL_SCALE_DBM), true);
  double startDbm = -75;
  double lowestDbm = -130;
  double delaySeconds = 1;
  double endSeconds = Double.POSITIVE_INFINITY;
  boolean losesSamples;

  /** Whether the UE reads a cell of this Ior now. */
  DoublePredicate reads = dbm -> false;

  private final Map<String, Double> cellDb = new LinkedHashMap<>();
  private OptionalDouble levelDbm = OptionalDouble.empty();
  private String called = "";
  private double changedSeconds;
  private double seconds;

  static UplinkSetup setup(OptionalDouble fullScaleDbm, boolean commonReference) {
    return new UplinkSetup(2140e6, UPLINK_HZ, fullScaleDbm, commonReference, 2, false, false);
  }

  static Scenario described(Path folder, String cells) throws IOException {
    Path file = Files.writeString(folder.resolve("cells.toml"), "mode = 'fdd'\n" + cells);
    return new JobFiles().readCellFile(file);
  }

  Findings run(UeProcedure procedure, Scenario scenario) {
    TestCells cells = procedure.cells(scenario);
    cells.listened().forEach(cell -> cellDb.put(cell.name(), 0.0));
    for (ControlCommand command : cells.atStart()) {
      ControlCommand.SetCellPower power = (ControlCommand.SetCellPower) command;
      cellDb.put(power.cell(), power.db());
    }
    return procedure.run(cells, this);
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public Optional<CallBurst> nextBurst(double untilSeconds) {
    while (seconds < untilSeconds && !hasEnded()) {
      if (!scripted.isEmpty() && scripted.get(0).seconds() <= seconds) {
        return Optional.of(scripted.remove(0));
      }
      seconds += TICK_SECONDS;
      Map.Entry<String, Double> best =
          Collections.max(cellDb.entrySet(), Map.Entry.comparingByValue());
      if (!best.getKey().equals(called)
          && seconds >= changedSeconds + delaySeconds
          && reads.test(levelDbm.orElse(startDbm) + best.getValue())) {
        called = best.getKey();
        return Optional.of(new MadeUpBurst(seconds, -15).to(called));
      }
    }
    return Optional.empty();
  }

  @Override
  public void listenFor(List<TestCell> cells) {}

  @Override
  public double setCellDb(TestCell cell, double db) {
    cellDb.put(cell.name(), db);
    changedSeconds = seconds;
    return seconds;
  }

  @Override
  public OptionalDouble setLevelDbm(double dbm) {
    if (dbm < lowestDbm) {
      return OptionalDouble.empty();
    }
    levelDbm = OptionalDouble.of(dbm);
    return OptionalDouble.of(seconds);
  }

  @Override
  public Level level() {
    return new Level(0, 12, OptionalDouble.of(startDbm), true);
  }

  @Override
  public UplinkSetup uplink() {
    return uplink;
  }

  @Override
  public long losses() {
    return losesSamples ? (long) seconds : 0;
  }

  @Override
  public boolean hasEnded() {
    return seconds >= endSeconds;
  }

  @Override
  public void tell(UeTestEvent event) {}
}
