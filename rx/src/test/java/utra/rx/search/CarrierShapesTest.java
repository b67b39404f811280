package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.dsp.Decibels;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.InputSpectrum;
import utra.rx.front.Notches;

/** Where the spectrum places carriers. They are shaped noise here, which has the same spectrum. */
class CarrierShapesTest {
  private static final double CHIP_RATE_HZ = 3.84e6;
  private static final int SAMPLES = 1 << 18;

  /** As far as the search goes to each side of a place. */
  private static final double BESIDE_HZ = 450e3;

  enum Scene {
    /** Up to five, 5 MHz apart or a little less, and up to 30 dB apart. */
    CARRIERS,
    /** The same through echoes, and some of them as one TDD slot on one code. */
    ECHOES,
    /** One that is 8 dB under the noise. */
    WEAK,
    /** One with up to a quarter beyond the band's edge, perhaps through a radio's filter. */
    CUT,
    /** One under tones or GSM carriers. */
    INTERFERED,
    /** One with no noise, from an amplifier that may compress. */
    DISTORTED,
    LTE,
    FILTERED_NOISE,
    NARROW,
    NOISE
  }

  @ParameterizedTest
  @EnumSource(names = {"ECHOES", "CUT", "INTERFERED", "LTE", "FILTERED_NOISE"})
  void placesEachCarrierAndNothingElse(Scene scene) {
    Count count = new Count();
    count.add(new Draw(scene, 1));

    assertThat(count.placed).isEqualTo(count.carriers);
    assertThat(count.needless).isZero();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Scene.class)
  void doesSoInManyDraws(Scene scene) {
    int draws = Integer.getInteger("draws", 200);
    Count count = new Count();
    for (int seed = 0; seed < draws; seed++) {
      count.add(new Draw(scene, seed));
    }
    System.out.printf(
        "%s, %d draws: of %d carriers, %d placed, %d within 50 kHz; %d needless places%n",
        scene, draws, count.carriers, count.placed, count.exact, count.needless);

    assertThat(count.placed).isGreaterThanOrEqualTo(count.carriers * 97 / 100);
    // Close to the noise, LTE of 3 MHz cannot be told from a carrier whose edges have faded.
    assertThat(count.needless).isLessThanOrEqualTo(draws / (scene == Scene.LTE ? 8 : 16));
  }

  private static final class Count {
    int carriers;
    int placed;
    int exact;
    int needless;

    void add(Draw draw) {
      List<Double> placesHz = draw.placesHz();
      for (double hz : draw.sentHz) {
        carriers++;
        placed += isNear(hz, placesHz, BESIDE_HZ) ? 1 : 0;
        exact += isNear(hz, placesHz, 50e3) ? 1 : 0;
      }
      needless += (int) placesHz.stream().filter(hz -> !isNear(hz, draw.sentHz, BESIDE_HZ)).count();
    }

    private static boolean isNear(double hz, List<Double> othersHz, double withinHz) {
      return othersHz.stream().anyMatch(other -> Math.abs(other - hz) < withinHz);
    }
  }

  private static final class Draw {
    final List<Double> sentHz = new ArrayList<>();
    private final SplittableRandom random;
    private final Air air;

    Draw(Scene scene, long seed) {
      random = new SplittableRandom(31 * seed + scene.ordinal());
      boolean several = scene == Scene.CARRIERS || scene == Scene.ECHOES;
      double rateHz = several ? 30.72e6 : List.of(7.68e6, 10e6, 15.36e6).get(random.nextInt(3));
      air = new Air(rateHz, SAMPLES / rateHz);
      double anyHz = random.nextDouble(-1, 1) * (rateHz / 2 - 2.7e6);
      if (scene != Scene.DISTORTED) {
        air.addNoise(-60, seed);
      }
      switch (scene) {
        case CARRIERS, ECHOES -> addSeveral(scene == Scene.ECHOES);
        case WEAK -> addCarrier(anyHz, -68, f -> 1);
        case CUT -> {
          double hz = rateHz / 2 - random.nextDouble(0.96e6, 2.3e6);
          addCarrier(random.nextBoolean() ? hz : -hz, random.nextDouble(-60, -30), f -> 1);
          if (random.nextBoolean()) {
            lowPass(random.nextDouble(0.42, 0.47) * rateHz, 16);
          }
        }
        case INTERFERED -> {
          addCarrier(anyHz, -45, f -> 1);
          addNarrow(anyHz, 4 * random.nextInt(2));
        }
        case DISTORTED -> {
          addCarrier(anyHz, -20, f -> 1);
          compress(random.nextInt(3) * 1.5);
        }
        case LTE -> {
          double halfHz =
              List.of(0.54e6, 1.35e6, 2.25e6, 4.5e6).get(random.nextInt(rateHz > 12e6 ? 4 : 3));
          double hz = random.nextDouble(-1, 1) * (0.4 * rateHz - halfHz);
          air.add(
              shaped(f -> Math.abs(f - hz) < halfHz ? 1 : 1e-4), 0, random.nextDouble(-60, -20));
        }
        case FILTERED_NOISE ->
            lowPass(random.nextDouble(2.4e6, 0.45 * rateHz), 2 << random.nextInt(4));
        case NARROW -> addNarrow(anyHz, 4);
        case NOISE -> {}
      }
    }

