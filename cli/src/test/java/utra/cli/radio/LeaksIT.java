package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** 100 starts and stops, each way, leave no thread, file or native memory behind. */
class LeaksIT {
  /** The JVM's own holdings stay still with no compiler, if it frees idle monitors promptly. */
  private static final String STEADY_JVM =
      "-Xint -XX:+UseSerialGC -XX:-UsePerfData -XX:+UnlockDiagnosticVMOptions"
          + " -XX:GuaranteedAsyncDeflationInterval=20";

  /** Less than one forgotten libusb transfer in each stream. */
  private static final long MOST_BYTES = 2 * StartStopLoop.CYCLES * 128;

  @TempDir Path folder;

  @Test
  void hackRf() throws Exception {
    leaksNothing("hackrf");
  }

  @Tag("long")
  @Test
  void soapySdr() throws Exception {
    Tools.SOAPY.require();
    leaksNothing("soapy:driver=hackrf");
  }

  private void leaksNothing(String device) throws Exception {
    Outcome run =
        new Emulation(folder, "")
            .waitingUpTo(Duration.ofMinutes(10))
            .java(STEADY_JVM, StartStopLoop.class, device)
            .hasStatus(0)
            .leavesTheRadioOff();
    JsonNode gained = run.lastJson();
    System.out.println(device + " gained " + gained);
    assertThat(run.finalState().number("starts"))
        .isEqualTo(2 * (StartStopLoop.WARM_UP_CYCLES + StartStopLoop.CYCLES));
    assertThat(gained.required("threads").asLong()).as("threads").isNotPositive();
    assertThat(gained.required("files").asLong()).as("open files").isNotPositive();
    assertThat(gained.required("native_bytes").asLong()).as("bytes").isLessThan(MOST_BYTES);
  }
}
