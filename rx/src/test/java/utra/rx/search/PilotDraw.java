package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.RATE_HZ;

import java.util.List;
import java.util.SplittableRandom;
import utra.core.Mode;
import utra.core.Scenario;
import utra.dsp.Decibels;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.PilotChips.Pccpch;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A random FDD cell with no SCH, at a random timing, whose P-CPICH has a tenth of its power. */
record PilotDraw(int seed, SimulatedCell cell, PilotChips chips) {
  static final double IOR_DBFS = -30;

  /** By the seed, one crystal causes both errors, or only the carrier or the clock is off. */
  static PilotDraw of(int seed, double maxPpm) {
    SplittableRandom random = new SplittableRandom(seed);
    int code = random.nextInt(512);
    double ppm = random.nextDouble(-maxPpm, maxPpm);
    SimulatedCell cell =
        new SimulatedCell(
            Scenario.builder().mode(Mode.FDD).cell(code).build(),
            0,
            random.nextDouble(0.00999),
            IOR_DBFS,
            seed % 4 == 3 ? 0 : -ppm * CARRIER_HZ / 1e6,
            seed % 4 == 2 ? 0 : ppm,
            List.of());
    return new PilotDraw(seed, cell, new PilotChips(code, 0.1, Pccpch.values()[seed % 3]));
  }

  int code() {
    return chips.code();
  }

  Simulation.Builder alone(double seconds) {
    return Simulation.builder(RATE_HZ, seconds)
        .add(cell, chips)
        .centreFrequencyHz(CARRIER_HZ)
        .seed(seed);
  }

  Simulation.Builder inNoise(double seconds, double ecIoDb) {
    double noise = Math.max(1e-4, chips.pilotShare() / Decibels.toPower(ecIoDb) - 1);
    return alone(seconds).noiseDbfs(IOR_DBFS + Decibels.ofPower(noise));
  }

  /** Whether it is there, with its carrier and its timing. Any other cell fails the test. */
  boolean isIn(SearchResult result, double withinChips) {
    assertThat(result.cells()).as("seed %d", seed).allMatch(found -> found.cell() == code());
    return result.cells().stream().anyMatch(found -> isRight(found, withinChips));
  }

  boolean isRight(FoundCell found, double withinChips) {
    return found.cell() == code()
        && Math.abs(found.timingSeconds() - cell.startSeconds()) < withinChips * CHIP_SECONDS
        && Math.abs(found.frequencyOffsetHz() - cell.frequencyOffsetHz()) < 100;
  }
}
