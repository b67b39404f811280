package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A HackRF at 2.56 MS/s, on a link that carries 90 % of that. */
@Isolated("runs against the clock")
class HackRfLinkIT {
  private static final double LINK_MSPS = 2.304;
  private static final Pattern RATE = Pattern.compile("([\\d.]+) MS/s");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tx --shielded --mode tdd128 --cw", "record -o kept.cs8"})
  void theRunEndsEarlyAndNamesTheRateThatTheLinkCarries(String command) throws Exception {
    Outcome run =
        new Emulation(folder, "--link-rate " + LINK_MSPS + "e6")
            .utra(command + " --device hackrf --freq 1910M --rate 2.56M --duration 8")
            .failsWith(3, "MS/s")
            .leavesTheRadioOff();
    String error = run.err().lines().reduce("", (earlier, later) -> later);
    List<Double> namedMsps =
        RATE.matcher(error).results().map(rate -> Double.valueOf(rate.group(1))).toList();
    assertThat(namedMsps)
        .as(error)
        .anySatisfy(msps -> assertThat(msps).isCloseTo(LINK_MSPS, withinPercentage(3)));

    long movedBytes = run.finalState().number("tx_bytes") + run.finalState().number("rx_bytes");
    assertThat(movedBytes / (2e6 * LINK_MSPS)).as("seconds on the link").isLessThan(3);
  }
}
