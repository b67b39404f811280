package utra.cli.radio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sending through each radio of the mock module, despite its habits. */
@Isolated("runs against the clock")
class SoapyTransmittersIT {
  /** Above the 4 MS/s that a bladeRF's module starts with, and within a Pluto's USB. */
  private static final String SIGNAL = "tx --mode tdd128 --rate 5.12M --frames 20";

  private static final String ON_AIR =
      " --shielded --no-self-test --freq 2017.4M --device soapy:driver=";
  private static final double LIME_RATE_HZ = 2.56e6;

  @TempDir static Path folder;

  private long playedAtTheLines;

  @BeforeAll
  static void writeTheReference() throws Exception {
    Emulation.ofMockModule(folder, "").utra(SIGNAL + " -o reference.cs16").hasStatus(0);
  }

  private static Emulation radio(String options) {
    return Emulation.ofMockModule(folder, "--played played.cs16 --radio " + options)
        .repeatingIf(run -> run.status() == 3 && !run.events("first_sample").isEmpty());
  }

  private static Outcome assertPlays(String radio, String arguments) throws Exception {
    Outcome run = radio(radio + " --buffer-ms 200").utra(SIGNAL + ON_AIR + arguments);
    run.hasStatus(0).leavesTheTransmitterOff();
    new Cs16(folder.resolve("played.cs16")).assertHolds(new Cs16(folder.resolve("reference.cs16")));
    return run;
  }

  /** Its module reads the clock from the receiver's counter, by the receiver's rate. */
  @Test
  void aBladeRf2GetsBothRatesAndStartsOnTime() throws Exception {
    Outcome run = assertPlays("bladerf2", "bladerf");
    assertThat(run.events("rate").stream().filter(set -> set.decimal("hz") == 5.12e6))
        .extracting(set -> set.text("dir"))
        .contains("tx", "rx");
    assertThat(run.first("burst").decimal("due_in_s")).isLessThan(0.3);
  }

  @Test
  void aBladeRfX40NeedsNoBiasTee() throws Exception {
    assertPlays("bladerf-x40", "bladerf");
  }

  /** Setting up the stream switches these transmitters on. */
  @ParameterizedTest
  @CsvSource({"pluto, plutosdr, 40", "bladerf2, bladerf, 63.75"})
  void theGainIsLowestUntilTheFirstSample(String radio, String driver, double aboveLowestDb)
      throws Exception {
    Outcome run = assertPlays(radio, driver + " --gain 40");
    assertThat(run.first("transmitter_on").decimal("above_lowest_db")).isZero();
    List<Event> gains = run.events("gain").stream().filter(SoapyTransmittersIT::isRaised).toList();
    assertThat(gains.get(gains.size() - 1).decimal("above_lowest_db"))
        .isCloseTo(aboveLowestDb, within(1.0));
    assertThat(gains.get(0).seconds())
        .isCloseTo(run.first("first_sample").decimal("at_s"), within(0.2));
    assertThat(run.finalState().decimal("tx_above_lowest_db")).isZero();
  }

  /** Left alone, its module would queue 1.6 s at this rate. */
  @Test
  void aLimeSdrActsOnALineWhenTheAnswerSays() throws Exception {
    Outcome run =
        radio("lime")
            .meanwhile(this::sendLinesOnceItPlays)
            .utra(
                "tx --mode tdd128 --cw --rate 2.56M --duration 2 --control --json --gain 30"
                    + ON_AIR
                    + "lime");
    run.hasStatus(0).leavesTheTransmitterOff();
    assertThat(run.finalState().number("tx_samples"))
        .isGreaterThanOrEqualTo((long) (2 * LIME_RATE_HZ));

    Cs16 played = new Cs16(folder.resolve("played.cs16"));
    int sent = (int) playedAtTheLines;
    int fell =
        IntStream.range(sent, played.samples())
            .filter(n -> played.magnitude(n) < played.magnitude(sent) / 2)
            .findFirst()
            .orElseThrow();
    assertThat((fell - sent) / LIME_RATE_HZ).as("the line's delay in seconds").isLessThan(0.4);

    List<JsonNode> answers = run.jsonLines().stream().filter(line -> line.has("line")).toList();
    assertThat(fell / LIME_RATE_HZ).isCloseTo(secondsOf(answers.get(0)), within(0.01));
    Event lowered =
        run.events("gain").stream()
            .filter(set -> set.number("position") > sent)
            .findFirst()
            .orElseThrow();
    assertThat(lowered.number("position") / LIME_RATE_HZ)
        .isCloseTo(secondsOf(answers.get(1)), within(0.1));
  }

  private void sendLinesOnceItPlays(Process command) throws IOException, InterruptedException {
    File played = folder.resolve("played.cs16").toFile();
    Path log = folder.resolve("emulator.log");
    while (command.isAlive()
        && !(Files.readString(log).contains("first_sample")
            && played.length() / 4 > LIME_RATE_HZ / 2)) {
      Thread.sleep(10);
    }
    playedAtTheLines = played.length() / 4;
    command.getOutputStream().write("backoff 22\ngain 10\n".getBytes(UTF_8));
  }

  private static double secondsOf(JsonNode answer) {
    return answer.required("frame").asInt() * 0.01;
  }

  private static boolean isRaised(Event gain) {
    return gain.text("dir").equals("tx") && gain.decimal("above_lowest_db") > 0;
  }
}
