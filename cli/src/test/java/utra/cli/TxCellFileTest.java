package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a command, ~ is the test's folder, and ^ that of the examples. */
class TxCellFileTest {
  @TempDir Path folder;

  @Test
  void aFlagOverridesTheFileOnlyWhenItIsGiven() throws IOException {
    write("edition = 'final'\n[[cell]]\ncell = 37\nsch_case = 2\nsch_slot = 3");
    assertThat(utra("tx ~/c.toml --cell 5 --frames 2 --format cs8 -o -").hasStatus(0).out)
        .isEqualTo(
            utra("tx --cell 5 --edition final --sch-case 2 --sch-slot 3 --frames 2 --format cs8 -o -")
                .out);
  }

  @Test
  void aPrintedPresetSendsTheSameSamples() throws IOException {
    write(utra("tx --preset rmc-64 --cell 9 --print-config").hasStatus(0).text());
    assertThat(utra("tx ~/c.toml --frames 4 --format cs8 -o -").hasStatus(0).out)
        .isEqualTo(utra("tx --preset rmc-64 --cell 9 --frames 4 --format cs8 -o -").out);
  }

  @Test
  void aBandThatOnlyTdd128HasStillTakesTdd384WithAWarning() {
    String command = "tx --uarfcn 11600 --frames 1 --format cs8 -o -";
    assertThat(utra(command).hasStatus(0).err).containsOnlyOnce("band e only for 1.28 Mcps");
    assertThat(utra(command + " --mode tdd128").hasStatus(0).err).doesNotContain("only for");
  }

  @Test
  void theMapShowsSlotsAndCodes() {
    assertThat(utra("tx ^/traffic.toml --frames 1 -o ~/a.cs8").hasStatus(0).err)
        .contains("Cell 37: 0 dB\n  slot 0       down #...............  p-ccpch 1\n")
        .contains("  slot 2       down ################  data 1-8; ocns-2 9-16\n");
    assertThat(utra("tx ^/uplink.toml --frames 1 -o ~/a.cs8").hasStatus(0).err)
        .contains("  slot 14      up   ##..............  rach (SF 8) 1\n")
        .doesNotContain("p-ccpch");
  }

  @Test
  void aSearchFindsEachCellAtItsPowerAndOffset() throws IOException {
    utra("tx ^/reselection.toml --frames 8 --rate 7.68M -o ~/a.sigmf-meta").hasStatus(0);
    assertThat(utra("search ~/a.sigmf-meta --json").jsonLines().get(0).get("cells"))
        .map(
            cell ->
                cell.get("cell")
                    + " "
                    + Math.round(cell.get("rscp_dbfs").asDouble())
                    + " "
                    + Math.round(cell.get("freq_offset_hz").asDouble() / 50) * 50)
        .containsExactly("37 -18 0", "90 -27 100", "8 -30 -200");
  }

  @Test
  void theDefaultRateHoldsEveryCarrier() throws IOException {
    write("mode = 'tdd128'\n[[cell]]\n[[cell]]\ncell = 9\noffset_hz = 3.2e6\npower_db = -3");
    utra("tx ~/c.toml --frames 8 -o ~/a.sigmf-meta").hasStatus(0);
    assertThat(folder.resolve("a.sigmf-data")).hasSize(8 * 8 * 89_600);
    assertThat(
            utra("search ~/a.sigmf-meta --mode tdd128 --max-ppm 1 --json")
                .jsonLines()
                .get(0)
                .get("cells"))
        .map(cell -> cell.get("cell").asInt())
        .containsExactly(0, 9);
  }

  @Test
  void theTwoAntennasAddUpToTheMixedOutput() throws IOException {
    write("[[cell]]\ndiversity = true\ntstd = true");
    utra("tx ~/c.toml --frames 2 -o ~/1.cf32 --output2 ~/2.cf32").hasStatus(0);
    byte[] second = Files.readAllBytes(folder.resolve("2.cf32"));
    assertThat(utra("tx ~/c.toml --frames 2 --antenna 2 --format cf32 -o -").out).isEqualTo(second);
    FloatBuffer one = floats(Files.readAllBytes(folder.resolve("1.cf32")));
    FloatBuffer two = floats(second);
    FloatBuffer both = floats(utra("tx ~/c.toml --frames 2 --format cf32 -o -").out);
    assertThat(one).isNotEqualTo(two).isNotEqualTo(both);
    double worst = 0;
    while (one.hasRemaining()) {
      worst = Math.max(worst, Math.abs(one.get() + two.get() - both.get()));
    }
    assertThat(worst).isLessThan(1e-5);
  }

  @Test
  void standInsAreNamedInTextJsonAndMetadata() throws IOException {
    write("[[cell]]\n[[cell.channel]]\nslots = 2\ncodes = 1\nburst_type = 2");
    Run run = utra("tx ~/c.toml --frames 1 -o ~/a.sigmf-meta --json").hasStatus(0);
    assertThat(run.err).contains("not the 3GPP codes");
    assertThat(run.jsonLines().get(0).get("warnings").toString()).contains("not the 3GPP codes");
    assertThat(folder.resolve("a.sigmf-meta")).content().contains("not the 3GPP codes");
  }

  @Test
  void whatIsRefusedWritesNothing() throws IOException {
    write("[[cell]]\nsch_case = 3");
    utra("tx ~/c.toml -o ~/a.cs8").failsWith(2, "line 1", "--sch-case 3");
    utra("tx ~/absent.toml -o ~/a.cs8").failsWith(2, "no such file");
    utra("tx ^/minimal.toml --preset rmc-64 -o ~/a.cs8").failsWith(2, "give one");
    utra("tx ^/minimal.toml -o ~/a.cs8 --output2 ~/b.cs8").failsWith(2, "antenna 2");
    utra("tx ^/diversity.toml -o ~/a.sigmf-meta --output2 ~/a.sigmf-data").failsWith(2, "same");
    utra("tx ^/diversity.toml -o ~/a.cs8 --output2 ~/none/b.cs8").failsWith(2, "none");
    write("[[cell]]\npower_schedule = [[1, -3]]\npower_period_s = 3600");
    utra("tx ~/c.toml -o ~/a.cs8").failsWith(2, "--frames");
    assertThat(folder.toFile().list()).containsExactly("c.toml");
  }

  private void write(String text) throws IOException {
    Files.writeString(folder.resolve("c.toml"), text);
  }

  private Run utra(String command) {
    String examples = Path.of(System.getProperty("utra.root"), "examples").toString();
    String[] words =
        Arrays.stream(command.split(" ", -1))
            .map(word -> word.replace("~", folder.toString()).replace("^", examples))
            .toArray(String[]::new);
    return Run.inProcess(new byte[0], new Terminals(false, false), words);
  }

  private static FloatBuffer floats(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
