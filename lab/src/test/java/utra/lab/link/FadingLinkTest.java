package utra.lab.link;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.Propagation;
import utra.core.Scenario;
import utra.core.plan.ChannelModel;
import utra.io.CellFiles;

/** The receivers in the Rayleigh channels of TS 25.101 and TS 25.102 Annex B. */
class FadingLinkTest {
  /** 1.6 s, in which a path at 3 km/h fades about 9 times. */
  private static final int BLOCKS = 80;

  @ParameterizedTest
  @CsvSource({
    "TDD384, rmc-12.2, CASE_1",
    "TDD384, rmc-64, CASE_2",
    "TDD384, rmc-144, CASE_3",
    "FDD, rmc-12.2, CASE_2",
    "FDD, rmc-64, CASE_3"
  })
  void aReferenceChannelHoldsAtItsLimit(Mode mode, String preset, Propagation propagation) {
    Scenario scenario = Scenario.builder().mode(mode).preset(preset).build();
    Sweep.Condition test =
        DemodulationLimit.of(scenario, propagation).orElseThrow().condition(ImportedTables.NONE);

    Link.Point point = new Link(test.scenario(), test.channel(), BLOCKS, 1).run(test.iorIocDb());

    assertThat(point.errors()).isLessThanOrEqualTo(1);
  }

  /** At 1 dB the static channel loses nothing, so these errors are the fades'. */
  @Test
  void theCellIsHeldThroughFadesThatLoseBlocks() {
    Scenario scenario = Scenario.builder().preset("rmc-12.2").build();
    ChannelModel channel = ChannelModel.NONE.through(Propagation.CASE_1);

    assertThat(new Link(scenario, channel, 200, 1).run(1).errors()).isBetween(10L, 80L);
  }

  @ParameterizedTest
  @EnumSource(names = {"CASE_1", "CASE_2", "CASE_3"})
  void aSpeechChannelAt128McpsIsDecoded(Propagation propagation) {
    Scenario scenario =
        CellFiles.parse(
            """
        mode = "tdd128"
        [[cell]]
        cell = 5
        [[cell.channel]]
        slots = 4
        codes = [1, 2]
        power_db = -10
        [[cell.channel.transport]]
        block_bits = 244
        coding = "conv-1/3"
        """,
            "speech.toml");

    Link link = new Link(scenario, ChannelModel.NONE.through(propagation), BLOCKS, 1);

    assertThat(link.run(18).errors()).isLessThanOrEqualTo(1);
  }
}
