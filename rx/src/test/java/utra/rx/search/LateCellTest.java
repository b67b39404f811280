package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;
import utra.rx.result.Trial;
import utra.sim.Simulation;

/** Noise, and then a cell. The costly hypotheses run on few of the dwells before it. */
class LateCellTest {
  private static final double NOISE_DBFS = -20;

  private final List<Trial> trials = new ArrayList<>();

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aCellIsFoundInTheDwellWhereItStarts(Mode mode) {
    SearchResult result = search(settings(mode), mode, 0.3, 10, 0.2);
    assertThat(Signals.only(result).cell()).isEqualTo(37);
    assertThat(result.signalSeconds()).isEqualTo(0.4);
    assertThat(dwellsWithCostlySteps()).containsExactly(0.1);
  }

  /** In one slot of 15, it adds too little to the power to show in the spectrum. */
  @ParameterizedTest
  @CsvSource({"0.2, 0.3", "0.7, 0.7"})
  void aWeakCellIsFoundAFewDwellsOnOrAtTheEnd(double cellSeconds, double foundSeconds) {
    SearchResult result = search(settings(Mode.TDD384), Mode.TDD384, 0.1, -9, cellSeconds);
    assertThat(Signals.only(result).cell()).isEqualTo(37);
    assertThat(dwellsWithCostlySteps()).containsExactly(0.1, foundSeconds);
  }

  @Test
  void aDeepSearchLeavesNothingOut() {
    search(settings(Mode.TDD128).deep(true), Mode.TDD128, 0.2, 10, 0.03);
    assertThat(dwellsWithCostlySteps()).startsWith(0.1, 0.2);
  }

  private List<Double> dwellsWithCostlySteps() {
    return trials.stream()
        .filter(trial -> trial.outcome() != Trial.Outcome.RULED_OUT)
        .filter(trial -> trial.hypothesis().matches(".*by (sync|beacon data), likely.*"))
        .filter(trial -> trials.stream().noneMatch(first -> followsFrom(trial, first)))
        .map(Trial::signalSeconds)
        .distinct()
        .toList();
  }

  private boolean followsFrom(Trial trial, Trial first) {
    return first.outcome() == Trial.Outcome.CELLS && trials.indexOf(first) < trials.indexOf(trial);
  }

  private CellSearch.Builder settings(Mode mode) {
    return CellSearch.builder().mode(mode).maxPpm(0).trials(trials::add);
  }

  private static SearchResult search(
      CellSearch.Builder settings,
      Mode mode,
      double noiseSeconds,
      double iorOverNoiseDb,
      double cellSeconds) {
    Scenario scenario = Scenario.builder().mode(mode).cell(37).build();
    byte[] bytes =
        Signals.bytes(
            noise(noiseSeconds).seed(1).build().open(),
            noise(cellSeconds)
                .add(Signals.heard(scenario, 0.002, NOISE_DBFS + iorOverNoiseDb, 0))
                .build()
                .open());
    return settings.build().search(Signals.source(bytes, SampleFormat.CF32, Signals.RATE_HZ));
  }

  private static Simulation.Builder noise(double seconds) {
    return Simulation.builder(Signals.RATE_HZ, seconds).noiseDbfs(NOISE_DBFS);
  }
}
