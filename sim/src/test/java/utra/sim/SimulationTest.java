package utra.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.air.Codecs;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Tap;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class SimulationTest {
  private static final Scenario LOADED = Scenario.builder().cell(37).preset("full-load").build();
  private static final List<Tap> TAPS = List.of(new Tap(0, 0, 0.4), new Tap(2.93e-6, -5, -2));
  private static final int FRAME = 38_400;

  /** A timing error of 0.002 chip would already break this limit. */
  @ParameterizedTest
  @CsvSource({
    "7.68e6, 0, 0, 0",
    "7.68e6, 0.0031234567, -42000, 20",
    "5e6, 0.0099999, 812.5, -100",
    "15.36e6, -0.0123456, 0, 0.4",
    "61.44e6, 0.005, 130000, -60"
  })
  void equalsTheSumOfEveryChipsPulseOnEveryPath(
      double rateHz, double startSeconds, double offsetHz, double ppm) {
    SimulatedCell cell = new SimulatedCell(LOADED, 1, startSeconds, -12, offsetHz, ppm, TAPS);
    IqBuffer actual = samples(Simulation.builder(rateHz, 0.03).add(cell).build(), 5000);
    IqBuffer chips = framesAroundSfn1();

    double error = 0;
    double power = 0;
    for (int n = 0; n < actual.length(); n += n < 200 ? 1 : 97) {
      double[] expected = byDefinition(cell, chips, n / rateHz);
      error += Math.pow(actual.re[n] - expected[0], 2) + Math.pow(actual.im[n] - expected[1], 2);
      power += actual.power(n);
    }
    assertThat(actual.length()).isEqualTo(Math.round(rateHz * 0.03));
    assertThat(10 * Math.log10(error / power)).isLessThan(-55);
  }

  @Test
  void cellsAndNoiseAddUp() {
    SimulatedCell near = new SimulatedCell(LOADED, 0, 0, -20, 0, 0, List.of());
    SimulatedCell far = new SimulatedCell(LOADED, 7, 0.0042, -23, 500, 1, List.of());
    Simulation all = Simulation.builder(7.68e6, 0.02).add(near).add(far).noiseDbfs(-26).build();
    IqBuffer sum = samples(all, 9999);

    double dutyCycle = 2464 / 2560.0;
    double expected = dutyCycle * (0.01 + 0.00501) + 2 * 0.00251;
    double power = IntStream.range(0, sum.length()).mapToDouble(sum::power).sum() / sum.length();
    assertThat(10 * Math.log10(power / expected)).isCloseTo(0, within(0.1));
  }

  @Test
  void repeatsForASeedHoweverItIsRead() {
    Simulation.Builder builder =
        Simulation.builder(10e6, 0.012)
            .add(new SimulatedCell(LOADED, 4095, 0.001, -15, 300, 5, TAPS))
            .noiseDbfs(-20)
            .format(SampleFormat.CS8);
    Simulation simulation = builder.seed(1).build();
    assertThat(samples(simulation, 100_000).re)
        .isEqualTo(samples(simulation, 333).re)
        .isNotEqualTo(samples(builder.seed(2).build(), 333).re);
  }

  private static double[] byDefinition(SimulatedCell cell, IqBuffer chips, double seconds) {
    double[] sum = new double[2];
    double trueSeconds = (seconds - cell.startSeconds()) / (1 + cell.clockPpm() / 1e6);
    for (Tap tap : cell.taps()) {
      double at = 2 * FRAME + (trueSeconds - tap.delaySeconds()) * 3.84e6;
      double angle = 2 * Math.PI * cell.frequencyOffsetHz() * seconds + tap.phaseRadians();
      double gain = Math.pow(10, (cell.iorDbfs() + tap.powerDb()) / 20);
      for (int chip = (int) at - 20; chip <= at + 20; chip++) {
        double weight = gain * RootRaisedCosine.pulse(at - chip);
        sum[0] += weight * (chips.re[chip] * Math.cos(angle) - chips.im[chip] * Math.sin(angle));
        sum[1] += weight * (chips.re[chip] * Math.sin(angle) + chips.im[chip] * Math.cos(angle));
      }
    }
    return sum;
  }

  /** Seven frames, of which the third has SFN 1. */
  private static IqBuffer framesAroundSfn1() {
    ChipSource source = AirInterfaces.plan(LOADED).chips();
    IqBuffer frame = new IqBuffer(FRAME);
    IqBuffer chips = new IqBuffer(7 * FRAME);
    for (int i = 0; i < 7; i++) {
      source.frame(i - 1, frame);
      frame.copyTo(0, chips, i * FRAME, FRAME);
    }
    return chips;
  }

  private static IqBuffer samples(Simulation simulation, int piece) {
    try (SampleSource source = simulation.open()) {
      int size = source.format().bytesPerSample();
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byte[] bytes = new byte[piece * size];
      for (int count = source.read(bytes, piece); count >= 0; count = source.read(bytes, piece)) {
        all.write(bytes, 0, count * size);
      }
      IqBuffer samples = new IqBuffer(all.size() / size);
      Codecs.of(source.format())
          .decode(all.toByteArray(), samples.length(), samples, Kernels.scalar());
      return samples;
    }
  }
}
