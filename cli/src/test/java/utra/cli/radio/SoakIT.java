package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A full load at 15.36 MS/s, for {@code utra.soak.seconds} or ten minutes. */
@Tag("long")
@Isolated("runs against the clock")
class SoakIT {
  private static final long SECONDS = Long.getLong("utra.soak.seconds", 600);
  private static final long BYTES_A_SECOND = 2 * 15_360_000;

  @TempDir Path folder;

  @Test
  void thereIsNoUnderrun() throws Exception {
    Outcome tx =
        new Emulation(folder, "")
            .waitingUpTo(Duration.ofSeconds(2 * SECONDS + 60))
            .utra(
                "tx --device hackrf --shielded --uarfcn 9537 --preset full-load --rate 15.36M"
                    + " --json --duration "
                    + SECONDS);
    JsonNode summary = tx.lastJson();
    Event radio = tx.finalState();
    System.out.printf(
        "Soak of %s s%n  utra: underruns %s, frame latency in ms %s, least slack %s ms%n"
            + "  radio: underruns %s, least queued %s ms, own stalls left out %s ms%n",
        SECONDS,
        summary.path("underruns"),
        summary.path("frame_latency_ms"),
        summary.path("least_slack_ms"),
        radio.text("shortfalls"),
        radio.text("least_queued_ms"),
        radio.text("left_out_ms"));

    assertThat(tx.events("shortfall")).isEmpty();
    tx.hasStatus(0).leavesTheRadioOff();
    assertThat(summary.required("frames").asLong()).isEqualTo(100 * SECONDS);
    assertThat(radio.number("tx_bytes")).isGreaterThanOrEqualTo(SECONDS * BYTES_A_SECOND);
  }
}
