package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.RATE_HZ;

import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** White noise, for 80 ms, with a random cell, timing and crystal error. */
class FddSensitivityTest {
  private static final double IOR_DBFS = -30;

  /** The default level of the P-CPICH. The SCH is 2 dB under it. */
  private static final double CPICH = 0.1;

  /** With the P-CCPCH and SCH at -12 dB, and the PICH and S-CCPCH at -15 dB. */
  private static final double CELL = CPICH + Math.pow(10, -1.2) + 2 * Math.pow(10, -1.5);

  @ParameterizedTest
  @CsvSource({"-20, false, 2", "-25, true, 1"})
  void findsAWeakCell(double ecIoDb, boolean deep, int trials) {
    assertThat(found(ecIoDb, deep, trials)).isEqualTo(trials);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"-20, false", "-21, false", "-24, true"})
  void findsNineInTen(double ecIoDb, boolean deep) {
    int found = found(ecIoDb, deep, 200);

    System.out.printf("CPICH Ec/Io %.0f dB%s: %d of 200%n", ecIoDb, deep ? ", deep" : "", found);
    assertThat(found).isGreaterThanOrEqualTo(180);
  }

  private static int found(double ecIoDb, boolean deep, int trials) {
    Random random = new Random(25_133);
    CellSearch search = CellSearch.builder().mode(Mode.FDD).deep(deep).build();
    double noise = CPICH / Math.pow(10, ecIoDb / 10) - CELL;
    int found = 0;
    for (int trial = 0; trial < trials; trial++) {
      Scenario scenario = Scenario.builder().mode(Mode.FDD).cell(random.nextInt(512)).build();
      SimulatedCell cell =
          Signals.heard(scenario, random.nextDouble(0.0099), IOR_DBFS, random.nextDouble(-20, 20));
      Simulation recording =
          Simulation.builder(RATE_HZ, 0.08)
              .add(cell)
              .noiseDbfs(IOR_DBFS + 10 * Math.log10(noise))
              .centreFrequencyHz(CARRIER_HZ)
              .seed(trial)
              .build();
      for (FoundCell result : search.search(recording.open()).cells()) {
        assertThat(result.cell()).as("%s", result).isEqualTo(scenario.cell());
        double errorChips = (result.timingSeconds() - cell.startSeconds()) / CHIP_SECONDS;
        found += Math.abs(errorChips) < 0.5 ? 1 : 0;
      }
    }
    return found;
  }
}
