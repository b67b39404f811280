package utra.lab.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.io.CellFiles;
import utra.rx.result.SyncRun;

class FddLinkTest {
  /** The limits of TS 25.101 8.2 are at an Ior/Ioc of -1 dB, with the presets' DPCH_Ec/Ior. */
  private static final double ONE_DB_UNDER_THE_LIMIT = -2;

  @ParameterizedTest
  @ValueSource(strings = {"rmc-12.2", "rmc-64", "rmc-144", "rmc-384"})
  void aReferenceChannelBeatsItsStaticLimit(String preset) {
    assertThat(Links.of(preset(preset), 40, 1).run(ONE_DB_UNDER_THE_LIMIT).errors()).isZero();
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"rmc-12.2", "rmc-64", "rmc-144", "rmc-384"})
  void aReferenceChannelBeatsItsStaticLimitOverManyBlocks(String preset) {
    assertThat(Links.of(preset(preset), 2000, 1).run(ONE_DB_UNDER_THE_LIMIT).errors())
        .isLessThanOrEqualTo(20);
  }

  /** An ideal receiver has 2.4 dB to spare at most, so a link that passes has its noise wrong. */
  @Test
  void noReceiverBeatsTheory() {
    assertThat(Links.of(preset("rmc-144"), 10, 1).run(-4.5).errors()).isGreaterThan(7);
  }

  @Test
  void aUeThatFallsSilentIsOutOfSyncWithin200Ms() {
    String steps = "[[0.25, -60], [0.5, -4]]";
    Scenario scenario =
        speechUplink(
            "power_db = -4", "power_schedule = " + steps, "control_power_schedule = " + steps);

    List<SyncRun> runs = Links.of(scenario, 35, 1).run(-10).synchronisation();

    OutOfSyncTest.assertOffAndOnAgain(runs, 25, 50);
  }

  /** At -19 dB the blocks have an Eb/N0 of 3.8 dB, and at -24 dB they are beyond the code. */
  @Tag("long")
  @Test
  void aLinkIsAsGoodAsItsCode() {
    Link link = Links.of(speechUplink("power_db = -2.2"), 300, 1);

    assertThat(link.run(-19).errors()).isLessThanOrEqualTo(3);
    assertThat(link.run(-24)).matches(point -> point.locked() && point.errors() > 250);
  }

  private static Scenario preset(String name) {
    return Scenario.builder().mode(Mode.FDD).preset(name).build();
  }

  /** The short period of its data keeps the search for the frame count quick. */
  private static Scenario speechUplink(String... powers) {
    return CellFiles.parse(
        """
        mode = "fdd"
        [[cell]]
        cell = 5
        [[cell.channel]]
        direction = "uplink"
        scrambling_code = 0xA53C71
        puncturing_limit = 1
        tpc = "0011"
        control_power_db = -4
        %s
        [[cell.channel.transport]]
        block_bits = 244
        coding = "conv-1/3"
        data = { pattern = "1101001" }
        """
            .formatted(String.join("\n", powers)),
        "uplink.toml");
  }
}
