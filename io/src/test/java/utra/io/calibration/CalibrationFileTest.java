package utra.io.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.UtraException;

class CalibrationFileTest {
  private static final String GOOD =
      """
      version = 1
      backoff_db = 12
      [[sweep]]
      frequency_mhz = 2020
      gain_db = [10, 40]
      level_dbm = [-54, -24.0]
      [[sweep]]
      frequency_mhz = 1900.0
      amp = false
      gain_db = [0, 20, 47]
      level_dbm = [-60, -40, -20]
      """;

  @TempDir Path folder;

  @Test
  void itInterpolatesOverGainAndFrequency() throws IOException {
    Calibration calibration = read(GOOD);
    assertThat(calibration.at(1900e6, false).fullScaleDbm(5)).hasValue(-55 + 12);
    LevelCurve quarter = calibration.at(1930e6, false);
    assertThat(quarter.fullScaleDbm(15).orElseThrow()).isCloseTo(-46 + 12, within(1e-9));
    assertThat(quarter.minGainDb()).isEqualTo(10);
    assertThat(quarter.fullScaleDbm(40.1)).isEmpty();
  }

  @Test
  void itNeverExtrapolates() throws IOException {
    Calibration calibration = read(GOOD);
    assertThatThrownBy(() -> calibration.at(2020.2e6, false))
        .hasMessageContaining("covers only 1900 MHz to 2020 MHz; add a sweep at 2020.2 MHz");
    assertThatThrownBy(() -> calibration.at(1899e6, false)).hasMessageContaining("covers only");
    assertThatThrownBy(() -> calibration.at(1900e6, true)).hasMessageContaining("amplifier on");
    assertThatThrownBy(() -> read(GOOD.replace("[10, 40]", "[50, 80]")).at(2e9, false))
        .hasMessageContaining("no gain in common");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          version = 1     | version = 2    | line 1: 'version' is missing or unknown
          version = 1     | ``             | 'version' is missing
          backoff_db = 12 | backoff = 12   | line 2: 'backoff' is unknown
          backoff_db = 12 | ``             | 'backoff_db' is missing
          = 12            | = nan          | line 2: 'backoff_db' has a value
          = 2020          | = 2020e6       | line 4: 'frequency_mhz' has a value
          = 2020          | = 1900         | line 8: 'frequency_mhz' has a sweep already
          = 2020          | = 2020 dBm     | line 4: 'frequency_mhz' cannot take the unit
          = 2020          | 2020           | line 4: this is not TOML
          [10, 40]        | [40, 10]       | line 5: 'gain_db' does not rise at 10
          [10, 40]        | [10]           | line 6: 'level_dbm' has 2 values, and gain_db 1
          [10, 40]        | []             | line 5: 'gain_db' is missing or no list
          [10, 40]        | [10, "a"]      | line 5: 'gain_db' has a value
          gain_db = [10, 40] | ``          | line 3: 'gain_db' is missing
          -40, -20        | -40, -41       | line 11: 'level_dbm' does not rise
          amp = false     | amp = 0        | line 9: 'amp' is no switch
          """)
  void aFaultIsRefusedWithItsLine(String good, String bad, String words) {
    assertThatThrownBy(() -> read(GOOD.replace(good, bad)))
        .isInstanceOf(UtraException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aFileWithNoSweepOrNoFileIsRefused() {
    assertThatThrownBy(() -> read("version = 1\nbackoff_db = 12\nsweep = [1]"))
        .hasMessageContaining("[[sweep]]");
    assertThatThrownBy(() -> CalibrationFile.read(folder.resolve("none")))
        .hasMessageContaining("no such file");
  }

  @Test
  void theExampleInTheManualIsValid() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("utra.root"), "docs/reference/on-air.md"));
    Calibration example = read(page.split("```toml\n", -1)[1].split("```", -1)[0]);
    assertThat(example.at(1910e6, false).maxGainDb()).isEqualTo(47);
  }

  private Calibration read(String text) throws IOException {
    return CalibrationFile.read(Files.writeString(folder.resolve("calibration.toml"), text));
  }
}
