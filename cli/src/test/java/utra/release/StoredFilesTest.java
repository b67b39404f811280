package utra.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import utra.cli.Run;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.io.CellFiles;
import utra.io.Recordings;

/** Opens what users stored with the release. {@link ReleasedRadioIT} opens its calibration. */
class StoredFilesTest {
  private static final Path STORED = Release.FOLDER.resolve("stored");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void aCellFileOpensInEachEncoding(Charset charset, boolean marked) throws IOException {
    Path typed = STORED.resolve("typed.toml");
    String text = (marked ? "\uFEFF" : "") + Files.readString(typed).replace("\n", "\r\n");
    Scenario read = CellFiles.read(Files.writeString(folder.resolve("c.toml"), text, charset));

    assertThat(read.mode()).isEqualTo(Mode.FDD);
    assertThat(read.cell()).isEqualTo(300);
    assertThat(CellFiles.print(read))
        .contains("\"lab\"", "power_db = -3.5", "\"001-001\"", "phase_deg = 90", "delay_us = 0.5")
        .isEqualTo(CellFiles.print(CellFiles.read(typed)));
  }

  static List<String> cellFiles() {
    return Stream.of(Release.FOLDER.resolve("cells").toFile().list())
        .filter(name -> name.endsWith(".toml"))
        .sorted()
        .map(name -> "cells/" + name)
        .toList();
  }

  /** Printing must drop or change no key that bears on the first frame. */
  @ParameterizedTest
  @MethodSource("cellFiles")
  void aCellFileIsPrintedAsOneThatGivesTheSameSignal(String name) throws IOException {
    String flags = name.contains("case3") ? " --sch-case 3" : "";
    Path printed = folder.resolve("printed.toml");
    Files.write(printed, Release.utra("tx @/" + name + flags + " --print-config").hasStatus(0).out);
    String send = flags + " --frames 1 --rate 7.68M --format cf32 -o -";

    assertThat(
            fingerprint("tx " + printed + send).differencesFrom(fingerprint("tx @/" + name + send)))
        .isEmpty();
  }

  private static Fingerprint fingerprint(String oneFrame) {
    return Fingerprint.of(Fingerprint.floats(Release.utra(oneFrame).hasStatus(0).out), 1, 38_400);
  }

  /** The release imported its stand-ins, upside down, into stored/config. */
  @ParameterizedTest
  @CsvSource({"tdd384, 38400", "tdd128, 12800"})
  void anImportedTableIsUsedInTheSignal(String mode, int chipsPerFrame) throws IOException {
    String send = "tx @/stored/imported-" + mode + ".toml --frames 1 --format cf32 -o -";
    Run run = Release.process(new byte[0], STORED, List.of(), send).hasStatus(0);
    Fingerprint made = Fingerprint.of(Fingerprint.floats(run.out), 1, chipsPerFrame);
    String file = "stored/imported-" + mode + ".txt";
    Release.writeIfAsked(file, made.lines());

    assertThat(made.differencesFrom(Fingerprint.parse(Release.lines(file)))).isEmpty();
    assertThat(run.err).doesNotContain("not the 3GPP codes");
  }

  /** Each is 0.5 ms of a tone, 250 kHz above the centre and 12 dB under full scale. */
  @ParameterizedTest
  @CsvSource({"tone.wav, CS16", "tone-float.wav, CF32", "tone.sigmf-meta, CF32"})
  void aRecordingOpensWhole(String name, SampleFormat format) {
    try (SampleSource source = Recordings.reader(STORED.resolve(name)).open()) {
      assertThat(source.format()).isEqualTo(format);
      assertThat(source.sampleRateHz()).isEqualTo(2e6);
      assertThat(source.centreFrequencyHz()).hasValue(2017.4e6);
      ByteBuffer samples = ByteBuffer.wrap(readAll(source)).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(samples.remaining()).isEqualTo(1000 * format.bytesPerSample());
      for (int i = 0; samples.hasRemaining(); i++) {
        double value =
            format == SampleFormat.CS16 ? samples.getShort() / 32768.0 : samples.getFloat();
        double phase = Math.PI / 4 * (i >> 1) - Math.PI / 2 * (i & 1);
        assertThat(value).isCloseTo(Math.pow(10, -12 / 20.0) * Math.cos(phase), within(5e-5));
      }
      assertThat(source.warnings()).isEmpty();
    }
  }

  @Test
  void anAnnotatedRecordingOpensWhole() throws IOException {
    try (SampleSource source = Recordings.reader(STORED.resolve("cell.sigmf-meta")).open()) {
      assertThat(source.format()).isEqualTo(SampleFormat.CS8);
      assertThat(source.sampleRateHz()).isEqualTo(2e6);
      assertThat(source.centreFrequencyHz()).hasValue(2017.4e6);
      assertThat(readAll(source)).isEqualTo(Files.readAllBytes(STORED.resolve("cell.sigmf-data")));
      assertThat(source.warnings()).isEmpty();
    }
  }

  /** The release's annotations must be known as ours, or they would be there twice. */
  @Test
  void itsCellIsFoundAndAnnotatedAsBefore() throws IOException {
    Path meta = Files.copy(STORED.resolve("cell.sigmf-meta"), folder.resolve("a.sigmf-meta"));
    Files.copy(STORED.resolve("cell.sigmf-data"), folder.resolve("a.sigmf-data"));
    JsonNode before = new ObjectMapper().readTree(meta.toFile());

    Run search = Release.utra("search --json --annotate " + meta).hasStatus(0);

    JsonNode cell = search.jsonLines().get(0).at("/cells/0");
    assertThat(cell.required("cell").asInt()).isEqualTo(58);
    assertThat(cell.required("plmn").asText()).isEqualTo("001-01");
    JsonNode after = new ObjectMapper().readTree(meta.toFile());
    assertThat(after.get("global")).isEqualTo(before.get("global"));
    assertThat(after.get("captures")).isEqualTo(before.get("captures"));
    for (String key : List.of("core:sample_start", "core:sample_count", "core:label")) {
      assertThat(after.get("annotations").findValues(key))
          .hasSize(9)
          .isEqualTo(before.get("annotations").findValues(key));
    }
  }

  private static byte[] readAll(SampleSource source) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int size = source.format().bytesPerSample();
    byte[] block = new byte[300 * size];
    for (int count = source.read(block, 300); count > 0; count = source.read(block, 300)) {
      all.write(block, 0, count * size);
    }
    return all.toByteArray();
  }
}
