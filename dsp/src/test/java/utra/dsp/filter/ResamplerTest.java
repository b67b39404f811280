package utra.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static utra.dsp.kernel.Signals.TWINS;
import static utra.dsp.kernel.Signals.assertClose;
import static utra.dsp.kernel.Signals.distance;
import static utra.dsp.kernel.Signals.noise;
import static utra.dsp.kernel.Signals.tone;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class ResamplerTest {
  private static final double OUT_HZ = 7.68e6;

  /** Outputs at each end that the filter's transient may reach. */
  private static final int EDGE = 60;

  record Design(double inHz, double passHz, double stopHz) {
    Resampler on(Kernels kernels) {
      return new Resampler(inHz, OUT_HZ, passHz, stopHz, kernels);
    }

    IqBuffer resample(IqBuffer in, Kernels kernels) {
      Resampler resampler = on(kernels);
      BigDecimal due =
          BigDecimal.valueOf(in.length() * OUT_HZ)
              .divide(BigDecimal.valueOf(inHz), 0, RoundingMode.CEILING);
      IqBuffer out = new IqBuffer(due.intValue());
      int made = resampler.process(in, 0, in.length(), out, 0);
      assertThat(made + resampler.flush(out, made)).isEqualTo(out.length());
      return out;
    }
  }

  static List<Design> designs() {
    return List.of(
        new Design(5e6, 2.3e6, 2.7e6),
        new Design(5_000_001, 2.3e6, 2.7e6),
        new Design(7_680_000.5, 2.6e6, 5.08e6),
        new Design(8e6, 2.6e6, 5.08e6),
        new Design(10e6, 2.3e6, 2.7e6),
        new Design(10e6, 2.6e6, 5.08e6),
        new Design(1e8 / 7, 2.6e6, 5.08e6),
        new Design(15.36e6, 2.6e6, 5.08e6),
        new Design(20e6, 2.6e6, 5.08e6),
        new Design(23.04e6, 2.6e6, 5.08e6),
        new Design(61_439_999, 2.6e6, 5.08e6),
        new Design(61.44e6, 2.6e6, 5.08e6));
  }

  /** The difference from the ideal tone holds the errors of gain and timing, and every image. */
  @ParameterizedTest
  @MethodSource("designs")
  void aToneInThePassBandComesOutAsThatTone(Design design) {
    for (int step = -8; step <= 8; step++) {
      double hz = design.passHz * step / 8;
      IqBuffer out = design.resample(tone(2500, hz / design.inHz), TWINS.get(step & 1));
      IqBuffer ideal = tone(out.length(), hz / OUT_HZ);
      assertThat(distance(out, ideal, EDGE, out.length() - EDGE))
          .as("%s Hz", hz)
          .isBetween(0.0, 2e-3);
    }
  }

  /** A tone above half the input rate enters as its alias, so the probe then measures an image. */
  @ParameterizedTest
  @MethodSource("designs")
  void theStopBandAndTheImagesAreSixtyDecibelsDown(Design design) {
    for (int step = 0; step <= 40; step++) {
      // The first side lobes are the highest, so the steps start small.
      double hz = design.stopHz + Math.pow(step / 40.0, 3) * design.inHz / 2;
      IqBuffer out = design.resample(tone(2500, hz / design.inHz), Kernels.fastest());
      IqBuffer probe = tone(out.length(), hz / OUT_HZ);
      double re = 0;
      double im = 0;
      int length = out.length() - 2 * EDGE;
      for (int i = 0; i < length; i++) {
        double weight = 8.0 / 3 * Math.pow(Math.sin(Math.PI * i / length), 4) / length;
        int at = EDGE + i;
        re += weight * (out.re[at] * probe.re[at] + out.im[at] * probe.im[at]);
        im += weight * (out.im[at] * probe.re[at] - out.re[at] * probe.im[at]);
      }
      double wantedHz = hz - Math.rint(hz / design.inHz) * design.inHz;
      boolean hiddenByTheWantedTone =
          wantedHz != hz && Math.abs(Math.IEEEremainder(hz - wantedHz, OUT_HZ)) < 50e3;
      if (!hiddenByTheWantedTone) {
        assertThat(20 * Math.log10(Math.hypot(re, im))).as("%s Hz", hz).isLessThan(-60);
      }
    }
  }

  @Test
  void equalRatesOnlyCopy() {
    IqBuffer in = noise(100, 1);
    assertClose(new Design(OUT_HZ, 2.6e6, 5.08e6).resample(in, Kernels.scalar()), in, 0);
  }

  @Test
  void anImpossibleFilterIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Design(10e6, 3e6, 3e6).on(Kernels.scalar()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Design(Double.NaN, 2e6, 3e6).on(Kernels.scalar()));
  }

  @Provide
  Arbitrary<Design> anyDesign() {
    return Arbitraries.of(designs());
  }

  @Property(seed = "1", tries = 60)
  void theSplitIntoBlocksChangesNothing(
      @ForAll("anyDesign") Design design, @ForAll boolean vector, @ForAll long seed) {
    Kernels kernels = TWINS.get(vector ? 1 : 0);
    Random random = new Random(seed);
    IqBuffer in = noise(random.nextInt(1 << (4 + random.nextInt(10))), seed);
    IqBuffer expected = design.resample(in, kernels);
    IqBuffer actual = new IqBuffer(expected.length());
    Resampler resampler = design.on(kernels);
    int made = 0;
    for (int at = 0; at < in.length(); ) {
      int count = Math.min(in.length() - at, random.nextInt(1 << random.nextInt(13)));
      int outputs = resampler.process(in, at, count, actual, made);
      assertThat(outputs).isLessThanOrEqualTo(resampler.maxOutput(count));
      made += outputs;
      at += count;
    }
    assertThat(resampler.flush(actual, made)).isLessThanOrEqualTo(resampler.maxOutput(0));
    assertClose(actual, expected, 0);
    assertClose(actual, design.resample(in, Kernels.scalar()), 1e-5);
  }
}
