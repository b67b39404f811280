package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The emulated radio under the makers' own tools, with none of this project's Java. */
@Isolated("runs against the clock")
class EmulatorIT {
  /** At this rate the tool's queue lasts 262 ms, so a busy machine does not make it fall short. */
  private static final String TRANSFER = "hackrf_transfer -s 2000000 -f 1900000000 ";

  @TempDir Path folder;

  private Outcome run(String options, String command) throws Exception {
    return new Emulation(folder, options).hackrfTool(command);
  }

  private byte[] writeRandom(int bytes) throws Exception {
    byte[] random = new byte[bytes];
    new Random(1).nextBytes(random);
    Files.write(folder.resolve("in"), random);
    return random;
  }

  private byte[] read(String name) throws Exception {
    return Files.readAllBytes(folder.resolve(name));
  }

  @Test
  void hackrfInfoListsBothRadiosAndSilencesThem() throws Exception {
    Outcome info = run("--radios 2 --left-on", "hackrf_info").hasStatus(0).leavesTheRadioOff();
    assertThat(info.out())
        .contains("2b3c4da1", "2e5f60b2", "(HackRF One)", "2022.09.1 (API:1.06)")
        .doesNotContain("Error");
  }

  @Test
  void whatTheToolSendsIsPlayed() throws Exception {
    byte[] sent = writeRandom(1_400_000);
    Outcome tx = run("--tx wire --played played", TRANSFER + "-t in -B").hasStatus(0);
    assertThat(Arrays.mismatch(read("wire"), sent)).isEqualTo(sent.length);
    assertThat(Arrays.mismatch(read("played"), sent)).isEqualTo(sent.length);
    assertThat(tx.leavesTheRadioOff().err()).contains("0 underruns, longest 0 bytes");
  }

  @Test
  void anUnderrunIsPlayedAsZerosAndCounted() throws Exception {
    byte[] sent = writeRandom(2_000_000);
    Outcome tx = run("--pause 400@50 --played played", TRANSFER + "-t in -B").hasStatus(0);
    int at = (int) tx.first("shortfall").number("after_bytes");
    int lost = (int) tx.first("shortfall").number("bytes");
    assertThat(tx.err()).contains("1 underruns, longest " + lost + " bytes");

    byte[] expected = new byte[sent.length + lost];
    System.arraycopy(sent, 0, expected, 0, at);
    System.arraycopy(sent, at, expected, at + lost, sent.length - at);
    assertThat(Arrays.mismatch(read("played"), expected)).isEqualTo(expected.length);
  }

  @Test
  void anOverrunDropsTheNewestSamples() throws Exception {
    byte[] air = writeRandom(100_002);
    String options = "--rx in@1900e6 --noise 0 --dc 0 --pause 400@50";
    Outcome rx = run(options, TRANSFER + "-r out -n 900000 -B").hasStatus(0);
    long at = rx.first("shortfall").number("after_bytes");
    long lost = rx.first("shortfall").number("bytes");
    assertThat(rx.err()).contains("1 overruns, longest " + lost + " bytes");

    byte[] expected = new byte[1_800_000];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = air[(int) ((i < at ? i : i + lost) % air.length)];
    }
    assertThat(Arrays.mismatch(read("out"), expected)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "--rx in@1900.25e6, 250e3, 50",
    "--rx in@1899.5e6, -500e3, 50",
    "--rx in@1900e6 --ppm 10, -18999.8, 50",
    "--rx in@1900.25e6 --unity-gain 34, 250e3, 25.06",
    "--rx in@1902.25e6, 250e3, 0",
    "--dc 7, 0, 9.9"
  })
  void aCarrierIsHeardAtItsOffsetAndLevel(String options, double offsetHz, double magnitude)
      throws Exception {
    Files.write(folder.resolve("in"), new byte[] {30, 40, 30, 40, 30, 40});
    run(options, TRANSFER + "-r out -n 20000").hasStatus(0);
    byte[] iq = read("out");
    double re = 0;
    double im = 0;
    for (int n = 0; n < iq.length / 2; n++) {
      double angle = -2 * Math.PI * offsetHz / 2e6 * n;
      re += iq[2 * n] * Math.cos(angle) - iq[2 * n + 1] * Math.sin(angle);
      im += iq[2 * n] * Math.sin(angle) + iq[2 * n + 1] * Math.cos(angle);
    }
    assertThat(Math.hypot(re, im) / 20_000).isCloseTo(magnitude, within(0.2));
  }

  @Test
  void aKilledProgramLeavesTheTransmitterOn() throws Exception {
    Outcome tx = run("--signal KILL@10", TRANSFER + "-t /dev/zero -a 1 -p 1").hasStatus(128 + 9);
    assertThat(tx.finalState().fields())
        .containsEntry("mode", "tx")
        .containsEntry("amplifier", "1")
        .containsEntry("antenna_power", "1");
  }

  @Test
  void aFlashWriteIsReportedLoudly() throws Exception {
    writeRandom(256);
    Outcome write = run("", "hackrf_spiflash -i -w in");
    assertThat(write.err()).contains("DANGER: the command erased the flash", "wrote the flash");
    assertThat(write.finalState().number("flash_writes")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "--busy, Resource busy",
    "--no-permission, Access denied",
    "--dfu, No HackRF boards found",
    "--radios 0, No HackRF boards found"
  })
  void theToolMeetsEachFault(String fault, String message) throws Exception {
    Outcome info = run(fault, "hackrf_info");
    assertThat(info.out() + info.err()).contains(message).doesNotContain("Board ID");
  }

  @ParameterizedTest
  @CsvSource({"--rx in", "--pause 300", "--signal USR1@5", "--radios 3", "--nonsense"})
  void aBadOptionGetsOneLine(String option) throws Exception {
    assertThat(run(option, "hackrf_info").hasStatus(125).err()).matches("emulate: .+\n");
  }
}
