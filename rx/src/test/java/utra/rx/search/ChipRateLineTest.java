package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.RATE_HZ;

import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.DecimatingReader;
import utra.sim.Simulation;

class ChipRateLineTest {
  /** The TDD cell fills one slot. */
  @ParameterizedTest
  @CsvSource({"FDD, 0.02, -17, 0.0031", "FDD, 0.01, 20, 0.00310011", "TDD384, 0.02, 5, 0.0042001"})
  void givesTheChipsOfASignalInNoise(Mode mode, double seconds, double ppm, double startSeconds) {
    Scenario scenario = Scenario.builder().mode(mode).cell(9).build();
    Simulation recording =
        Simulation.builder(RATE_HZ, seconds)
            .add(Signals.heard(scenario, startSeconds, -20, ppm))
            .noiseDbfs(-29)
            .build();

    CellClock clock = line(recording.open(), seconds).orElseThrow();

    double chips = clock.chipAt(startSeconds * RATE_HZ);
    assertThat(Math.IEEEremainder(chips, 1)).isCloseTo(0, within(0.1));
    if (mode == Mode.FDD) {
      assertThat(clock.clockError()).isCloseTo(ppm * 1e-6, within(3e-6));
    }
  }

  @Test
  void noiseHasNoneWhateverItsShape() {
    assertThat(linesInNoise(8)).isZero();
  }

  @Tag("long")
  @Test
  void noiseKeepsToTheFalseAlarmRate() {
    int lines = linesInNoise(1000);
    System.out.printf("%d chip-rate lines in 1000 windows of noise%n", lines);
    assertThat(lines).isLessThanOrEqualTo(4);
  }

  /** A moving sum of 1 to 4 samples shapes it. */
  private static int linesInNoise(int windows) {
    int lines = 0;
    for (int seed = 0; seed < windows; seed++) {
      int taps = 1 + seed % 4;
      IqBuffer noise = new IqBuffer(76_800 + taps);
      new WhiteNoise(seed).addTo(noise, 0, noise.length(), 1e-3);
      byte[] bytes =
          Signals.cf32(
              76_800,
              i -> {
                double sum = 0;
                for (int k = 0; k < taps; k++) {
                  sum += (i % 2 == 0 ? noise.re : noise.im)[i / 2 + k];
                }
                return sum;
              });
      lines += line(Signals.source(bytes, SampleFormat.CF32, RATE_HZ), 0.01).isPresent() ? 1 : 0;
    }
    return lines;
  }

  private static Optional<CellClock> line(SampleSource source, double seconds) {
    DecimatingReader reader = new DecimatingReader(source, dwell -> 1);
    reader.pipeline(snapshot -> {}).runOnRing(2);
    Capture capture = new Capture(Carrier.of(Mode.FDD, 0, false)).cutFrom(reader.close(), seconds);
    return ChipRateLine.find(capture.main(), 20e-6);
  }
}
