package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A link that cannot carry the rate ends a run, and a busy host does not. */
@Isolated("runs against the clock")
class SlowLinkIT {
  private static final double MOST_SECONDS = 3;
  private static final double RATE_HZ = 2.56e6;
  private static final Pattern RATE = Pattern.compile("([0-9.]+) MS/s");

  enum Command {
    TX("tx", "tx --shielded --no-self-test"),
    RECORD("rx", "record --tune-offset 0 -o capture.cs16");

    final String direction;
    private final String words;

    Command(String direction, String words) {
      this.direction = direction;
      this.words = words;
    }

    String on(String driver, double rateHz, int seconds) {
      return "%s --mode tdd128 --freq 2017.4M --device soapy:driver=%s --rate %d --duration %d"
          .formatted(words, driver, Math.round(rateHz), seconds);
    }
  }

  @TempDir Path folder;

  /** A Pluto tells nothing of its losses, and the others have timestamps. */
  @ParameterizedTest
  @CsvSource({
    "TX, pluto, plutosdr",
    "RECORD, pluto, plutosdr",
    "TX, b200, uhd",
    "TX, bladerf2, bladerf",
    "RECORD, b200, uhd"
  })
  void nineTenthsOfTheRateEndTheRun(Command command, String radio, String driver) throws Exception {
    String options = "--radio " + radio + " --link-share 0.9 --buffer-ms 100";
    assertEndsNaming(0.9 * RATE_HZ, options, command.on(driver, RATE_HZ, 5));
  }

  @ParameterizedTest
  @EnumSource
  void aPlutoOffersRatesThatItsUsbDoesNotCarry(Command command) throws Exception {
    assertEndsNaming(6e6, "--radio pluto", command.on("plutosdr", 7.68e6, 5));
  }

  /** Its module then answers each full buffer with +3, which reads as three samples written. */
  @Test
  void aPlutoThatIsUnpluggedEndsTx() throws Exception {
    Outcome run =
        Emulation.ofMockModule(folder, "--radio pluto --unplug-after 500000")
            .repeatingIf(outcome -> secondsFrom("unplug", outcome) > MOST_SECONDS)
            .utra(Command.TX.on("plutosdr", RATE_HZ, 5));
    run.failsWith(3, "cable").leavesTheTransmitterOff();
    assertThat(secondsFrom("unplug", run)).isLessThan(MOST_SECONDS);
  }

  @ParameterizedTest
  @EnumSource
  void aSoundPlutoOutlastsABusyHost(Command command) throws Exception {
    assertOutlastsStops(command, "pluto", "plutosdr");
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void soDoesARadioWithTimestamps(Command command) throws Exception {
    assertOutlastsStops(command, "b200", "uhd,num_send_frames=128,num_recv_frames=128");
  }

  private void assertEndsNaming(double carriedHz, String options, String command) throws Exception {
    Outcome run =
        Emulation.ofMockModule(folder, options)
            .repeatingIf(
                outcome ->
                    secondsFrom("activate", outcome) > MOST_SECONDS
                        || ratesNamed(outcome).stream()
                            .noneMatch(hz -> Math.abs(hz / carriedHz - 1) < 0.03))
            .utra(command);
    run.failsWith(3, "carries").leavesTheTransmitterOff();
    assertThat(secondsFrom("activate", run)).isLessThan(MOST_SECONDS);
    assertThat(ratesNamed(run))
        .as(run.err())
        .anySatisfy(hz -> assertThat(hz).isCloseTo(carriedHz, withinPercentage(3)));
  }

  /** Each stop outlasts the radio's buffers, so it loses samples, which the status must tell. */
  private void assertOutlastsStops(Command command, String radio, String driver) throws Exception {
    int seconds = 3;
    Outcome run =
        Emulation.ofMockModule(folder, "--radio " + radio)
            .meanwhile(this::stopNowAndThen)
            .repeatingIf(outcome -> streamSeconds(command, outcome) < seconds)
            .utra(command.on(driver, RATE_HZ, seconds));
    assertThat(streamSeconds(command, run)).as(run.err()).isGreaterThanOrEqualTo(seconds);
    assertThat(run.finalState().number(command.direction + "_lost")).isPositive();
    run.hasStatus(3).leavesTheTransmitterOff();
    assertThat(run.err()).doesNotContain("carries");
  }

  private void stopNowAndThen(Process command) throws IOException, InterruptedException {
    while (command.isAlive()
        && !Files.readString(folder.resolve("emulator.log")).contains(" activate ")) {
      Thread.sleep(20);
    }
    String stops = "for n in 1 2 3; do sleep 0.6; kill -STOP $0; sleep 0.25; kill -CONT $0; done";
    new ProcessBuilder("sh", "-c", stops, Long.toString(command.pid())).start().waitFor();
  }

  /** By the radio's own count, lost samples included. */
  private static double streamSeconds(Command command, Outcome run) {
    Event state = run.finalState();
    String direction = command.direction;
    return (state.number(direction + "_samples") + state.number(direction + "_lost")) / RATE_HZ;
  }

  /** By the radio's own clock, until the stream was closed. */
  private static double secondsFrom(String event, Outcome run) {
    return run.first("close").seconds() - run.first(event).seconds();
  }

  private static List<Double> ratesNamed(Outcome run) {
    String lastLine = run.err().lines().reduce("", (earlier, later) -> later);
    return RATE.matcher(lastLine).results().map(m -> 1e6 * Double.parseDouble(m.group(1))).toList();
  }
}
