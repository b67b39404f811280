package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recordings whose name, header or flag states the wrong format. */
class MislabelledTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeRecordings() throws IOException {
    for (String format : new String[] {"cs8", "cs16", "cf32"}) {
      utra("tx --mode tdd128 --preset full-load --rate 2.56M --frames 6 -o ~/true." + format)
          .hasStatus(0);
    }
    Files.write(folder.resolve("signed.cu8"), bytes("true.cs8"));
    Files.write(folder.resolve("integers.cf32"), bytes("true.cs16"));
    sigmf("signed", "true.cs8", "cu8");
    sigmf("integers", "true.cs16", "cf32_le");
    sigmf("little", "true.cs16", "ci16_be");
    utra("convert ~/signed.cu8 ~/signed.wav --rate 2.56M --out-format cu8").hasStatus(0);
  }

  private static void sigmf(String name, String samples, String datatype) throws IOException {
    Files.write(folder.resolve(name + ".sigmf-data"), bytes(samples));
    Files.writeString(
        folder.resolve(name + ".sigmf-meta"),
        "{\"global\": {\"core:datatype\": \"" + datatype + "\"}}");
  }

  @ParameterizedTest
  @CsvSource({"signed.wav, cs8", "integers.sigmf-meta, cs16", "little.sigmf-meta, cs16"})
  void aWrongHeaderIsNotConvertedInSilence(String name, String truth) {
    assertThat(utra("convert ~/" + name + " ~/out.cf32 --rate 2.56M").hasStatus(0).err)
        .contains("give --format " + truth + "\n");
  }

  @ParameterizedTest
  @CsvSource({"cs8, cu8", "cs16, cs8", "cf32, cs16"})
  void norIsAPipeInTheWrongFormat(String truth, String stated) throws IOException {
    String command = "convert - ~/out.cf32 --rate 2.56M --format ";
    byte[] samples = bytes("true." + truth);

    assertThat(utra(command + stated, samples).err).contains("give --format " + truth + "\n");
    assertThat(utra(command + truth, samples).hasStatus(0).err).doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource({"search, signed.cu8", "analyze, signed.sigmf-meta", "search --follow, signed.wav"})
  void mixedUpSignsGetOneWarning(String command, String name) {
    Run run = utra(command + " ~/" + name + " --rate 2.56M").hasStatus(0);

    assertThat(run.err.lines()).singleElement().asString().contains("read so", "--format cs8");
  }

  @Test
  void countsInPlaceOfScaledNumbersAreNamed() throws IOException {
    ByteBuffer counts = ByteBuffer.wrap(bytes("true.cs16")).order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder text = new StringBuilder();
    while (counts.hasRemaining()) {
      text.append(counts.getShort()).append(',').append(counts.getShort()).append('\n');
    }
    Files.writeString(folder.resolve("counts.csv"), text);

    assertThat(utra("search ~/counts.csv --rate 2.56M").hasStatus(0).err)
        .contains("above full scale");
    assertThat(utra("search ~/true.cs16 --rate 2.56M").hasStatus(0).err).isEmpty();
  }

  @Test
  void aRefusalNamesTheFormatThatWouldDo() {
    utra("search ~/integers.cf32 --rate 2.56M").failsWith(2, "NaN", "give --format cs16");
    utra("search ~/true.cs8 --rate 10M --format cs16").failsWith(2, "short", "give --format cs8");
  }

  @Test
  void anOutputWhoseNameStatesTheOldRateWarns() {
    String command = "convert ~/true.cs8 ~/g001_2017M_2560k.cs8 --rate 2.56M";

    assertThat(utra(command).hasStatus(0).err).doesNotContain("warning");
    assertThat(utra(command + " --out-rate 5M").hasStatus(0).err).contains("rate than its name");
  }

  @Test
  void aRateTooHighNamesTheCommandThatLowersIt() {
    utra("search ~/true.cs8 --rate 125M").failsWith(2, "utra convert --out-rate");
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  private static Run utra(String command, byte... stdin) {
    return Run.inProcess(stdin, new Terminals(false, false, false), folder, command);
  }
}
