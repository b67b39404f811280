package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.io.Recordings;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

class AnnotateTest {
  @TempDir Path folder;

  /** At two samples a chip. Cell 37 is in code group 9, whose t_offset is 9 times 71 chips. */
  @ParameterizedTest
  @CsvSource({
    "tdd384, --sch-case=1, 7.68M, SCH, 76800, 1278, 76800, 512, 12",
    "tdd384, --sch-case=2, 7.68M, SCH, 76800, 1278, 40960, 512, 24",
    "tdd384, --edition=final, 7.68M, SCH, 76800, 864, 76800, 512, 12",
    "fdd, --backoff=12, 7.68M, SCH, 76800, 0, 5120, 512, 180",
    "tdd128, --backoff=12, 2.56M, DwPTS, 25600, 1728, 12800, 192, 24"
  })
  void framesAndBurstsAreMarkedToTheEnd(
      String mode,
      String flag,
      String rate,
      String burst,
      int frameSamples,
      int first,
      int step,
      int length,
      int count)
      throws IOException {
    utra(
            "tx",
            "--mode",
            mode,
            flag,
            "--cell=37",
            "--rate",
            rate,
            "--frames=12",
            "-o",
            meta().toString())
        .hasStatus(0);
    utra("search", meta().toString(), "--annotate", "--mode", mode).hasStatus(0);

    List<JsonNode> frames = marks("cell 37 frame");
    assertThat(frames).hasSize(12);
    assertThat(frames.get(11).get("core:sample_start").asInt()).isEqualTo(11 * frameSamples);
    assertThat(frames.get(11).get("core:comment").asText()).isEqualTo(mode + " cell 37, SFN 11");
    List<JsonNode> bursts = marks("cell 37 " + burst);
    assertThat(bursts)
        .hasSize(count)
        .allMatch(mark -> mark.get("core:sample_count").asInt() == length);
    assertThat(bursts.get(0).get("core:sample_start").asInt()).isEqualTo(first);
    assertThat(bursts.get(1).get("core:sample_start").asInt()).isEqualTo(first + step);
  }

  @Test
  void marksFollowAFastClockAcrossReports() throws IOException {
    SimulatedCell cell =
        new SimulatedCell(
            Scenario.builder().cell(37).build(), 100, 0.004, -15, 0, 15, List.of(Tap.DIRECT));
    try (SampleSource source =
            Simulation.builder(5e6, 1.25).add(cell).noiseDbfs(-25).seed(1).build().open();
        SampleSink sink =
            Recordings.writer(meta()).format(source.format()).sampleRateHz(5e6).open()) {
      byte[] bytes = new byte[1 << 16];
      for (int samples = source.read(bytes, 8192);
          samples > 0;
          samples = source.read(bytes, 8192)) {
        sink.write(bytes, samples);
      }
      sink.commit();
    }
    utra("search", meta().toString(), "--annotate", "--follow", "--mode=tdd384").hasStatus(0);

    List<JsonNode> frames = marks("cell 37 frame");
    assertThat(frames).hasSize(126); // The first and the last are cut short.
    for (int frame = 0; frame < 125; frame++) {
      assertThat(frames.get(frame + 1).get("core:sample_start").asDouble())
          .isCloseTo(20_000 + frame * 50_000 * (1 + 15e-6), within(2.0));
    }
  }

  @Test
  void framesAfterDroppedSamplesAreMarkedWhereTheyLie() throws IOException {
    utra(
            "tx",
            "--mode=tdd128",
            "--rate=2.56M",
            "--frames=9",
            "--format=cs8",
            "-o",
            meta().toString())
        .hasStatus(0);
    Path data = Path.of(meta().toString().replace("-meta", "-data"));
    byte[] whole = Files.readAllBytes(data);
    try (OutputStream out = Files.newOutputStream(data)) {
      out.write(whole, 0, 2 * 110_000);
      out.write(whole, 2 * 111_000, whole.length - 2 * 111_000);
    }

    assertThat(utra("search", meta().toString(), "--annotate", "--json").hasStatus(0).text())
        .contains("\"drops\":[{\"time_s\":0.04", "\"samples\":1000,\"whole_frames_known\":true");
    assertThat(marks("cell 0 frame").stream().map(mark -> mark.get("core:sample_start").asInt()))
        .containsExactly(0, 25_600, 51_200, 76_800, 102_400, 127_000, 152_600, 178_200, 203_800);
  }

  @Test
  void aSecondRunReplacesItsOwnMarks() throws IOException {
    utra("tx", "--rate=7.68M", "--frames=4", "-o", meta().toString()).hasStatus(0);
    utra("search", meta().toString(), "--annotate").hasStatus(0);
    String once = Files.readString(meta());

    assertThat(utra("search", meta().toString(), "--annotate").hasStatus(0).err)
        .contains("8 annotations");
    assertThat(meta()).hasContent(once);
  }

  @Test
  void theMarksOfALaterCaptureStartThereAlsoWhileProgressIsShown() throws IOException {
    utra("tx", "--mode=tdd128", "--rate=2.56M", "--frames=8", "-o", meta().toString()).hasStatus(0);
    Files.writeString(
        meta(),
        """
    {"global": {"core:datatype": "cf32_le", "core:sample_rate": 2.56e6},
     "captures": [{"core:sample_start": 0}, {"core:sample_start": 51200}]}
    """);
    Run.inProcess(
            new byte[0],
            new Terminals(false, false, true),
            "search",
            meta().toString(),
            "--capture=1",
            "--annotate")
        .hasStatus(0);

    assertThat(marks("cell 0 DwPTS").stream().map(mark -> mark.get("core:sample_start").asInt()))
        .hasSize(12)
        .startsWith(51_200 + 1728);
  }

  @Test
  void onlyASigmfRecordingCanBeAnnotated() {
    utra("search", "a.cs8", "--rate=7.68M", "--annotate").failsWith(2, "no metadata");
    utra("search", "-", "--format=cs8", "--rate=7.68M", "--annotate").failsWith(2, "no metadata");
    utra("search", meta().toString(), "--annotate").failsWith(2, "does not exist");
  }

  private List<JsonNode> marks(String label) throws IOException {
    return new ObjectMapper()
        .readTree(meta().toFile())
        .get("annotations")
        .valueStream()
        .filter(mark -> mark.get("core:label").asText().equals(label))
        .toList();
  }

  private Path meta() {
    return folder.resolve("a.sigmf-meta");
  }

  private static Run utra(String... args) {
    return Run.inProcess(new byte[0], new Terminals(false, false), args);
  }
}
