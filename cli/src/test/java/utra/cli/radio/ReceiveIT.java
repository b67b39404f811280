package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The emulated radio plays cell 37 on UARFCN 9537, and nothing elsewhere. */
@Isolated("runs against the clock")
class ReceiveIT {
  private static final String AIR = "--rx cell.cs8@1907.4e6 ";

  @TempDir static Path folder;

  @BeforeAll
  static void writeTheCell() throws Exception {
    Signals.write(folder, "cell.cs8", "--cell 37");
  }

  private static Outcome utra(String options, String arguments) throws Exception {
    if (arguments.contains("soapy")) {
      Tools.SOAPY.require();
    }
    Emulation radio = new Emulation(folder, AIR + options);
    return radio
        .repeatingIf(run -> run.status() != 0 && !run.events("shortfall").isEmpty())
        .utra(arguments)
        .leavesTheRadioOff();
  }

  private static JsonNode theOneCell(Outcome run) throws Exception {
    JsonNode cells = run.hasStatus(0).lastJson().required("cells");
    assertThat(cells).hasSize(1);
    assertThat(cells.get(0).required("mode").asText()).isEqualTo("tdd384");
    assertThat(cells.get(0).required("cell").asInt()).isEqualTo(37);
    return cells.get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hackrf", "soapy:driver=hackrf"})
  void searchFindsTheCellOnItsChannel(String device) throws Exception {
    JsonNode cell = theOneCell(utra("--dc 20", "search --json --uarfcn 9537 --device " + device));
    assertThat(cell.required("freq_offset_hz").asDouble()).isCloseTo(0, within(20.0));
  }

  /** The next channel of the raster, and the next carrier. */
  @ParameterizedTest
  @ValueSource(ints = {9538, 9562})
  void searchFindsNothingOnAnother(int uarfcn) throws Exception {
    Outcome search = utra("", "search --json --mode tdd384 --device hackrf --uarfcn " + uarfcn);
    assertThat(search.hasStatus(1).lastJson().required("cells")).isEmpty();
  }

  @Test
  void scanFindsTheCellOnItsChannelOnly() throws Exception {
    Outcome scan = utra("", "scan --json --mode tdd384 --device hackrf --uarfcn 9534-9540");
    assertThat(theOneCell(scan).required("uarfcn").asInt()).isEqualTo(9537);
    assertThat(scan.requests("tune").stream().map(Event::asSent).distinct()).hasSize(1);
    assertThat(scan.lastJson().required("channels_searched").asInt()).isEqualTo(7);
  }

  @Test
  void aFastScanSaysWhatItPassedOver() throws Exception {
    Outcome scan = utra("", "scan --json --mode tdd384 --device hackrf --uarfcn 9534-9563 --fast");
    assertThat(theOneCell(scan).required("uarfcn").asInt()).isEqualTo(9537);
    assertThat(scan.lastJson().required("channels_passed_over").asInt()).isPositive();
    assertThat(scan.lastJson().required("warnings").toString()).contains("can miss");
  }

  /** This takes in UARFCN 9556, where the cell has an image one chip rate from its carrier. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"hackrf", "soapy:driver=hackrf"})
  void soDoesAWideScan(String device) throws Exception {
    Outcome scan = utra("", "scan --json --mode tdd384 --uarfcn 9515-9560 --device " + device);
    assertThat(theOneCell(scan).required("uarfcn").asInt()).isEqualTo(9537);
  }

  @Test
  void aRecordingIsSearchedWithNoFlag() throws Exception {
    utra("", "record --device hackrf --uarfcn 9537 --duration 0.1 -o a.sigmf-meta").hasStatus(0);
    JsonNode capture = metadata("a").required("captures").get(0);
    assertThat(capture.required("core:frequency").asDouble()).isEqualTo(1907.4e6);
    assertThat(capture.has("core:datetime")).isTrue();
    JsonNode cell = theOneCell(utra("--radios 0", "search --json a.sigmf-meta"));
    assertThat(cell.required("freq_offset_hz").asDouble()).isCloseTo(0, within(20.0));
  }

  @Test
  void aRecordingMarksAnOverrun() throws Exception {
    Outcome run =
        new Emulation(folder, AIR + "--pause 400@100")
            .repeatingIf(outcome -> outcome.events("shortfall").size() > 1)
            .utra(
                "record --device hackrf --uarfcn 9537 --duration 0.8 --format cs8 -o b.sigmf-meta")
            .hasStatus(3);
    JsonNode annotations = metadata("b").required("annotations");
    assertThat(annotations).hasSize(1);
    assertThat(
            List.of(
                annotations.at("/0/core:sample_start").asLong(),
                annotations.at("/0/core:sample_count").asLong()))
        .containsExactly(
            run.first("shortfall").number("after_bytes") / 2,
            run.first("shortfall").number("bytes") / 2);
  }

  /** A crystal that runs fast tunes the radio high, so the carrier seems low. */
  @Tag("long")
  @Test
  void theCrystalsErrorIsSeenAndCorrected() throws Exception {
    String search = "search --json --mode tdd384 --device hackrf --uarfcn 9537";
    assertThat(theOneCell(utra("--ppm 12.5", search)).required("freq_offset_hz").asDouble())
        .isCloseTo(-12.5 * 1907.4, within(100.0));
    assertThat(
            theOneCell(utra("--ppm 12.5", search + " --ppm 12.5"))
                .required("freq_offset_hz")
                .asDouble())
        .isCloseTo(0, within(20.0));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"--unity-gain 10, clip", "--unity-gain 62 --noise 0.3 --dc 0, weak"})
  void aBadLevelDrawsAdviceOnGain(String level, String word) throws Exception {
    Outcome search = utra(level, "search --json --mode tdd384 --device hackrf --uarfcn 9537");
    assertThat(search.lastJson().required("warnings"))
        .anySatisfy(warning -> assertThat(warning.asText()).contains(word, "--vga"));
  }

  private static JsonNode metadata(String name) throws Exception {
    return new ObjectMapper().readTree(folder.resolve(name + ".sigmf-meta").toFile());
  }
}
