package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mock module's own timing and counts, on which other tests rely. */
@Isolated("runs against the clock")
class MockModuleIT {
  private static final int SAMPLES = 200_000;

  @TempDir Path folder;

  private Outcome loop(String options, String driver) throws Exception {
    return Emulation.ofMockModule(folder, "--loopback 0 --buffer-ms 500 --radio " + options)
        .repeatingIf(run -> !run.events("late").isEmpty())
        .java("", LoopbackProgram.class, "driver=" + driver + " 2e6 " + SAMPLES)
        .hasStatus(0)
        .leavesTheTransmitterOff();
  }

  @ParameterizedTest
  @CsvSource({"b200, uhd", "bladerf2, bladerf", "lime, lime"})
  void whatIsPlayedAtATimeIsReceivedAtThatTime(String radio, String driver) throws Exception {
    Outcome run = loop(radio, driver);
    assertThat(run.out().strip()).isEqualTo(Integer.toString(SAMPLES));
    assertThat(run.events("shortfall")).isEmpty();
  }

  /** The burst starts near sample 600000 of the receiver. */
  @Test
  void anOverflowLosesWhatItCounts() throws Exception {
    Outcome run = loop("b200 --overflow-at 750001 --overflow-samples 1234", "uhd");
    assertThat(run.first("shortfall").number("at")).isEqualTo(750_001);
    assertThat(run.finalState().number("rx_lost")).isEqualTo(1234);
    assertThat(run.out().strip()).isEqualTo(Integer.toString(SAMPLES - 1234));
  }
}
