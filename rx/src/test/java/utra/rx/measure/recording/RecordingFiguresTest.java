package utra.rx.measure.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.io.CellFiles;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.Plot;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The figures and plots of a whole recording, on simulated cells whose faults are known. */
class RecordingFiguresTest {
  private static final double IOR_DBFS = -15;

  @ParameterizedTest
  @EnumSource(Mode.class)
  void errorsReadTrulyAndEachStepShowsItsEvidence(Mode mode) {
    Scenario scenario = Scenario.builder().mode(mode).cell(38).preset("full-load").build();

    Analysis analysis =
        analyzer(mode).build().analyze(air(scenario, 7.68e6, 0.05).noiseDbfs(-45).build().open());

    assertThat(value(analysis, "frequency_error_hz")).isCloseTo(123, within(2.0));
    assertThat(figure(analysis, "frequency_error_hz").verdict()).isEqualTo(Verdict.NOT_JUDGED);
    assertThat(value(analysis, "clock_error_ppm")).isCloseTo(0.5, within(0.2));
    assertThat(value(analysis, "channel_power_dbfs")).isCloseTo(IOR_DBFS, within(0.2));
    assertThat(value(analysis, "occupied_bandwidth_mhz"))
        .isCloseTo(mode == Mode.TDD128 ? 1.39 : 4.17, within(0.04));
    assertThat(analysis.plots())
        .extracting(Plot::id)
        .contains("spectrum", "spectrogram", "power_time", "ccdf");
    List<Plot> steps =
        analysis.plots().stream().filter(plot -> plot.id().equals("search_step")).toList();
    assertThat(steps).hasSize(3).allMatch(plot -> peak(plot).y() > plot.series().get(1).y()[0]);
    assertThat(peak(steps.get(1)).x()).isEqualTo(mode == Mode.FDD ? 4 : 9);
    assertThat((int) peak(steps.get(2)).x() / 2).isEqualTo(38 / 2);
  }

  /** Ungated, the silent slots' noise would take 8 dB or more off the ACLR. */
  @ParameterizedTest
  @CsvSource({"TDD384, 15.36e6", "TDD128, 5.12e6"})
  void tddIsMeasuredWhileItIsOn(Mode mode, double rateHz) {
    Scenario beaconAlone = Scenario.builder().mode(mode).build();

    Analysis analysis =
        analyzer(mode)
            .build()
            .analyze(air(beaconAlone, rateHz, 0.05).noiseDbfs(-55).build().open());

    double onDbfs = value(analysis, "channel_power_dbfs");
    assertThat(onDbfs).isCloseTo(IOR_DBFS - 3, within(0.2));
    assertThat(value(analysis, "aclr_lower_1_db")).isCloseTo(onDbfs - 0.246 + 55, within(0.2));
    assertThat(figure(analysis, "aclr_lower_1_db").verdict()).isEqualTo(Verdict.FAIL);
    // The recording is four times as wide as the chip rate.
    assertThat(value(analysis, "on_off_ratio_db")).isCloseTo(onDbfs + 55 - 6.02, within(0.4));
    Plot slots =
        analysis.plots().stream()
            .filter(plot -> plot.title().equals("Power in the slots"))
            .findFirst()
            .orElseThrow();
    assertThat(slots.series().get(1).x())
        .as("the guard period that the ratio is measured in")
        .containsSequence(
            mode == Mode.TDD128 ? new double[] {960, 1056} : new double[] {2464, 2560});
    assertThat(figure(analysis, "aclr_upper_2_db").verdict()).isEqualTo(Verdict.NOT_MEASURED);
    assertThat(figure(analysis, "ccdf_0_01_percent_db").verdict()).isEqualTo(Verdict.NOT_MEASURED);
  }

