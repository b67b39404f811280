package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.heard;
import static utra.rx.search.Signals.plain;
import static utra.rx.search.Signals.tap;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.code.SyncCodes;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.SscAllocation;
import utra.core.plan.Cycle;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

class FddSearchTest {
  /** P-CPICH at -10 dB, SCH at -12 dB, and random chips for the rest. */
  private record FddChips(int code) implements ChipSource {
    @Override
    public void frame(long frameCount, IqBuffer chips) {
      DownlinkScrambling.primary(code, 0, 38_400, chips, 0);
      Random traffic = new Random(frameCount * 512 + code);
      float cpich = (float) Math.sqrt(0.1 / 4);
      for (int i = 0; i < 38_400; i++) {
        float re = cpich * (chips.re[i] - chips.im[i]);
        float im = cpich * (chips.re[i] + chips.im[i]);
        chips.re[i] = re + (traffic.nextBoolean() ? 0.67f : -0.67f);
        chips.im[i] = im + (traffic.nextBoolean() ? 0.67f : -0.67f);
      }
      float[] psc = SyncCodes.psc();
      float sch = (float) -Math.sqrt(Math.pow(10, -1.2) / 4);
      for (int slot = 0; slot < 15; slot++) {
        float[] ssc = SyncCodes.ssc(SscAllocation.code(code / 8, slot));
        for (int i = 0; i < 256; i++) {
          chips.re[2560 * slot + i] += sch * (psc[i] + ssc[i]);
          chips.im[2560 * slot + i] += sch * (psc[i] + ssc[i]);
        }
      }
    }

    @Override
    public List<Cycle> cycles() {
      return List.of();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 20, -42800, 20", "511, 20, 38000, 0", "200, 20, 0, -19", "77, 100, 199000, -93"})
  void measuresACell(int code, double maxPpm, double offsetHz, double clockPpm) {
    SimulatedCell cell =
        new SimulatedCell(
            plain(0), 0, 0.0077, -20, offsetHz, clockPpm, List.of(tap(0, 0, 1), tap(76.8, -6, 2)));
    Simulation recording =
        Simulation.builder(10e6, 0.06)
            .add(cell, new FddChips(code))
            .centreFrequencyHz(CARRIER_HZ)
            .build();

    FoundCell found =
        Signals.only(CellSearch.builder().maxPpm(maxPpm).build().search(recording.open()));

    assertThat(found.mode()).isEqualTo(Mode.FDD);
    assertThat(found.cell()).isEqualTo(code);
    assertThat(found.codeGroup()).isEqualTo(code / 8);
    assertThat(found.sfnOdd()).isEmpty();
    assertThat(found.timingSeconds()).isCloseTo(0.0077, within(0.1 * CHIP_SECONDS));
    assertThat(found.frequencyOffsetHz()).isCloseTo(offsetHz, within(5.0));
    assertThat(found.clockPpm().orElseThrow()).isCloseTo(clockPpm, within(0.3));
    assertThat(found.rscpDbfs()).isCloseTo(-30, within(0.2));
    assertThat(found.ecIoDb()).isCloseTo(-11, within(0.3));
    assertThat(found.paths()).hasSize(2);
    assertThat(found.paths().get(1).delayChips()).isCloseTo(76.8, within(0.1));
    assertThat(found.paths().get(1).powerDb()).isCloseTo(-6, within(0.3));
  }

  /** At an Ec/Io of -32 dB, its SCH is lost under the other cell's traffic. */
  @Test
  void aDeepSearchFindsANeighbourByItsPilotAloneAndNoGhost() {
    Simulation recording =
        Simulation.builder(7.68e6, 0.05)
            .add(heard(plain(0), 0.003, -20, 4), new FddChips(100))
            .add(heard(plain(0), 0.00712345, -42, 4), new FddChips(333))
            .centreFrequencyHz(CARRIER_HZ)
            .build();

    SearchResult result =
        CellSearch.builder().mode(Mode.FDD).maxPpm(5).deep(true).build().search(recording.open());

    assertThat(result.cells()).extracting(FoundCell::cell).containsExactly(100, 333);
    assertThat(result.cells().get(1).timingSeconds())
        .isCloseTo(0.00712345, within(0.5 * CHIP_SECONDS));
    assertThat(result.cells().get(1).ecIoDb()).isCloseTo(-32, within(1.5));
  }

  @Test
  void findsCellsThatShareASlotTimingAndAnotherModeBesideThem() {
    Simulation recording =
        Simulation.builder(7.68e6, 0.08)
            .add(heard(plain(0), 0.003, -20, 4), new FddChips(100))
            .add(heard(plain(0), 0.003, -25, 4), new FddChips(333))
            .add(heard(plain(88), 0.005, -18, 4))
            .centreFrequencyHz(CARRIER_HZ)
            .build();

    SearchResult all = CellSearch.builder().build().search(recording.open());
    SearchResult fdd = CellSearch.builder().mode(Mode.FDD).build().search(recording.open());

    assertThat(all.cells()).extracting(FoundCell::cell).containsExactly(88, 100, 333);
    assertThat(fdd.cells()).extracting(FoundCell::cell).containsExactly(100, 333);
  }

  /** With no noise, nothing hides what is left of a cell after cancelling. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"0, '', 0", "123, tm1, 17", "511, tm3, -9", "300, '', -20", "64, rmc-384, 3"})
  void aDeepSearchFindsNoGhostOfAStrongCell(int code, String preset, double ppm) {
    Scenario.Builder builder = Scenario.builder().mode(Mode.FDD).cell(code);
    Scenario scenario = (preset.isEmpty() ? builder : builder.preset(preset)).build();
    List<Tap> taps = code % 3 == 0 ? List.of() : List.of(tap(0, 0, 1), tap(3.75, -3, 2));
    SimulatedCell cell = new SimulatedCell(scenario, 7, 0.0031, -15, -2140 * ppm, ppm, taps);
    Simulation recording =
        Simulation.builder(7.68e6, 0.08).add(cell).centreFrequencyHz(CARRIER_HZ).build();

    SearchResult result = CellSearch.builder().deep(true).build().search(recording.open());

    assertThat(Signals.only(result).cell()).isEqualTo(code);
  }
}