    List<Double> placesHz() {
      return new CarrierShapes(new InputSpectrum(air.rateHz, air.samples), CHIP_RATE_HZ)
          .placesHz(air.rateHz / 2 - CHIP_RATE_HZ / 4 + 100e3);
    }

    private void addSeveral(boolean echoes) {
      int count = random.nextInt(1, 6);
      double spacingHz = random.nextBoolean() ? 5e6 : random.nextDouble(4.6e6, 5.6e6);
      double firstHz = random.nextDouble(-12.5e6, 12.5e6 - (count - 1) * spacingHz);
      for (int i = 0; i < count; i++) {
        double hz = firstHz + i * spacingHz;
        double dbfs = random.nextDouble(-57, -27);
        if (!echoes) {
          addCarrier(hz, dbfs, f -> 1);
        } else if (random.nextBoolean()) {
          addCarrier(hz, dbfs, echo());
        } else {
          addSlot(hz, dbfs);
        }
      }
    }

    /** Two paths, up to 10 chips and 10 dB apart. */
    private DoubleUnaryOperator echo() {
      double gain = Math.sqrt(Decibels.toPower(-random.nextDouble(10)));
      double chips = 0.5 * Math.pow(20, random.nextDouble());
      double phase = random.nextDouble(7);
      return f -> 1 + gain * gain + 2 * gain * Math.cos(2 * Math.PI * f * chips + phase);
    }

    /** A fifth of a burst is its midamble. */
    private void addSlot(double hz, double dbfs) {
      IqBuffer code = new IqBuffer(1024);
      for (int chip = 0; chip < 16; chip++) {
        code.re[chip] = random.nextBoolean() ? 0.25f : -0.25f;
      }
      new Fft(code.length()).forward(code);
      var channel = echo();
      IqBuffer signal =
          carrier(
              hz,
              f ->
                  channel.applyAsDouble(f)
                      * (0.2 + 0.8 * code.power((int) ((f + 1.25) * 1024) % 1024)));
      int slot = (int) (air.rateHz / 1500);
      int start = random.nextInt(SAMPLES - slot);
      signal.clear(0, start);
      signal.clear(start + slot, SAMPLES);
      air.add(signal, 0, dbfs);
    }

    private void addCarrier(double hz, double dbfs, DoubleUnaryOperator ripple) {
      air.add(carrier(hz, ripple), 0, dbfs);
    }

    /** The ripple takes chip rates from the carrier's centre. */
    private IqBuffer carrier(double hz, DoubleUnaryOperator ripple) {
      sentHz.add(hz);
      return shaped(
          f -> {
            double chipRates = (f - hz) / CHIP_RATE_HZ;
            return Math.abs(chipRates) > 0.61
                ? 0
                : Notches.pulseSpectrum(chipRates) * ripple.applyAsDouble(chipRates);
          });
    }

    private void addNarrow(double aboutHz, double rampBits) {
      boolean gsm = random.nextBoolean();
      for (int left = random.nextInt(1, 5); left > 0; left--) {
        double hz = aboutHz + 200e3 * random.nextInt(-12, 13);
        if (gsm) {
          air.addGsm(
              hz, random.nextBoolean() ? 0xff : random.nextInt(1, 0xff), rampBits, -25, random);
        } else {
          air.addTone(hz, 0, -25);
        }
      }
    }

    private void compress(double strength) {
      for (int n = 0; n < SAMPLES; n++) {
        float gain = (float) (1 / (1 + strength * air.samples.power(n)));
        air.samples.re[n] *= gain;
        air.samples.im[n] *= gain;
      }
    }

    /** Butterworth's response, and then the noise of a converter. */
    private void lowPass(double cornerHz, int order) {
      new Fft(SAMPLES, Kernels.fastest()).forward(air.samples);
      weigh(air.samples, f -> 1 / (1 + Math.pow(f / cornerHz, 2 * order)) / SAMPLES / SAMPLES);
      air.addNoise(-80, random.nextLong());
    }

    /** Noise whose power in a chip rate is the density's value. */
    private IqBuffer shaped(DoubleUnaryOperator density) {
      IqBuffer lines = new IqBuffer(SAMPLES);
      new WhiteNoise(random.nextLong())
          .addTo(lines, 0, SAMPLES, air.rateHz / CHIP_RATE_HZ / SAMPLES);
      weigh(lines, density);
      return lines;
    }

    /** Weighs each line's power, and takes the lines to samples. */
    private void weigh(IqBuffer lines, DoubleUnaryOperator power) {
      for (int line = -SAMPLES / 2; line < SAMPLES / 2; line++) {
        float gain = (float) Math.sqrt(power.applyAsDouble(line * air.rateHz / SAMPLES));
        lines.re[line & (SAMPLES - 1)] *= gain;
        lines.im[line & (SAMPLES - 1)] *= gain;
      }
      new Fft(SAMPLES, Kernels.fastest()).inverse(lines);
    }
  }
}
