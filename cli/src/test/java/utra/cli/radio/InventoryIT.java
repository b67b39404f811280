package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code devices} and {@code stop}. */
class InventoryIT {
  @TempDir Path folder;

  @Test
  void devicesListsEachRadio() throws Exception {
    Emulation two = new Emulation(folder, "--radios 2 --clkin");
    JsonNode radios = two.utra("devices --device hackrf --json").lastJson().get("radios");
    assertThat(radios).hasSize(2);
    assertThat(radios.get(0).get("details").fieldNames())
        .toIterable()
        .contains("serial", "firmware", "clock_input");
    assertThat(two.utra("devices --device hackrf:B2").hasStatus(0).out())
        .contains("b2\n")
        .doesNotContain("a1\n");
  }

  @Test
  void devicesGivesTheCureForARadioThatCannotBeOpened() throws Exception {
    new Emulation(folder, "--no-permission").utra("devices --device hackrf").failsWith(3, "udev");
  }

  @Test
  void devicesAsksSoapySdr() throws Exception {
    Tools.SOAPY.require();
    Outcome listed = new Emulation(folder, "").utra("devices --device soapy:driver=hackrf --json");
    assertThat(listed.lastJson().at("/radios/0/device").asText())
        .matches("soapy:driver=hackrf,serial=\\w+a1");
  }

  @Test
  void stopSaysWhatToDoAboutARunningProgram() throws Exception {
    new Emulation(folder, "--busy").utra("stop").failsWith(3, "not switched off", "Ctrl-C");
  }

  @Test
  void stopSwitchesOffThroughSoapySdrWhereTheFirmwareKeepsTheAmplifierOn() throws Exception {
    Tools.SOAPY.require();
    new Emulation(folder, "--left-on --api 0x0112")
        .utra("stop --device soapy:driver=hackrf")
        .hasStatus(0)
        .leavesTheRadioOff();
  }
}
