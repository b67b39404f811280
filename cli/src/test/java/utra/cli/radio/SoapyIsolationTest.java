package utra.cli.radio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Some SoapySDR modules search the network, so a test's JVM and its children must find none. */
class SoapyIsolationTest {
  @Test
  void theSystemsModulesAreOutOfReach() throws Exception {
    assertThat(System.getenv().keySet()).contains("SOAPY_SDR_ROOT", "SOAPY_SDR_PLUGIN_PATH");
    // So the system has a module, which the library would list.
    Tools.SOAPY.require();
    Process info = new ProcessBuilder("SoapySDRUtil", "--info").start();
    assertThat(new String(info.getInputStream().readAllBytes(), UTF_8))
        .contains("No modules found!");
  }
}
