package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.AirChannel;
import utra.core.coding.CodingChain;
import utra.core.fdd.FddChannelPlan;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.IqBuffer;

/** The uplink reference channels against their printed figures. */
class UplinkPresetsTest {
  /** The coded bits of a frame follow from the block sizes, with their CRCs and tails. */
  @ParameterizedTest
  @CsvSource({
    "12.2, 1, 64, -5.46, 402, 23, false",
    "64, 1, 16, -9.54, 1950, 18, false",
    "144, 1, 8, -11.48, 4350, 8, true",
    "384, 1, 4, -11.48, 11580, -18, false",
    "768, 2, 4, -11.48, 23160, -18, true"
  })
  void fddHasThePrintedFigures(
      String kbps,
      int dpdchs,
      int sf,
      double ratioDb,
      int codedBits,
      int percent,
      boolean doubted) {
    Scenario scenario = Scenario.builder().mode(Mode.FDD).preset("ul-rmc-" + kbps).build();
    FddChannelPlan dpch = (FddChannelPlan) channel(scenario);

    assertThat(dpch.options().get(0)).hasSize(dpdchs).allMatch(code -> code.sf() == sf);
    assertThat(10 * Math.log10(dpch.controlPower(0) / dpch.dataPower(0)))
        .isCloseTo(ratioDb, within(0.005));
    assertThat(dpch.controlPower(0) + dpdchs * dpch.dataPower(0)).isCloseTo(1, within(1e-9));
    assertThat(100 * (frameBits(dpch, 0) / codedBits - 1)).isCloseTo(percent, within(1.2));
    assertThat(AirInterfaces.plan(scenario).warnings())
        .hasSize(doubted ? 1 : 0)
        .allMatch(warning -> warning.contains("general knowledge"));
    assertRoundTrip(scenario.toBuilder().uplinkScramblingCode(4711).build());
  }

  @ParameterizedTest
  @CsvSource({
    "TDD384, FINAL, 10, 0, false",
    "TDD384, YEAR_2000, 5, 0, true",
    "TDD128, YEAR_2000, 33, 33, false"
  })
  void tddHasThePrintedPuncturing(
      Mode mode, Edition edition, int dtchPercent, int dcchPercent, boolean doubted) {
    Scenario scenario =
        Scenario.builder().mode(mode).edition(edition).cell(37).preset("ul-rmc-12.2").build();
    AirChannel dpch = channel(scenario);

    assertThat(dpch.options().get(0)).allMatch(code -> code.sf() == 8);
    assertThat(100 * (1 - frameBits(dpch, 0) / 402)).isCloseTo(dtchPercent, within(0.7));
    assertThat(100 * (1 - frameBits(dpch, 1) / 90)).isCloseTo(dcchPercent, within(0.7));
    assertThat(
            String.join(" ", AirInterfaces.plan(scenario).warnings()).contains("general knowledge"))
        .isEqualTo(doubted);
    assertRoundTrip(scenario);
  }

  @Test
  void aScramblingCodeReplacesAFilesAndNeedsAnFddUplink() {
    Scenario preset = Scenario.builder().mode(Mode.FDD).preset("ul-rmc-64").build();
    Scenario file = CellFiles.parse(CellFiles.print(preset), "p");

    assertThat(chips(file.toBuilder().uplinkScramblingCode(9).build()))
        .isEqualTo(chips(preset.toBuilder().uplinkScramblingCode(9).build()))
        .isNotEqualTo(chips(preset));
    assertThatThrownBy(
            () -> chips(Scenario.builder().mode(Mode.FDD).uplinkScramblingCode(9).build()))
        .hasMessageContaining("add --uplink");
    assertThatThrownBy(() -> chips(Scenario.builder().uplinkScramblingCode(9).build()))
        .hasMessageContaining("--mode fdd");
    assertThatThrownBy(() -> chips(preset.toBuilder().uplinkScramblingCode(1 << 24).build()))
        .hasMessageContaining("16777215");
  }

  private static AirChannel channel(Scenario scenario) {
    List<AirChannel> channels = AirInterfaces.plan(scenario).cells().get(0).dataChannels();
    assertThat(channels).hasSize(1);
    return channels.get(0);
  }

  private static double frameBits(AirChannel channel, int transport) {
    CodingChain chain = channel.coding().orElseThrow().chain();
    int[] tfcis = new int[chain.set().channels().get(transport).ttiFrames()];
    return (double) chain.matchedPlaces(transport, tfcis).length / tfcis.length;
  }

  private static void assertRoundTrip(Scenario scenario) {
    assertThat(chips(CellFiles.parse(CellFiles.print(scenario), "p"))).isEqualTo(chips(scenario));
  }

  private static float[] chips(Scenario scenario) {
    IqBuffer frame = new IqBuffer(AirInterfaces.of(scenario.mode()).chipsPerFrame());
    AirInterfaces.plan(scenario).chips().frame(3, frame);
    return frame.re;
  }
}
