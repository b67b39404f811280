package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.testing.SharedFolder;

/** The commands on the files of bench instruments. */
class InstrumentFilesTest {
  private static final String TX = "tx --mode fdd --frames 1 --rate 5.76M --freq 2140M -o ~/";

  /** Debian's own, which has the packages that CI installs. */
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  private Run utra(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command);
  }

  @Test
  void numpyScipyAndTarReadWhatIsWritten() throws IOException, InterruptedException {
    assumeTrue(
        Boolean.getBoolean("utra.python.required")
            || Run.inBash(folder, PYTHON + " -c 'import scipy' && echo found")
                .text()
                .contains("found"),
        "SciPy is not installed");
    utra(TX + "truth.cf32").hasStatus(0);
    utra(TX + "truth.cs16").hasStatus(0);
    for (String name : List.of("wv", "iq.tar", "npy", "mat", "sc16q11", "cs16be")) {
      utra(TX + "tx." + name).hasStatus(0);
      utra("convert --rate 5.76M --freq 2140M ~/truth.cf32 ~/convert." + name).hasStatus(0);
    }
    for (String name : List.of("wv", "iq.tar", "npy", "mat")) {
      utra(TX + "cs16." + name + " --format cs16").hasStatus(0);
    }
    Path script = Path.of(System.getProperty("utra.root"), "cli/src/test/resources/read_back.py");
    assertThat(Run.inBash(folder, PYTHON + " -B '" + script + "'").hasStatus(0).text())
        .contains("16 files agree");
  }

  @ParameterizedTest
  @CsvSource({"a.wv, cs16", "a.iq.tar, cs8", "a.iq.tar, cf32", "a.mat, cs8", "a.mat, cf32"})
  void aFileKeepsItsSamplesItsRateAndItsCentre(String name, String format) throws IOException {
    utra(TX + "truth." + format).hasStatus(0);
    assertThat(utra(TX + name + " --format " + format).hasStatus(0).err).doesNotContain("no place");
    assertThat(utra("convert ~/" + name + " ~/back." + format).hasStatus(0).err)
        .contains("5.76 MS/s", "2140 MHz");
    assertThat(folder.resolve("back." + format))
        .hasSameBinaryContentAs(folder.resolve("truth." + format));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sc16q11", "cs16be"})
  void aFlagWritesWhatAnExtensionDoes(String format) throws IOException {
    assertThat(utra(TX + "a." + format).hasStatus(0).err).contains("samples of " + format);
    byte[] named = Files.readAllBytes(folder.resolve("a." + format));
    Run piped = utra(TX.replace("~/", "- --format " + format)).hasStatus(0);
    assertThat(piped.out).isEqualTo(named);
    assertThat(piped.err).contains("samples of " + format);
    assertThat(utra("convert ~/a." + format + " - --rate 5.76M --out-format " + format).out)
        .isEqualTo(named);
  }

  @Test
  void roundingToTwelveBitsIsWarnedOfWhereSixteenWouldDo() {
    assertThat(utra(TX + "a.sc16q11").hasStatus(0).err).doesNotContain("rounding");
    assertThat(utra(TX + "a.sc16q11 --backoff 55").err).contains("rounding to sc16q11");
    assertThat(utra(TX + "a.cs16 --backoff 55").hasStatus(0).err).doesNotContain("rounding");
    assertThat(utra("convert ~/a.cs16 ~/b.sc16q11 --rate 5.76M").err)
        .contains("rounding to sc16q11");
    assertThat(utra("convert ~/a.cs16 ~/b.wv --rate 5.76M").err).doesNotContain("rounding");
  }

  @ParameterizedTest
  @CsvSource({
    "a.wv --format cf32, cannot hold cf32",
    "a.iq.tar --format cu8, cannot hold cu8",
    "a.sigmf-meta --format sc16q11, cannot hold sc16q11",
    "a.bin --format cf64, not written"
  })
  void aFormatThatTheFileCannotHoldIsRefused(String arguments, String fault) {
    utra(TX + arguments).failsWith(2, fault);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.wv", "a.iq.tar", "a.npy", "a.mat"})
  void aPipeIsRefusedBeforeItIsOpened(String name) throws IOException, InterruptedException {
    Run.inBash(folder, "mkfifo " + name).hasStatus(0);
    utra(TX + name).failsWith(2, "pipe", "its length");
  }

  @Test
  void bothFilesOfAPairAreOneRecording() throws IOException {
    utra("tx --mode fdd --cell 7 --frames 2 --rate 5.76M -o ~/A.C16").hasStatus(0);
    Files.writeString(folder.resolve("A.TXT"), "sample_rate=5760000\n");
    assertThat(utra("search --mode fdd --json ~/A.C16 ~/A.TXT").hasStatus(0).text())
        .hasLineCount(1);
    utra("convert ~/A.TXT ~/A.C16").failsWith(2, "same recording");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cell.wv", "cell.iq.tar", "cell.sdriq", "cell.tmp", "struct.mat", "vsa.csv"})
  void anIndependentModelsCellIsFoundWithNoFlagForItsFile(String name) throws IOException {
    String file = SharedFolder.file("cases/" + name).toString();
    Run search = Run.piped(new byte[0], "search", "--mode", "fdd", "--json", file).hasStatus(0);
    JsonNode cells = new ObjectMapper().readTree(search.out).get("cells");
    assertThat(cells).hasSize(1);
    assertThat(cells.get(0).get("cell").asInt()).isEqualTo(100);
    assertThat(cells.get(0).get("timing_s").asDouble()).isCloseTo(0.001, within(1e-7));
    assertThat(Run.piped(new byte[0], "convert", file, "-").err)
        .contains("115200 samples", "5.76 MS/s");
  }
}
