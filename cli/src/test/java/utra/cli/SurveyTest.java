package utra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code search} with several files, and its options for a survey. */
class SurveyTest {
  private static final String SEARCH = "search --mode tdd128 --max-ppm 1 ";
  private static final String RAW = " --rate 2.56M --format cs16";
  private static final Terminals PIPES = new Terminals(false, false);

  @TempDir static Path folder;

  @BeforeAll
  static void writeRecordings() throws IOException {
    String tx = "tx --mode tdd128 --frames 4" + RAW;
    utra(tx + " --cell 5 -o ~/a.sigmf-meta").hasStatus(0);
    utra(tx + " --cell 90 -o ~/b.sigmf-meta").hasStatus(0);
    Files.copy(folder.resolve("a.sigmf-meta"), folder.resolve("silent.sigmf-meta"));
    Files.write(folder.resolve("silent.sigmf-data"), new byte[400_000]);
    Files.writeString(folder.resolve("bad.sigmf-meta"), "{");
    Files.writeString(folder.resolve("bad.sigmf-data"), "");
  }

  private static Run utra(String command) {
    return Run.inProcess(new byte[0], PIPES, folder, command);
  }

  private static List<NamedCsvRecord> rows(Run run) {
    return CsvReader.builder().ofNamedCsvRecord(run.text()).stream().toList();
  }

  @Test
  void jsonHasALineAFileAndGoesOnAfterABadOne() throws IOException {
    Run run = utra(SEARCH + "~//./a.sigmf-meta ~/bad.sigmf-meta --json ~ ~/b.sigmf-data");

    List<JsonNode> lines = run.hasStatus(2).jsonLines();
    assertThat(lines)
        .extracting(line -> line.get("file").asText().replace(folder.toString(), "~"))
        .containsExactly("~//./a.sigmf-meta", "~/bad.sigmf-meta", "~", "~/b.sigmf-data");
    assertThat(lines)
        .extracting(line -> line.at("/cells/0/cell").asInt(-1))
        .containsExactly(5, -1, -1, 90);
    assertThat(lines)
        .extracting(line -> line.has("error"))
        .containsExactly(false, true, true, false);
    assertThat(run.err.lines()).hasSize(2).first().asString().contains("bad.sigmf-meta");
  }

  @Test
  void csvHasEveryValueOfTheJson() throws IOException {
    JsonNode report = utra(SEARCH + "~/b.sigmf-meta --json").jsonLines().get(0);
    Run run = utra(SEARCH + "~/silent.sigmf-meta ~/b.sigmf-meta --csv").hasStatus(0);

    assertThat(report.has("file")).isFalse();
    assertThat(rows(run)).hasSize(1);
    NamedCsvRecord row = rows(run).get(0);
    assertThat(row.getField(0)).isEqualTo(folder + "/b.sigmf-meta");
    assertThat(row.getField("sch_case")).isEmpty();
    for (Map.Entry<String, JsonNode> field : report.at("/cells/0").properties()) {
      String text = row.getField(field.getKey());
      ObjectMapper json = new ObjectMapper();
      assertThat(field.getValue().isTextual() ? json.valueToTree(text) : json.readTree(text))
          .isEqualTo(field.getValue());
    }
    assertThat(run.err).contains("silent.sigmf-meta: No cell", "Diagnosis");
  }

  @Test
  void theTitleRowIsTheSameInEveryRun() {
    Run none = utra(SEARCH + "~/silent.sigmf-meta ~/silent.sigmf-meta --csv").hasStatus(1);
    Run followed = utra(SEARCH + "~/a.sigmf-meta ~/b.sigmf-meta --csv --follow").hasStatus(0);

    assertThat(none.text()).startsWith("file,mode,cell,").hasLineCount(1);
    assertThat(followed.text()).startsWith(none.text());
    assertThat(rows(followed))
        .extracting(row -> row.getField("cell") + " at " + row.getField("signal_s"))
        .containsExactly("5 at 0.04", "90 at 0.04");
  }