  @Test
  void aSecondCarrierIsNoLeakage() {
    SampleSource recording =
        Simulation.builder(10.24e6, 0.04)
            .add(
                new SimulatedCell(
                    Scenario.builder().mode(Mode.TDD128).cell(8).build(),
                    0,
                    0,
                    IOR_DBFS,
                    0,
                    0,
                    List.of()))
            .add(
                new SimulatedCell(
                    Scenario.builder().mode(Mode.TDD128).cell(40).build(),
                    0,
                    0,
                    IOR_DBFS,
                    1.6e6,
                    0,
                    List.of()))
            .build()
            .open();

    Analysis analysis = analyzer(Mode.TDD128).build().analyze(recording);

    assertThat(analysis.cells()).hasSize(2);
    assertThat(value(analysis, "aclr_lower_1_db")).isGreaterThan(55);
    assertThat(value(analysis, "aclr_upper_1_db")).isGreaterThan(55);
    assertThat(value(analysis, "occupied_bandwidth_mhz")).isBetween(2.9, 3.0);
  }

  @Test
  void anUplinkIsGatedByItsPower() {
    Scenario uplink =
        CellFiles.read(Path.of(System.getProperty("utra.root"), "examples", "uplink.toml"));

    Analysis analysis =
        analyzer(Mode.TDD384)
            .expect(uplink)
            .build()
            .analyze(air(uplink, 15.36e6, 0.05).noiseDbfs(-65).build().open());

    Figure aclr = figure(analysis, "aclr_upper_1_db");
    assertThat(value(analysis, "channel_power_dbfs")).isBetween(IOR_DBFS - 6, IOR_DBFS);
    assertThat(aclr.value().orElseThrow())
        .isCloseTo(value(analysis, "channel_power_dbfs") - 0.246 + 65, within(0.3));
    assertThat(aclr.limit()).hasValue(33);
  }

  @Test
  void noiseStillHasASpectrumAndStepOneOfEveryMode() {
    SampleSource noise = Simulation.builder(7.68e6, 0.02).noiseDbfs(-30).build().open();

    Analysis analysis =
        Analyzer.builder().search(CellSearch.builder().maxPpm(1).build()).build().analyze(noise);

    assertThat(analysis.plots()).extracting(Plot::id).contains("spectrum", "spectrogram");
    assertThat(analysis.plots())
        .filteredOn(plot -> plot.xLabel().startsWith("Timing"))
        .hasSize(Mode.values().length)
        .allMatch(plot -> peak(plot).y() < plot.series().get(1).y()[0]);
    assertThat(analysis.failures()).isEmpty();
  }

  @Test
  void measuringCanBeLeftOff() {
    Analysis analysis =
        analyzer(Mode.TDD384)
            .measure(false)
            .build()
            .analyze(air(Scenario.builder().build(), 7.68e6, 0.02).build().open());

    assertThat(analysis.cells()).hasSize(1);
    assertThat(analysis.figures()).isEmpty();
    assertThat(analysis.plots()).isEmpty();
  }

  private record Point(double x, double y) {}

  private static Point peak(Plot plot) {
    Plot.Series scores = plot.series().get(0);
    return IntStream.range(0, scores.x().length)
        .mapToObj(i -> new Point(scores.x()[i], scores.y()[i]))
        .filter(point -> !Double.isNaN(point.y()))
        .max(Comparator.comparingDouble(Point::y))
        .orElseThrow();
  }

  private static Analyzer.Builder analyzer(Mode mode) {
    return Analyzer.builder().search(CellSearch.builder().mode(mode).maxPpm(1).build());
  }

  private static Simulation.Builder air(Scenario scenario, double rateHz, double seconds) {
    return Simulation.builder(rateHz, seconds)
        .add(new SimulatedCell(scenario, 0, 0.0012345, IOR_DBFS, 123, 0.5, List.of()))
        .centreFrequencyHz(2e9)
        .seed(1);
  }

  private static Figure figure(Analysis analysis, String id) {
    return analysis.figures().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
  }

  private static double value(Analysis analysis, String id) {
    return figure(analysis, id).value().orElseThrow();
  }
}
