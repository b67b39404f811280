package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A cell's total power against its pilot's. The truths are the presets' stated levels. */
class LoadTest {
  private static final double IOR_DBFS = -20;

  @ParameterizedTest
  @CsvSource({
    "FDD, full-load, 10",
    "TDD384, full-load, 3",
    "TDD128, full-load, 3",
    "TDD384, , 0",
    "TDD128, , 0"
  })
  void noiseAndAnEchoAreNoLoad(Mode mode, String preset, double loadDb) {
    Scenario.Builder scenario = Scenario.builder().mode(mode).cell(37);
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(3.1e-6, -6, 1));
    FoundCell cell = search(preset == null ? scenario : scenario.preset(preset), taps, 3, 0);
    assertThat(cell.loadDb().orElseThrow()).isCloseTo(loadDb, within(0.6));
    assertThat(-cell.ecIoDb()).isGreaterThan(loadDb + 2);
  }

  @Test
  void fastFadingIsNoInterference() {
    Scenario.Builder scenario = Scenario.builder().mode(Mode.FDD).preset("full-load");
    assertThat(search(scenario, List.of(), 30, 240).loadDb().orElseThrow())
        .isCloseTo(10, within(0.3));
  }

  @Test
  void aWeakCellHasNone() {
    Scenario.Builder scenario = Scenario.builder().mode(Mode.FDD).preset("full-load");
    assertThat(search(scenario, List.of(), -5, 0).loadDb()).isEmpty();
  }

  private static FoundCell search(
      Scenario.Builder builder, List<Tap> taps, double iorOverNoiseDb, double dopplerHz) {
    Scenario scenario = builder.build();
    Simulation air =
        Simulation.builder(Signals.RATE_HZ, 0.06)
            .add(new SimulatedCell(scenario, 0, 0.001, IOR_DBFS, 700, 0, taps))
            .noiseDbfs(IOR_DBFS - iorOverNoiseDb)
            .dopplerHz(dopplerHz)
            .build();
    return Signals.only(
        CellSearch.builder().mode(scenario.mode()).maxPpm(1).build().search(air.open()));
  }
}