  @Test
  void aPairThatIsNamedByBothItsFilesIsSearchedOnce() {
    Run run = utra(SEARCH + "~/a.sigmf-data ~/./a.sigmf-meta ~/bad.sigmf-data ~/bad.sigmf-meta");

    assertThat(run.hasStatus(2).text()).containsOnlyOnce("1 cell").contains("a.sigmf-meta: 1 cell");
    assertThat(run.err).hasLineCount(1);
  }

  @Test
  void stdinMayBeOneOfTheFiles() throws IOException {
    byte[] samples = Files.readAllBytes(folder.resolve("b.sigmf-data"));
    Run run = Run.inProcess(samples, PIPES, folder, SEARCH + "~/a.sigmf-meta - --csv" + RAW);

    assertThat(run.hasStatus(0).text().lines()).last().asString().startsWith("-,tdd128,90,");
  }

  @Test
  void eachFileIsAnnotatedWithItsOwnCells() {
    utra("convert ~/b.sigmf-meta ~/marked.sigmf-meta").hasStatus(0);
    utra("convert ~/silent.sigmf-meta ~/unmarked.sigmf-meta").hasStatus(0);

    utra(SEARCH + "~/marked.sigmf-meta ~/unmarked.sigmf-meta --annotate").hasStatus(0);

    assertThat(folder.resolve("marked.sigmf-meta")).content().contains("cell 90 frame");
    assertThat(folder.resolve("unmarked.sigmf-meta")).content().doesNotContain("utra search");
  }

  /** The missing file is never reached. */
  @ParameterizedTest
  @CsvSource({"Broken pipe, 0, 0", "No space left on device, 3, 1"})
  void aFailureOfStdoutEndsTheSurvey(String why, int status, int linesOnStderr) {
    OutputStream refusing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(why);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Shell shell = new Shell(InputStream.nullInputStream(), refusing, err, PIPES, stop -> {});

    assertThat(UtraCommand.run(shell, "search", folder + "/a.sigmf-meta", "missing.wav"))
        .isEqualTo(status);
    assertThat(err.toString(UTF_8)).hasLineCount(linesOnStderr).doesNotContain("missing.wav");
  }

  @ParameterizedTest
  @CsvSource({"search, --json", "search, --csv", "analyze, --json"})
  void verboseListsTheHypothesesOnStderrAlone(String command, String form) {
    String plain = command + " ~/a.sigmf-meta --mode tdd128 --max-ppm 1 " + form;
    Run verbose = utra(plain + " --verbose").hasStatus(0);

    assertThat(verbose.out).isEqualTo(utra(plain).out);
    assertThat(verbose.err.lines())
        .allMatch(line -> line.matches(" +0\\.0\\d\\d s  tdd128 at .+: .+"))
        .anyMatch(line -> line.endsWith(": found cell 5"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          search a b --csv --json                    | keep one
          search - -                                 | only once
          search a b --cell 5                        | needs --mode
          analyze a --cell 5                         | needs --mode
          search a b --mode fdd --cell 512 --csv     | 0 to 511
          analyze a --mode tdd384 --cell 128         | 0 to 127
          search a --mode tdd128 --cell -1           | 0 to 127
          """)
  void aBadOptionIsRefusedBeforeAnyFileIsRead(String command, String words) {
    utra(command).failsWith(2, words);
  }

  @ParameterizedTest
  @CsvSource({"search, 5, 0", "search, 90, 1", "analyze, 5, 0", "analyze, 90, 1"})
  void aKnownCellIsLookedForAlone(String command, int cell, int status) {
    utra(command + " ~/a.sigmf-meta --mode tdd128 --max-ppm 1 --cell " + cell).hasStatus(status);
  }

  @Test
  void aKnownCellMustBeOfTheModeThatIsExpected() throws IOException {
    Files.write(folder.resolve("a.toml"), utra("tx --mode tdd128 --print-config").out);

    utra("analyze ~/a.sigmf-meta --expect ~/a.toml --mode fdd --cell 300")
        .failsWith(2, "fdd", "tdd128");
  }
}
