package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Failsafe has settings of its own, so it runs the inherited test again. */
class SoapyIsolationIT extends SoapyIsolationTest {
  @TempDir Path folder;

  @Test
  void underTheEmulatorOnlyTheHackRfModuleIsLoaded() throws Exception {
    Tools.SOAPY.require();
    Outcome info = new Emulation(folder, "--radios 0").hackrfTool("SoapySDRUtil --info");
    assertThat(info.out().lines().filter(line -> line.startsWith("Module found")))
        .singleElement()
        .asString()
        .contains("/target/soapy-hackrf/libHackRFSupport.so");
  }
}
