package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.RATE_HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Propagation;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Tap;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/**
 * Case 1 with the P-CCPCH 5 dB above the SCH, for 80 ms, with a random cell, timing and crystal
 * error. The editions take turns. Found means the right cell, within half a chip of one of its
 * paths.
 */
class SensitivityTest {
  private static final double IOR_DBFS = -25;
  private static final double BEACON = Math.pow(10, -0.3);
  private static final double SCH = Math.pow(10, -0.8);
  private static final double FRAME_SECONDS = 0.01;
  private static final double DOPPLER_HZ = 120 / 3.6 * CARRIER_HZ / 299_792_458;

  /** What the level of a row means. */
  enum Setting {
    /** The SCH Ec/Io in white noise. */
    WHITE,
    /** The same, summed over the paths of fading Case 3. */
    FADING,
    /** A second cell in the same slot against the first, with noise 30 dB under the first. */
    SECOND_CELL
  }

  @ParameterizedTest
  @CsvSource({"WHITE, -18, 8", "FADING, -15, 4", "SECOND_CELL, -20, 4"})
  void findsWeakCells(Setting setting, double db, int trials) {
    CellSearch search = CellSearch.builder().mode(Mode.TDD384).build();

    assertThat(IntStream.of(found(search, setting, db, trials)).sum()).isEqualTo(trials);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "WHITE, -18, false",
    "WHITE, -20, false",
    "WHITE, -20, true",
    "FADING, -15, false",
    "SECOND_CELL, -20, false"
  })
  void printsTheTable(Setting setting, double db, boolean deep) {
    CellSearch.Builder search = CellSearch.builder().deep(deep);
    if (deep) {
      search.mode(Mode.TDD384);
    }

    int[] found = found(search.build(), setting, db, 200);

    System.out.printf(
        "%s%s, %.0f dB: %d of 100 in the edition of 2000, and %d in the final one%n",
        setting, deep ? ", deep" : "", db, found[0], found[1]);
    assertThat(Math.min(found[0], found[1])).isGreaterThanOrEqualTo(90);
  }

  /** For each edition. */
  private static int[] found(CellSearch search, Setting setting, double db, int trials) {
    int[] found = new int[2];
    for (int trial = 0; trial < trials; trial++) {
      found[trial % 2] += finds(search, setting, db, trial) ? 1 : 0;
    }
    return found;
  }

  static boolean finds(CellSearch search, Setting setting, double db, int trial) {
    SplittableRandom random = new SplittableRandom(25_123 + trial);
    Edition edition = Edition.values()[trial % 2];
    double ppm = random.nextDouble(-20, 20);
    int number = random.nextInt(128);
    double startSeconds = random.nextDouble(FRAME_SECONDS);
    List<Tap> taps =
        setting == Setting.FADING
            ? AirInterfaces.of(Mode.TDD384).propagation().taps(Propagation.CASE_3)
            : List.of(Tap.DIRECT);
    List<SimulatedCell> cells = new ArrayList<>();
    cells.add(cell(number, edition, random.nextInt(4096), startSeconds, IOR_DBFS, ppm, taps));
    double noise = SCH / Math.pow(10, db / 10) - BEACON - SCH;
    if (setting == Setting.SECOND_CELL) {
      int other = (number + random.nextInt(1, 128)) % 128;
      double near = startSeconds + random.nextDouble(-8, 8) * CHIP_SECONDS + FRAME_SECONDS;
      cells.add(
          cell(
              other,
              edition,
              random.nextInt(4096),
              near % FRAME_SECONDS,
              IOR_DBFS + db,
              ppm,
              taps));
      noise = 1e-3;
    }
    Simulation.Builder air =
        Simulation.builder(RATE_HZ, 0.08)
            .noiseDbfs(IOR_DBFS + 10 * Math.log10(noise))
            .dopplerHz(setting == Setting.FADING ? DOPPLER_HZ : 0)
            .centreFrequencyHz(CARRIER_HZ)
            .seed(trial);
    // The P-CCPCH is sent 6 dB above the SCH.
    cells.forEach(cell -> air.add(cell, new LouderSch(cell.scenario(), 1)));

    List<FoundCell> results = search.search(air.build().open()).cells();

    assertThat(results)
        .as("no ghost in trial %d", trial)
        .hasSizeLessThanOrEqualTo(cells.size())
        .allMatch(result -> cells.stream().anyMatch(cell -> mayBe(result, cell)));
    return cells.stream().allMatch(cell -> results.stream().anyMatch(result -> is(result, cell)));
  }

  private static SimulatedCell cell(
      int number,
      Edition edition,
      int sfn,
      double startSeconds,
      double iorDbfs,
      double ppm,
      List<Tap> taps) {
    Scenario scenario = Signals.scenario(number, edition, 1, false);
    return new SimulatedCell(
        scenario, sfn, startSeconds, iorDbfs, -ppm * CARRIER_HZ / 1e6, ppm, taps);
  }

  /** A wrong parity must be marked as unsure. */
  private static boolean mayBe(FoundCell result, SimulatedCell cell) {
    int number = cell.scenario().cell();
    return result.cell() == number || result.cellAlternative().orElse(-1) == number;
  }

  private static boolean is(FoundCell result, SimulatedCell cell) {
    double late = result.timingSeconds() - cell.startSeconds();
    return result.cell() == cell.scenario().cell()
        && cell.taps().stream()
            .anyMatch(tap -> Math.abs(late - tap.delaySeconds()) <= CHIP_SECONDS / 2);
  }
}
