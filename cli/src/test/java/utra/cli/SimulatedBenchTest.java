package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedBenchTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "tx --device sim --mode tdd128 --frames 8 --level -125, 0",
    "search --device sim --mode tdd128 --rate 2.56M --max-ppm 1 --follow --duration 0.1, 1",
    "scan --device sim --mode tdd128 --rate 2.56M --fast, 1",
    "devices --device sim, 0"
  })
  void everyLineOfJsonSaysThatItIsSimulated(String command, int status) throws IOException {
    assertThat(run(command + " --json").hasStatus(status).jsonLines())
        .isNotEmpty()
        .allMatch(line -> line.path("simulated").asBoolean());
  }

  @ParameterizedTest
  @CsvSource({"-125", "-20"})
  void levelsAreCalibratedWhateverTheFileSays(int dbm) throws IOException {
    Path file = Files.writeString(folder.resolve("calibration.toml"), "not even TOML");
    Run run =
        run(
            "tx --device sim --mode tdd128 --frames 8 --no-self-test --level "
                + dbm
                + " --calibration "
                + file);
    assertThat(run.hasStatus(0).err)
        .contains(dbm + ".0 dBm (calibrated)", "simulated bench")
        .doesNotContain("back-off leaves", "underruns are likely");
  }

  @Test
  void aRecordingSaysThatItIsSimulated() throws IOException {
    Path meta = folder.resolve("noise.sigmf-meta");
    assertThat(run("record --device sim --duration 0.01 -o " + meta).hasStatus(0).err)
        .doesNotContain("warning");
    assertThat(meta).content().contains("\"utra:simulated\" : true", "simulated bench");

    Path real = folder.resolve("zeros.cs8");
    Files.write(real, new byte[400_000]);
    String files = meta + " " + folder.resolve("absent.cs8") + " " + real;
    List<String> reports =
        run("search --mode tdd128 --rate 15.36M --json " + files).text().lines().toList();
    assertThat(reports.get(0)).contains("\"simulated\":true", "recorded on the simulated bench");
    assertThat(reports.subList(1, reports.size()))
        .hasSize(2)
        .noneMatch(l -> l.contains("simulated"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "colour=red | no key 'colour'; use ue, ue-sensitivity-dbm,",
        "ue=maybe | use on or off",
        "ue-offset-hz | cannot be ''",
        "ue-evm-percent=NaN | use 0 to 50",
        "ue-sensitivity-dbm=93 | use -130 to -20",
        "seed=1.5 | a whole number",
        "seed=1,seed=2 | two values"
      })
  void aBadKeyIsRefusedWithItsCure(String keys, String cure) {
    assertThat(run("stop --device sim:" + keys).hasStatus(2).err).contains(cure);
  }

  private static Run run(String command) {
    return Run.piped(new byte[0], command.split(" ", -1));
  }
}
