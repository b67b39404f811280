package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing goes on air unasked, and every way out switches the transmitter off. */
@Isolated("runs against the clock")
class SafetyIT {
  private static final String TX = "tx --device hackrf --rate 7.68M --no-self-test ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"--uarfcn 9537, --shielded", "--shielded --freq 1.9M, --any-frequency"})
  void aRefusalLeavesTheRadioUntouched(String options, String cure) throws Exception {
    Outcome tx = new Emulation(folder, "").utra(TX + options).failsWith(2, cure);
    assertThat(tx.sent()).isEmpty();
  }

  /** The newest firmware keeps its amplifier on through "off". */
  @Test
  void aRadioLeftOnIsSwitchedOffAndThenStartsAtItsLowest() throws Exception {
    Outcome tx =
        new Emulation(folder, "--left-on --api 0x0112")
            .utra(TX + "--shielded --uarfcn 9537 --duration 0.1")
            .ranToItsEnd()
            .leavesTheRadioOff();
    assertThat(tx.err().lines().findFirst().orElseThrow()).contains("band a", "9537", "1907.4 MHz");
    assertThat(tx.sent())
        .startsWith("claim", "mode 0 0 0")
        .containsSubsequence(
            "amplifier 0 0 0", "antenna-power 0 0 0", "tx-gain 0 0 1", "mode 2 0 0");
    assertThat(tx.finalState().number("tx_bytes")).isEqualTo(2 * 768_000 + 65_536);
  }

  @Test
  void stopSilencesEveryRadio() throws Exception {
    new Emulation(folder, "--left-on --radios 2").utra("stop").hasStatus(0).leavesTheRadioOff();
  }

  @ParameterizedTest
  @CsvSource({"hackrf, INT", "hackrf, TERM", "soapy:driver=hackrf, INT"})
  void aSignalSwitchesOff(String device, String signal) throws Exception {
    if (device.startsWith("soapy")) {
      Tools.SOAPY.require();
    }
    Outcome tx =
        new Emulation(folder, "--signal " + signal + "@50")
            .utra(
                "tx --shielded --uarfcn 9537 --rate 7.68M --no-self-test --amp --json --device "
                    + device)
            .leavesTheRadioOff();
    assertThat(tx.events("signal")).hasSize(1);
    assertThat(tx.sent()).containsSubsequence("amplifier 1 0 0", "mode 0 0 0");
    tx.hasStatus(tx.lastJson().required("underruns").asLong() == 0 ? 0 : 3);
  }

  @ParameterizedTest
  @EnumSource
  void aProgramThatNeverClosesTheRadioStillSwitchesOff(CarelessProgram.End end) throws Exception {
    Outcome run = new Emulation(folder, "").java("", CarelessProgram.class, end.name());
    assertThat(run.out()).isEqualTo("on air\n");
    assertThat(run.sent()).containsSubsequence("amplifier 1 0 0", "mode 2 0 0", "mode 0 0 0");
    run.hasStatus(1).leavesTheRadioOff();
  }
}
