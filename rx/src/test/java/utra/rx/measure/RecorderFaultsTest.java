package utra.rx.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.channel.RadioFaults;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Figure;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The faults that the channel simulator gives a recorder are read back by the analyser. */
class RecorderFaultsTest {
  private static final RadioFaults FAULTS =
      new RadioFaults(0, 10e3, 0.5, 2, -45, Double.POSITIVE_INFINITY, 0);

  @ParameterizedTest
  @CsvSource({"TDD384, 3000", "TDD128, -7123", "FDD, 123"})
  void offTheCarrierTheyAreToldFromTheTransmitters(Mode mode, double offsetHz) {
    Map<String, Double> read = figures(mode, offsetHz);

    assertThat(read.get("recorder_dc_dbfs")).isCloseTo(-45, within(0.2));
    assertThat(read.get("recorder_iq_gain_imbalance_db")).isCloseTo(0.5, within(0.02));
    assertThat(read.get("recorder_iq_quadrature_error_deg")).isCloseTo(2, within(0.15));
    assertThat(read.get("iq_offset_db")).isLessThan(-60);
    assertThat(read.get("iq_image_rejection_db")).isGreaterThan(55);
  }

  @Test
  void atTheCarrierTheyCannotBe() {
    Map<String, Double> read = figures(Mode.TDD128, 0);

    assertThat(read.keySet()).noneMatch(id -> id.startsWith("recorder_"));
    assertThat(read.get("iq_offset_db")).isCloseTo(-30.25, within(0.5));
    assertThat(read.get("iq_image_rejection_db")).isCloseTo(29.46, within(0.3));
  }

  private static Map<String, Double> figures(Mode mode, double offsetHz) {
    Scenario scenario = Scenario.builder().mode(mode).cell(38).preset("full-load").build();
    SampleSource recording =
        Simulation.builder(7.68e6, 0.03)
            .add(new SimulatedCell(scenario, 0, 0, -15, offsetHz, 0, List.of()))
            .faults(FAULTS)
            .build()
            .open();
    Analyzer analyzer =
        Analyzer.builder().search(CellSearch.builder().mode(mode).maxPpm(1).build()).build();
    return analyzer.analyze(recording).cells().get(0).figures().stream()
        .collect(Collectors.toMap(Figure::id, figure -> figure.value().orElseThrow()));
  }
}
