package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault ends a command within 2 s, with its own cause and cure, and status 3. */
@Isolated("runs against the clock")
class FaultsIT {
  private static final double MOST_SECONDS = 2;
  private static final String TX =
      "tx --shielded --uarfcn 9537 --rate 7.68M --no-self-test --amp --device ";
  private static final String RX = "search --follow --uarfcn 9537 --rate 7.68M --device ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--unplug-after 50, unplugged, cable",
    "--stall-after 50, stalled its USB endpoint, RESET",
    "--hang-after 50, stopped taking samples, RESET"
  })
  void whileTransmitting(String fault, String cause, String cure) throws Exception {
    endsSoonAfter(fault, TX + "hackrf").failsWith(3, cause, cure);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "--unplug-after 50, unplugged, cable",
    "--stall-after 50, stalled its USB endpoint, RESET",
    "--hang-after 50, stopped giving samples, RESET"
  })
  void whileReceiving(String fault, String cause, String cure) throws Exception {
    endsSoonAfter(fault, RX + "hackrf").failsWith(3, cause, cure);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"--unplug-after 50", "--stall-after 50", "--hang-after 50"})
  void throughSoapySdr(String fault) throws Exception {
    Tools.SOAPY.require();
    endsSoonAfter(fault, TX + "soapy:driver=hackrf").failsWith(3, "radio");
    endsSoonAfter(fault, RX + "soapy:driver=hackrf").failsWith(3, "radio");
  }

  @ParameterizedTest
  @CsvSource({
    "--no-permission, no permission, udev rule",
    "--busy, busy, close that program",
    "--dfu, DFU mode, RESET",
    "--radios 2, 2 HackRFs, 2e5f60b2",
    "--radios 0, no HackRF, plug one in",
    "--full-speed, full speed, high-speed port"
  })
  void atOpening(String fault, String cause, String cure) throws Exception {
    Outcome tx = new Emulation(folder, fault).utra(TX + "hackrf").failsWith(3, cause, cure);
    assertThat(tx.sent()).doesNotContain("mode 2 0 0");
    double seconds = tx.first("exit").seconds();
    if (seconds >= MOST_SECONDS) {
      // On a busy machine it takes that long to get as far as the radio.
      seconds -= new Emulation(folder, "").utra(TX + "none").hasStatus(2).first("exit").seconds();
    }
    assertThat(seconds).as("seconds from the start to the exit").isLessThan(MOST_SECONDS);
  }

  @Test
  void oldFirmwareOnlyWarns() throws Exception {
    Outcome tx =
        new Emulation(folder, "--api 0x0102")
            .repeatingIfItFallsShort()
            .utra(TX + "hackrf --frames 10")
            .hasStatus(0);
    assertThat(tx.leavesTheRadioOff().err()).contains("old firmware", "2018.01.1", "update");
    assertThat(tx.events("request")).noneMatch(request -> request.text("data").equals("STALL"));
    assertThat(tx.events("streaming")).hasSize(1);
  }

  @Test
  void aSerialPicksOneOfTwoRadios() throws Exception {
    Outcome tx =
        new Emulation(folder, "--radios 2").utra(TX + "hackrf:b2 --frames 5").ranToItsEnd();
    assertThat(tx.events("request")).extracting(Event::radio).containsOnly(2);
  }

  private Outcome endsSoonAfter(String fault, String command) throws Exception {
    Outcome run = new Emulation(folder, fault).utra(command).leavesTheRadioOff();
    assertThat(run.first("exit").seconds() - run.first("fault").seconds())
        .as("seconds from the fault to the exit; stderr is %s", run.err())
        .isLessThan(MOST_SECONDS);
    return run;
  }
}
