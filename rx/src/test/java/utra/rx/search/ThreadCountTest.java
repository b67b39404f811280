package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.dsp.stream.Cores;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;
import utra.sim.Simulation;

/** A search gives the same result to the last bit, however many threads share its jobs. */
class ThreadCountTest {
  private static final double IOR_DBFS = -30;
  private static final int CELL = 77;

  /**
   * Each cell is too weak for the pre-detection, so the steps that share out their work find it.
   */
  @ParameterizedTest
  @CsvSource({"TDD384, 11", "TDD128, 8", "FDD, 9"})
  void aWeakCellIsTheSameOnOneThreadAsOnAll(Mode mode, double noiseDb) {
    assertSame(mode, noiseDb, CellSearch.builder());
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"TDD384, 12", "TDD128, 10", "FDD, 14"})
  void soItIsInADeepSearch(Mode mode, double noiseDb) {
    assertSame(mode, noiseDb, CellSearch.builder().deep(true));
  }

  private static void assertSame(Mode mode, double noiseDb, CellSearch.Builder settings) {
    assumeThat(Cores.count()).isGreaterThan(1);
    Scenario cell = Scenario.builder().mode(mode).cell(CELL).build();
    byte[] recording =
        Signals.bytes(
            Simulation.builder(Signals.RATE_HZ, 0.08)
                .add(Signals.heard(cell, 0.0031, IOR_DBFS, 3))
                .noiseDbfs(IOR_DBFS + noiseDb)
                .build()
                .open());
    CellSearch search = settings.mode(mode).maxPpm(5).build();
    Supplier<SearchResult> searching =
        () -> search.search(Signals.source(recording, SampleFormat.CF32, Signals.RATE_HZ));

    SearchResult alone = OneThread.get(searching);

    assertThat(Signals.only(alone).cell()).isEqualTo(CELL);
    assertThat(searching.get()).usingRecursiveComparison().isEqualTo(alone);
  }
}
