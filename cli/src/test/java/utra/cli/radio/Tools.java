package utra.cli.radio;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The system's programs that the radio tests need. */
public enum Tools {
  EMULATOR(
      "command -v cc && command -v umockdev-wrapper && pkg-config --exists umockdev-1.0",
      "gcc, pkg-config, umockdev and libumockdev-dev"),
  HACKRF("command -v hackrf_info && command -v hackrf_transfer", "hackrf"),
  SOAPY(
      "command -v SoapySDRUtil && test -e " + SoapyHackRfFolder.MODULE_IN_SHELL,
      "pkg-config, soapysdr-tools, libsoapysdr-dev and soapysdr-module-hackrf"),
  MOCK_MODULE(
      "command -v c++ && pkg-config --exists SoapySDR", "g++, pkg-config and libsoapysdr-dev");

  private static final Map<Tools, Boolean> PRESENT = new ConcurrentHashMap<>();

  private final String probe;
  private final String absence;

  Tools(String probe, String packages) {
    this.probe = probe;
    this.absence = "radio tests need Linux and, on Debian, " + packages;
  }

  /** Skips the test if these are absent, or fails it if {@code utra.radio.required} is set. */
  public void require() {
    boolean present = PRESENT.computeIfAbsent(this, Tools::probe);
    if (!present && Boolean.getBoolean("utra.radio.required")) {
      throw new AssertionError(absence);
    }
    assumeTrue(present, absence);
  }

  private boolean probe() {
    try {
      ProcessBuilder shell = new ProcessBuilder("sh", "-c", probe).redirectErrorStream(true);
      if (shell.redirectOutput(Redirect.DISCARD).start().onExit().join().exitValue() == 0) {
        return true;
      }
    } catch (IOException e) {
      System.err.println("No shell: " + e.getMessage());
    }
    // Maven prints how many tests it skipped, but not why.
    System.err.println("Skipping: " + absence);
    return false;
  }
}
