package utra.lab.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.Codecs;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.InputSpectrum;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** What {@code scan --fast} sees in 60 ms. */
class ChannelOccupancyTest {
  private static final double RATE_HZ = 7.68e6;
  private static final int SAMPLES = (int) (0.06 * RATE_HZ);
  private static final double OFFSET_HZ = 0.5e6;
  private static final int TRIALS = 100;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"FDD, tm1", "TDD384,", "TDD128,"})
  void seesACellOfEachMode(Mode mode, String preset) {
    assertThat(seen(mode, cell(mode, preset), ChannelOccupancy.WEAKEST_DB + 1, 1)).isOne();
  }

  /** A strong cell may be found one chip rate away too, and must rule out no channel there. */
  @Test
  void theContrastTellsACarrierFromItsImage() {
    ChannelOccupancy occupancy =
        new ChannelOccupancy(new InputSpectrum(RATE_HZ, cell(Mode.TDD128, "full-load")));

    assertThat(occupancy.contrast(OFFSET_HZ, 1.28e6))
        .isPositive()
        .isGreaterThan(occupancy.contrast(OFFSET_HZ + 0.2e6, 1.28e6));
    assertThat(occupancy.contrast(OFFSET_HZ + 1.2e6, 1.28e6)).isNegative();
  }

  @Test
  void noiseLooksEmpty() {
    assertThat(seen(Mode.FDD, new IqBuffer(SAMPLES), 0, 2)).isZero();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"FDD, tm1", "TDD384,", "TDD128,"})
  void missesNoCellAtTheLevelThatItStates(Mode mode, String preset) {
    IqBuffer cell = cell(mode, preset);
    for (int db = -10; db <= ChannelOccupancy.WEAKEST_DB; db++) {
      int seen = seen(mode, cell, db, TRIALS);
      System.out.printf("%s at %d dB: %d of %d%n", mode.id(), db, seen, TRIALS);
      assertThat(seen).isGreaterThanOrEqualTo(db == ChannelOccupancy.WEAKEST_DB ? TRIALS : 0);
    }
  }

  @Tag("long")
  @Test
  void noiseLooksOccupiedAtMostAtTheStatedRate() {
    int trials = 10 * TRIALS;
    int seen =
        count(
            new IqBuffer(SAMPLES),
            0,
            trials,
            one -> !one.looksEmpty(0, 3.84e6) || !one.looksEmpty(0, 1.28e6));

    System.out.printf("Noise: %d of %d%n", seen, trials);
    assertThat((double) seen).isLessThanOrEqualTo(2 * ChannelOccupancy.FALSE_ALARM * trials);
  }

  /** The noise has unit power within the chip rate. */
  private int seen(Mode mode, IqBuffer cell, double db, int trials) {
    double chipRateHz = AirInterfaces.of(mode).chipRateHz();
    double power = Decibels.toPower(db) * chipRateHz / RATE_HZ;
    return count(cell, power, trials, one -> !one.looksEmpty(OFFSET_HZ, chipRateHz));
  }

  /** Each trial has new noise of unit power, and a new timing. */
  private int count(IqBuffer cell, double power, int trials, Predicate<ChannelOccupancy> test) {
    IqBuffer samples = new IqBuffer(SAMPLES);
    int count = 0;
    for (int trial = 0; trial < trials; trial++) {
      cell.repeatInto(random.nextInt(SAMPLES), samples);
      SplittableRandom noise = new SplittableRandom(random.nextLong());
      for (float[] part : new float[][] {samples.re, samples.im}) {
        for (int n = 0; n < SAMPLES; n++) {
          part[n] = (float) (Math.sqrt(power) * part[n] + Math.sqrt(0.5) * noise.nextGaussian());
        }
      }
      count += test.test(new ChannelOccupancy(new InputSpectrum(RATE_HZ, samples))) ? 1 : 0;
    }
    return count;
  }

  /** With unit power in its first slot, which in TDD holds the beacon. */
  private static IqBuffer cell(Mode mode, String preset) {
    Scenario.Builder scenario = Scenario.builder().mode(mode).cell(37);
    Optional.ofNullable(preset).ifPresent(scenario::preset);
    IqBuffer samples = new IqBuffer(SAMPLES);
    IqBuffer block = new IqBuffer(SAMPLES);
    byte[] bytes = new byte[SAMPLES * SampleFormat.CF32.bytesPerSample()];
    try (SampleSource source =
        Simulation.builder(RATE_HZ, 0.06)
            .add(new SimulatedCell(scenario.build(), 0, 0, 0, OFFSET_HZ, 0, List.of()))
            .format(SampleFormat.CF32)
            .build()
            .open()) {
      for (int at = 0, count = 0; count >= 0; count = source.read(bytes, SAMPLES)) {
        Codecs.of(SampleFormat.CF32).decode(bytes, count, block, Kernels.scalar());
        block.copyTo(0, samples, at, count);
        at += count;
      }
    }
    int slot = (int) (RATE_HZ / 1500);
    double power = IntStream.range(0, slot).mapToDouble(samples::power).average().orElseThrow();
    IqBuffer scaled = new IqBuffer(SAMPLES);
    samples.addTo((float) (1 / Math.sqrt(power)), 0, scaled, 0, SAMPLES, Kernels.scalar());
    return scaled;
  }
}
