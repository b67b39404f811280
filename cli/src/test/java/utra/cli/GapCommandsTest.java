package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import utra.core.SampleGap;
import utra.core.SampleSource;
import utra.io.Recordings;

/** 160 ms of a cell, with 10 ms of zeros at 50 ms, and 13 ms left out at 100 ms. */
class GapCommandsTest {
  private static final int SAMPLES_A_MS = 2560;
  private static final int SAMPLE_BYTES = 8;
  private static final String GAPS =
      "[{'time_s':0.05,'samples':25600,'zeros':25600,'timing_held':true},"
          + "{'time_s':0.1,'samples':33280,'zeros':0,'timing_held':true}]";

  @TempDir Path folder;

  private byte[] recorded = new byte[0];

  @BeforeEach
  void record() throws IOException {
    Files.writeString(
        folder.resolve("my.toml"), utra("tx --mode tdd128 --cell 37 --print-config").text());
    byte[] air = utra("tx ~/my.toml --rate 2.56M --frames 16 --format cf32 -o -").hasStatus(0).out;
    Arrays.fill(air, bytes(50), bytes(60), (byte) 0);
    System.arraycopy(air, bytes(113), air, bytes(100), bytes(47));
    recorded = Arrays.copyOf(air, bytes(147));
    Files.write(folder.resolve("a.sigmf-data"), recorded);
    Files.writeString(
        folder.resolve("a.sigmf-meta"),
        """
        {"global": {"core:datatype": "cf32_le", "core:sample_rate": 2560000},
         "captures": [{"core:sample_start": 0},
                      {"core:sample_start": 256000, "core:global_index": 289280}],
         "annotations": [
           {"core:sample_start": 128000, "core:sample_count": 25600, "core:label": "overrun"}]}
        """);
  }

  @Test
  void anAnalysisTellsWhatItDidNotSee() throws IOException {
    String command = "analyze ~/a.sigmf-meta --expect ~/my.toml";
    JsonNode json = utra(command + " --json").hasStatus(0).jsonLines().get(0);
    assertThat(json.get("verdict").asText()).isEqualTo("incomplete");
    assertThat(json.get("gaps")).isEqualTo(new ObjectMapper().readTree(GAPS.replace('\'', '"')));
    assertThat(json.findValue("block_errors").asInt()).isZero();
    assertThat(json.findValue("blocks_lost").asInt()).isPositive();
    Run text = utra(command + " --strict").hasStatus(1);
    assertThat(text.text()).contains("Lost in gaps", "Cell file: incomplete");
    assertThat(text.err).contains("gap at 0.05000 s", "gap at 0.10000 s");
  }

  @Test
  void marksLieWhereTheFramesDoAndTheOverrunStays() throws IOException {
    utra("search ~/a.sigmf-meta --mode tdd128 --annotate").hasStatus(0);
    Map<String, Long> starts = new HashMap<>();
    for (JsonNode mark :
        new ObjectMapper().readTree(folder.resolve("a.sigmf-meta").toFile()).get("annotations")) {
      if (mark.get("core:label").asText().endsWith(" frame")) {
        starts.put(
            mark.get("core:comment").asText().replaceFirst(".*, ", ""),
            mark.get("core:sample_start").asLong());
      }
    }
    assertThat(starts)
        .containsEntry("SFN 7", 70L * SAMPLES_A_MS)
        .containsEntry("SFN 13", 117L * SAMPLES_A_MS)
        .doesNotContainKeys("SFN 5", "SFN 10");
    assertThat(gapsOf("a")).hasSize(2);
    assertThat(folder.resolve("a.sigmf-data")).hasBinaryContent(recorded);
  }

  @Test
  void convertCarriesThemToTheNewRateAndCut() {
    utra("convert ~/a.sigmf-meta ~/b.sigmf-meta").hasStatus(0);
    assertThat(folder.resolve("b.sigmf-data")).hasBinaryContent(recorded);
    assertThat(gapsOf("b")).isEqualTo(gapsOf("a"));
    utra("convert ~/a.sigmf-meta ~/c.sigmf-meta --start 55ms --out-rate 4M").hasStatus(0);
    assertThat(gapsOf("c"))
        .containsExactly(
            new SampleGap(0, 20_000, 20_000, true), new SampleGap(180_000, 0, 52_000, true));
    assertThat(utra("convert ~/a.sigmf-meta ~/d.cf32").hasStatus(0).err)
        .contains("no place for the gaps");
  }

  @Test
  void impairMovesThemAsItMovesTheZeros() throws IOException {
    utra("impair ~/a.sigmf-meta ~/b.sigmf-meta --mode tdd128 --ppm 100 --delay 1ms").hasStatus(0);
    assertThat(gapsOf("b"))
        .containsExactly(
            new SampleGap(130_573, 25_602, 25_602, true), new SampleGap(258_586, 0, 33_283, true));
    FloatBuffer out =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("b.sigmf-data")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    int resumed = 140_000;
    while (Math.hypot(out.get(2 * resumed), out.get(2 * resumed + 1)) < 0.02) {
      resumed++;
    }
    assertThat((long) resumed).isCloseTo(gapsOf("b").get(0).endSample(), within(4L));
  }

  private List<SampleGap> gapsOf(String name) {
    try (SampleSource source = Recordings.reader(folder.resolve(name + ".sigmf-meta")).open()) {
      return source.gaps();
    }
  }

  private static int bytes(int milliseconds) {
    return milliseconds * SAMPLES_A_MS * SAMPLE_BYTES;
  }

  private Run utra(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command);
  }
}
