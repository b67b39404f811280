package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cells with an AICH or a PRACH, through a recording and its check. */
class RandomAccessCellsTest {
  private static final String AICH =
      """
      diversity = true
      [[cell.channel]]
      type = "aich"
      power_db = -15
      ack = [{signatures = [6, 13], access_slots = "5-9"}]
      nack = [{signatures = 1}]
      """;
  private static final String PRACH = "[[cell.channel]]\ntype = 'prach'\npower_db = -30\n";

  @TempDir Path folder;

  @Test
  void anAichsLevelAndSignsAreChecked() throws IOException {
    send(AICH);

    assertThat(check(AICH).hasStatus(0).text()).contains("256/2 (-5.0)");
    assertThat(check(AICH.replace("-15", "-20")).hasStatus(1).text())
        .contains("aich: code 2 of SF 256 is 5.0 dB stronger");
    assertThat(check(AICH.replace("signatures = 1}", "signatures = 2}")).hasStatus(1).text())
        .contains("/aich");
  }

  @Test
  void aPrachBesideOtherChannelsIsSaidToBeUnchecked() throws IOException {
    String inOneCell = PRACH + "[[cell.channel]]\ndirection = 'uplink'\npower_db = -6\n";
    String inItsOwnCell = "[[cell]]\nname = 'ue'\n" + PRACH;
    for (String keys : new String[] {inOneCell, inItsOwnCell}) {
      send(keys);

      assertThat(check(keys).hasStatus(0).err).contains("/prach is not checked");
    }
  }

  @Test
  void aPrachAloneIsNoPass() throws IOException {
    send(PRACH);

    check(PRACH).failsWith(2, "cannot be checked", "--uplink");
  }

  @Test
  void theMapHasTheCodeThatARachTakes() throws IOException {
    // 20 ms of 168 bits, with CRC and tail at rate 1/2, are 192 bits a frame: SF 128 holds 300.
    String rach = "signatures = 6\n[[cell.channel.transport]]\ntti_ms = 20\nblock_bits = 168\n";

    assertThat(send(PRACH + rach).err)
        .containsPattern("SF 128 +up +prach.* \\(I\\) 48\n")
        .doesNotContain("SF 32");
  }

  private Run send(String keys) throws IOException {
    return Run.piped(
            new byte[0],
            "tx",
            cellFile(keys),
            "--frames",
            "8",
            "--rate",
            "7.68M",
            "-o",
            recording())
        .hasStatus(0);
  }

  private Run check(String keys) throws IOException {
    return Run.piped(new byte[0], "analyze", recording(), "--expect", cellFile(keys));
  }

  private String recording() {
    return folder.resolve("cell.sigmf-meta").toString();
  }

  private String cellFile(String keys) throws IOException {
    return Files.writeString(folder.resolve("cell.toml"), "mode = 'fdd'\n[[cell]]\n" + keys)
        .toString();
  }
}
