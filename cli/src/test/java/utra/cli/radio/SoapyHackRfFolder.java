package utra.cli.radio;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Map;

/** A folder from which SoapySDR loads the system's HackRF module, and none that uses a network. */
final class SoapyHackRfFolder {
  /** The module's path, as one word of a shell command. */
  static final String MODULE_IN_SHELL =
      "\"$(pkg-config --variable=libdir SoapySDR)/SoapySDR/modules0.8/libHackRFSupport.so\"";

  private static final String FOLDER =
      Path.of(System.getProperty("utra.root"), "cli/target/soapy-hackrf").toString();

  private static boolean linked;

  private SoapyHackRfFolder() {}

  /** The folder stays empty on a system without the module. */
  static synchronized Map<String, String> environment() throws IOException, InterruptedException {
    if (!linked) {
      String link = "mkdir -p \"$1\" && test -e %1$s && ln -sf %1$s \"$1\"";
      new ProcessBuilder("sh", "-c", link.formatted(MODULE_IN_SHELL), "sh", FOLDER)
          .redirectError(Redirect.DISCARD)
          .start()
          .waitFor();
      linked = true;
    }
    return Map.of("SOAPY_SDR_ROOT", FOLDER, "SOAPY_SDR_PLUGIN_PATH", FOLDER);
  }
}
