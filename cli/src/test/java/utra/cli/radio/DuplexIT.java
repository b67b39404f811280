package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sending and receiving at once. The mock's loopback lets the receiver read our own BCH. */
@Isolated("runs against the clock")
class DuplexIT {
  private static final int DELAY_SAMPLES = 77;

  @TempDir Path folder;

  private Outcome run(String options, String arguments) throws Exception {
    return Emulation.ofMockModule(folder, "--loopback " + DELAY_SAMPLES + " --radio " + options)
        .repeatingIfItFallsShort()
        .java("--add-modules jdk.incubator.vector", DuplexProgram.class, arguments);
  }

  private static double samplesLate(Outcome run) {
    return Double.parseDouble(run.hasStatus(0).leavesTheTransmitterOff().out().split(" ")[0]);
  }

  @ParameterizedTest
  @CsvSource({"b200, uhd", "bladerf2, bladerf", "lime, lime"})
  void timestampsGiveTheFrameTimeToTheSample(String radio, String driver) throws Exception {
    Outcome run = run(radio + " --buffer-ms 100", "search soapy:driver=" + driver);
    assertThat(samplesLate(run)).isCloseTo(DELAY_SAMPLES, within(0.5));
    assertThat(run.out()).contains("exact");
  }

  @ParameterizedTest
  @CsvSource({
    "pluto, soapy:driver=plutosdr, no sound timestamps",
    "'b200,pluto', soapy:driver=uhd soapy:driver=plutosdr, no common clock"
  })
  void withoutThemItIsAnEstimateAndSaysSo(String radios, String devices, String doubt)
      throws Exception {
    Outcome run = run(radios + " --buffer-ms 100", "search " + devices);
    assertThat(Math.abs(samplesLate(run))).isLessThan(0.15 * DuplexProgram.RATE_HZ);
    assertThat(run.out()).contains(doubt);
  }

  @ParameterizedTest
  @CsvSource({
    "stop, '', 0, ''",
    "throw, '', 1, the reader failed",
    "exit, '', 0, ''",
    "read, --unplug-after 3000000, 3, cable",
    "read, --link-share 0.9, 3, carries"
  })
  void everyWayOutLeavesTheTransmitterOff(String work, String fault, int status, String message)
      throws Exception {
    Outcome run =
        Emulation.ofMockModule(folder, "--radio bladerf2 " + fault)
            .java(
                "--add-modules jdk.incubator.vector",
                DuplexProgram.class,
                work + " soapy:driver=bladerf");
    assertThat(run.hasStatus(status).leavesTheTransmitterOff().err()).contains(message);
    assertThat(run.events("first_sample")).isNotEmpty();
  }

  @Test
  void aHalfDuplexRadioIsRefusedBeforeItSends() throws Exception {
    Outcome run = new Emulation(folder, "").java("", DuplexProgram.class, "read hackrf");
    assertThat(run.hasStatus(3).leavesTheRadioOff().err()).contains("at once", "--listen");
    assertThat(run.events("streaming")).isEmpty();
  }
}
