package utra.io.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.modes.AirInterfaces;
import utra.core.plan.DataSource;
import utra.core.rrc.RandomAccess;
import utra.io.CellFiles;
import utra.io.cell.FddCellConfig;
import utra.io.cell.FddChannelConfig;
import utra.io.cell.ScenarioConfig;
import utra.io.cell.TransportConfig;

/** The keys of random access: those of SIB5, of a PRACH and of an AICH. */
class AccessKeysTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          fdd | prach_signatures = [3, 16] | 3 | from 0 to 15
          fdd | prach_sub_channels = [] | 3 | no UE could call
          fdd | ramp_step_db = 0 | 3 | TS 25.331
          fdd | backoff_max_frames = 2 | 3 | at least 3 frames, but at most 2
          fdd | sync_ul_codes = 1 | 3 | this mode has no 'sync_ul_codes'
          tdd384 | ramp_step_db = 1 | 3 | this mode has prach_constant_db
          tdd128 | ramp_transmissions = 3 | 3 | one of [1, 2, 4, 8]
          fdd | + type = 'prach'; signatures = 16 | 3 | TS 25.213 4.3.3.3
          fdd | + type = 'prach'; signatures = [] | 3 | no signature
          fdd | + type = 'prach'; scrambling_code = 8192 | 3 | TS 25.213 4.3.3.2
          fdd | + type = 'prach'; aich_timing = 1; spacing_slots = 3 | 3 | from 4 to
          fdd | + type = 'prach'; period_frames = 3 | 3 | even number
          fdd | + type = 'prach'; period_frames = 2; message_ms = 20 | 3 | a period of 4 or more
          fdd | + type = 'prach'; period_frames = 2; access_slot = 15 | 3 | from 0 to 14
          fdd | + type = 'prach'; preambles = 9; step_db = 2 | 3 | start it at -16 dB or less
          fdd | + type = 'prach'; direction = 'downlink' | 5 | only the uplink
          fdd | + type = 'prach'; beta_c = 3 | 5 | 'message_ms'
          fdd | + type = 'prach'; message_ms = 10; sf = 16 | 3 | TS 25.211 5.2.2.1.3
          fdd | + type = 'prach'; message_ms = 10; beta_d = 14 | 3 | no gain factor of 15
          fdd | + type = 'prach'; * block_bits = 168; tti_ms = 40 | 3 | 10 or 20
          fdd | + type = 'prach'; * block_bits = 168; coding = 'turbo' | 5 | TS 25.212 4.2.3
          fdd | + type = 'prach'; * block_bits = 168; * block_bits = 168 | 7 | second RACH
          fdd | + type = 'aich'; offset_chips = 256 | 3 | TS 25.211 7.1
          fdd | + type = 'aich'; scrambling_code = 1 | 3 | TS 25.213 5.2.2
          fdd | + type = 'aich'; codes = 3 | 3 | one branch
          fdd | + type = 'aich'; ack = [{signatures = 1, access_slots = 15}] | 5 | from 0 to 14
          fdd | + type = 'aich'; ack = [{signatures = 1}]; nack = [{signatures = '0-3'}] | 6 | both an ACK and a NACK
          """)
  void aMistakeIsRefusedAtItsLine(String mode, String keys, int line, String text) {
    assertThatThrownBy(() -> AirInterfaces.plan(cell(mode, keys)))
        .isInstanceOf(UtraException.class)
        .hasMessageContainingAll("line " + line, text);
  }

  @Test
  void aPrachFollowsItsCellsScramblingCode() {
    Scenario scenario = cell("fdd", "cell = 100; + type = 'prach'");

    assertThat(CellFiles.print(scenario)).contains("scrambling_code = 1600");
    assertThat(CellFiles.print(scenario.toBuilder().cell(7).build()))
        .contains("scrambling_code = 112");
  }

  @Test
  void statingTheUsualValuesChangesNoBit() {
    assertThat(bch("ramp_step_db = 1; prach_signatures = '0-15'; max_uplink_dbm = 24"))
        .isEqualTo(bch(""))
        .isNotEqualTo(bch("ramp_step_db = 2"));
  }

  @Test
  void theBuildersGiveTheExamples() {
    FddChannelConfig prach = FddChannelConfig.prach().signatures(3, 12, 6, 6).stepDb(3);
    prach.messageOffsetDb(-2).transport(TransportConfig.create().ttiMs(20).blockBits(168));
    Path example = Path.of(System.getProperty("utra.root"), "examples", "fdd-prach.toml");

    assertThat(CellFiles.print(ScenarioConfig.of(FddCellConfig.of(100).channel(prach)).build()))
        .isEqualTo(CellFiles.print(CellFiles.read(example)));
  }

  @Test
  void theBuildersSetTheKeysOfSib5AndOfAnAich() {
    FddCellConfig built = FddCellConfig.of(0).prachSignatures(1, 2).prachSubChannels(3);
    built.prachScramblingWord(4).aichTiming(1).ramp(5, 6, 7).backoffFrames(8, 9);
    built.prachConstantDb(-11).cpichDbm(12).uplinkInterferenceDbm(-83).maxUplinkDbm(14);
    built.channel(FddChannelConfig.aich().periodFrames(4).ack(20, 1, 2).nack(3, 4));
    Scenario reread = CellFiles.parse(CellFiles.print(ScenarioConfig.of(built).build()), "c.toml");

    assertThat(RandomAccess.of(AirInterfaces.plan(reread).placedCells().get(0)))
        .isEqualTo(
            new RandomAccess.ByPreamble(
                4,
                List.of(1, 2),
                List.of(3),
                1,
                2,
                new RandomAccess.PowerRamp(5, 6, 7),
                new RandomAccess.BackOff(8, 9),
                12,
                -11,
                -83,
                14));
    assertThat(CellFiles.print(reread))
        .contains("[[cell.channel.ack]]\nsignatures = [1, 2]\naccess_slots = [20]")
        .contains("[[cell.channel.nack]]\nsignatures = [4]\naccess_slots = [3]");
  }

  private static DataSource bch(String keys) {
    return AirInterfaces.plan(cell("fdd", keys)).placedCells().get(0).systemInformation();
  }

  private static Scenario cell(String mode, String keys) {
    String lines =
        keys.replace("+ ", "[[cell.channel]]; ")
            .replace("* ", "[[cell.channel.transport]]; ")
            .replace("; ", "\n");
    return CellFiles.parse("mode = '" + mode + "'\n[[cell]]\n" + lines, "c.toml");
  }
}
