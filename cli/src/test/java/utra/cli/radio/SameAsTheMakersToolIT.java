package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For the same settings, our USB requests are those of {@code hackrf_transfer}. */
class SameAsTheMakersToolIT {
  /** Extras that only read. */
  private static final List<String> QUESTIONS = List.of("board", "firmware", "clkin", "m0-state");

  private static final String OFF = "mode 0 0 0";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--freq 1907.4M, -f 1907400000 -s 15360000 -x 0 -a 0 -p 0",
    "--uarfcn 10087 --rate 7.68M --gain 20 --filter 7M --amp --antenna-power,"
        + " -f 2017400000 -s 7680000 -x 20 -b 7000000 -a 1 -p 1"
  })
  void transmitting(String ours, String theirs) throws Exception {
    Files.write(folder.resolve("in"), new byte[600_000]);
    Emulation radio = new Emulation(folder, "");
    Outcome tool = radio.hackrfTool("hackrf_transfer -t in " + theirs).hasStatus(0);
    Outcome utra =
        radio
            .utra("tx --device hackrf --shielded --no-self-test --frames 10 " + ours)
            .ranToItsEnd();

    assertThat(utra.requests("tx-limit")).hasSize(1);
    assertThat(withoutExtras(utra)).containsExactlyElementsOf(tool.sent());
  }

  @ParameterizedTest
  @CsvSource({
    "--freq 2140M --tune-offset 0 --lna 8 --vga 20, -f 2140000000 -s 15360000 -a 0 -p 0",
    "--freq 1907.4M --tune-offset 3M --rate 19.2M --filter 15M --lna 32 --vga 6 --amp,"
        + " -f 1904400000 -s 19200000 -b 15000000 -l 32 -g 6 -a 1 -p 0"
  })
  void receiving(String ours, String theirs) throws Exception {
    Emulation radio = new Emulation(folder, "");
    Outcome tool = radio.hackrfTool("hackrf_transfer -r out -n 500000 " + theirs).hasStatus(0);
    Outcome utra =
        radio
            .utra("record --device hackrf --duration 0.05 -o a.sigmf-meta " + ours)
            .recordedToItsEnd();

    assertThat(withoutExtras(utra)).containsExactlyElementsOf(tool.sent());
  }

  /**
   * The extras are the questions, an "off" before all else, and the underrun limit. We also always
   * set the amplifier and antenna power, which the tool does when it is given -a and -p.
   */
  private static List<String> withoutExtras(Outcome outcome) {
    List<String> sent = new ArrayList<>(outcome.sent());
    assertThat(sent).startsWith("claim", OFF);
    sent.remove(1);
    sent.removeIf(line -> QUESTIONS.contains(line.split(" ", 2)[0]) || line.startsWith("tx-limit"));
    return sent;
  }
}
