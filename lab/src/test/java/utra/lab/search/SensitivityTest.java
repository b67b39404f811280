package utra.lab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.lab.search.Signals.CARRIER_HZ;
import static utra.lab.search.Signals.CHIP_SECONDS;
import static utra.lab.search.Signals.RATE_HZ;

import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Edition;
import utra.lab.SimulatedCell;
import utra.lab.Simulation;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;

/** Case 1 in white noise, for 80 ms, with a random cell, edition, timing and crystal error. */
class SensitivityTest {
  private static final double IOR_DBFS = -25;

  @Test
  void findsACellAtTheLevelsOfTs25123() {
    assertThat(found(-13, 20)).isGreaterThanOrEqualTo(18);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {-13, -15})
  void findsNineInTen(double schEcIoDb) {
    int found = found(schEcIoDb, 200);
    System.out.printf("SCH Ec/Io %.0f dB: %d of 200%n", schEcIoDb, found);
    assertThat(found).isGreaterThanOrEqualTo(180);
  }

  @Tag("long")
  @Test
  void findsNoCellInNoise() {
    for (int seed = 0; seed < 200; seed++) {
      Simulation noise = Simulation.builder(RATE_HZ, 0.08).noiseDbfs(-20).seed(seed).build();
      assertThat(CellSearch.builder().build().search(noise.open()).cells()).isEmpty();
    }
  }

  /** The P-CCPCH is sent 6 dB above the SCH, so scaling the SCH makes that 5 dB. */
  private static int found(double schEcIoDb, int trials) {
    Random random = new Random(25_123);
    CellSearch search = CellSearch.builder().build();
    double beacon = Math.pow(10, -0.3);
    double sch = Math.pow(10, -0.8);
    double noise = sch / Math.pow(10, schEcIoDb / 10) - beacon - sch;
    int found = 0;
    for (int trial = 0; trial < trials; trial++) {
      Edition edition = Edition.values()[random.nextInt(2)];
      SimulatedCell cell =
          Signals.heard(
              Signals.scenario(random.nextInt(128), edition, 1, false),
              random.nextDouble(0.0099),
              IOR_DBFS,
              random.nextDouble(-20, 20));
      Simulation recording =
          Simulation.builder(RATE_HZ, 0.08)
              .add(cell, new LouderSch(cell.scenario(), 1))
              .noiseDbfs(IOR_DBFS + 10 * Math.log10(noise))
              .centreFrequencyHz(CARRIER_HZ)
              .seed(trial)
              .build();
      for (FoundCell result : search.search(recording.open()).cells()) {
        assertThat(result.cell() / 2).as("%s", result).isEqualTo(cell.scenario().cell() / 2);
        double errorChips = (result.timingSeconds() - cell.startSeconds()) / CHIP_SECONDS;
        found += result.cell() == cell.scenario().cell() && Math.abs(errorChips) < 0.5 ? 1 : 0;
      }
    }
    return found;
  }
}
