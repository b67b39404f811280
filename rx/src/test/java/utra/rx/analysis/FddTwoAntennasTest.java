package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.FddRecording.IOR_DBFS;
import static utra.rx.analysis.FddRecording.RATE_HZ;
import static utra.rx.analysis.FddRecording.analyzer;
import static utra.rx.analysis.FddRecording.figure;
import static utra.rx.analysis.FddRecording.sent;
import static utra.rx.analysis.FddRecording.value;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Scenario;
import utra.core.fdd.DownlinkChannel.Beam;
import utra.core.fdd.Fdd;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddLayout;
import utra.core.fdd.FddPayload;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A cell with transmit diversity, whose antennas are recorded as a sum. */
class FddTwoAntennasTest {
  private static final Scenario CELL =
      RandomFddCell.scenario(
          RandomFddCell.cell(
              77,
              true,
              true,
              false,
              List.of(
                  dpch(11, 9, 0, true),
                  dpch(10, 20, 1, true),
                  dpch(8, 30, 7, true),
                  dpch(3, 70, 3, true),
                  dpch(14, 12, 4, true),
                  dpch(11, 50, 2, false))));

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 0, false",
    "0, 0, 0.25, 0, false",
    "-3, 60, 0.5, 5, false",
    "4, -130, 0.1, 23, false",
    "-3, 60, 0.25, 20, true",
    "2, 170, 3.4, 0, true",
    "-1, 100, 1.5, 5, false"
  })
  void eachAntennaHasItsOwnFit(
      double db, double degrees, double lateChips, double percent, boolean described) {
    Analysis analysis =
        both(new Tap(lateChips / 3.84e6, db, Math.toRadians(degrees)))
            .withNoise(percent)
            .analyze(described ? analyzer().expect(CELL) : analyzer());

    double first = power(0);
    double second = power(1) * Math.pow(10, db / 10);
    double evm = Math.hypot(0.26, percent / Math.sqrt(first + second));
    assertThat(value(analysis, "evm_percent")).isCloseTo(evm, within(0.5 + 0.02 * evm));
    assertThat(figure(analysis, "evm_percent").verdict())
        .isEqualTo(evm < 17.5 ? Verdict.PASS : Verdict.FAIL);
    assertThat(value(analysis, "antenna_1_power_dbfs"))
        .isCloseTo(IOR_DBFS + 10 * Math.log10(first), within(0.2));
    assertThat(value(analysis, "antenna_2_power_dbfs"))
        .isCloseTo(IOR_DBFS + 10 * Math.log10(second), within(0.2));
    assertThat(value(analysis, "antenna_2_cpich_db")).isCloseTo(db, within(0.1));
    assertThat(value(analysis, "antenna_2_phase_deg")).isCloseTo(degrees, within(1.0));
    assertThat(value(analysis, "antenna_2_time_alignment_error_ns"))
        .isCloseTo(lateChips / 3.84e-3, within(2.0));
  }

  @Test
  void antennasThatAreChipsApartFailOnlyAgainstADescription() {
    FddRecording recording = both(new Tap(3 / 3.84e6, 0, 1)).withNoise(20);

    Figure blind = figure(recording.analyze(analyzer()), "evm_percent");
    Figure described = figure(recording.analyze(analyzer().expect(CELL)), "evm_percent");

    assertThat(blind.verdict()).isEqualTo(Verdict.NOT_MEASURED);
    assertThat(blind.note()).contains("--expect");
    assertThat(described.verdict()).isEqualTo(Verdict.FAIL);
  }

  /** These have beams, an S-CPICH and SF 512, whose STTD is not known without a description. */
  @ParameterizedTest
  @ValueSource(longs = {2, 24})
  void codesOfAnyFormatAreNoError(long seed) {
    FddRecording recording = both(new RandomFddCell(seed).scenario(), new Tap(0.2 / 3.84e6, -2, 1));

    assertThat(value(recording.analyze(analyzer()), "evm_worst_slot_percent")).isLessThan(1);
  }

  private static FddRecording both(Tap second) {
    return both(CELL, second);
  }

  private static FddRecording both(Scenario cell, Tap second) {
    return FddRecording.of(
        Simulation.builder(RATE_HZ, 0.011)
            .addAntenna(sent(cell, 0.001), 1)
            .addAntenna(new SimulatedCell(cell, 0, 0.001, IOR_DBFS, 0, 0, List.of(second)), 2));
  }

  private static double power(int antenna) {
    IqBuffer chips = new IqBuffer(Fdd.CHIPS_PER_FRAME);
    FddLayout.of(AirInterfaces.plan(CELL).placedCells().get(0)).chips(antenna).frame(0, chips);
    return IntStream.range(0, chips.length()).mapToDouble(chips::power).average().orElseThrow();
  }

  private static FddChannel dpch(int format, int code, int offset, boolean sttd) {
    return new FddDownlinkDpch(
        Basics.of("dpch-" + code, -10).withOffsetChips(256 * offset),
        Slots.of(format),
        List.of(code),
        new Beam(sttd, FddChannel.PRIMARY_CPICH),
        FddChannel.DOWN_AND_UP,
        FddPayload.PN9);
  }
}
