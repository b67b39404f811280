package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.RATE_HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.SampleFormat;
import utra.dsp.Decibels;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.CellSearch;
import utra.rx.channel.ComplexGain;
import utra.rx.result.FoundCell;

/** Searches of all modes, in 20 to 100 ms that hold no cell. The kinds of signal take turns. */
class FalseCellTest {
  private static final int SYMBOL_SAMPLES = 512;
  private static final int PREFIX_SAMPLES = 36;

  enum Kind {
    NOISE,
    TONES,
    /** As LTE of 5 MHz, with pilots that repeat every 10 ms. */
    OFDM,
    /** As GSM: bursts of 577 us on a few carriers, with one training sequence. */
    NARROW_BURSTS,
    /** Random chips at 3.84 Mcps, which repeat every frame, or are spread by one code of 16. */
    CHIPS
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void otherSignalsHoldNoCell(Kind kind) {
    assertThat(search(kind, 0.025, 1, false)).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"false, 1000", "true, 100"})
  void noneInManySearches(boolean deep, int searches) {
    List<FoundCell> cells = new ArrayList<>();
    for (int seed = 0; seed < searches; seed++) {
      Kind kind = Kind.values()[seed % Kind.values().length];
      cells.addAll(search(kind, new SplittableRandom(~seed).nextDouble(0.02, 0.1), seed, deep));
      if (seed % 10 == 9) {
        System.out.printf(
            "%d false cells in %d searches, deep: %b%n", cells.size(), seed + 1, deep);
      }
    }
    assertThat(cells).isEmpty();
  }

  static List<FoundCell> search(Kind kind, double seconds, long seed, boolean deep) {
    SplittableRandom random = new SplittableRandom(seed);
    IqBuffer air = new IqBuffer((int) (seconds * RATE_HZ));
    switch (kind) {
      case NOISE -> {}
      case TONES -> addTones(air, random);
      case OFDM -> addOfdm(air, random);
      case NARROW_BURSTS -> addNarrowBursts(air, random);
      case CHIPS -> addChips(air, random);
    }
    // Away from the centre, they draw the raster's searches too.
    if (seed % 2 == 1) {
      IqBuffer tone = new IqBuffer(air.length());
      ComplexGain.fillWithTone(200e3 * random.nextInt(-8, 9) / RATE_HZ, tone);
      Kernels.scalar().multiply(air, 0, tone, 0, air, 0, air.length());
    }
    new WhiteNoise(seed).addTo(air, 0, air.length(), Decibels.toPower(random.nextDouble(-40, 0)));
    byte[] bytes = Signals.cf32(air.length(), i -> 0.05 * (i % 2 == 0 ? air.re : air.im)[i / 2]);
    return CellSearch.builder()
        .deep(deep)
        .build()
        .search(Signals.source(bytes, SampleFormat.CF32, RATE_HZ))
        .cells();
  }

  private static void addTones(IqBuffer air, SplittableRandom random) {
    IqBuffer tone = new IqBuffer(air.length());
    for (int left = random.nextInt(1, 6); left > 0; left--) {
      // Multiples of 240 kHz keep step with the sync codes' inner sequence.
      double hz =
          random.nextBoolean() ? 240e3 * random.nextInt(-8, 9) : random.nextDouble(-2e6, 2e6);
      ComplexGain.fillWithTone(hz / RATE_HZ, tone);
      tone.addTo((float) random.nextDouble(), 0, air, 0, air.length(), Kernels.scalar());
    }
  }

  private static void addOfdm(IqBuffer air, SplittableRandom random) {
    long pilotSeed = random.nextLong();
    double load = random.nextDouble();
    Fft fft = new Fft(SYMBOL_SAMPLES);
    IqBuffer symbol = new IqBuffer(SYMBOL_SAMPLES);
    for (int at = 0, n = 0; at < air.length(); n++) {
      SplittableRandom pilots = new SplittableRandom(pilotSeed + n % 140);
      symbol.clear();
      for (int carrier = -150; carrier <= 150; carrier++) {
        boolean pilot = carrier % 6 == 0 && n % 7 % 4 == 0;
        if (pilot || random.nextDouble() < load) {
          int bin = Math.floorMod(carrier, SYMBOL_SAMPLES);
          symbol.re[bin] = sign(pilot ? pilots : random) / 25;
          symbol.im[bin] = sign(pilot ? pilots : random) / 25;
        }
      }
      fft.inverse(symbol);
      for (int i = -PREFIX_SAMPLES - (n % 7 == 0 ? 4 : 0);
          i < SYMBOL_SAMPLES && at < air.length();
          i++) {
        air.re[at] = symbol.re[Math.floorMod(i, SYMBOL_SAMPLES)];
        air.im[at++] = symbol.im[Math.floorMod(i, SYMBOL_SAMPLES)];
      }
    }
  }

  private static void addNarrowBursts(IqBuffer air, SplittableRandom random) {
    int bitSamples = 28;
    int burstBits = 158;
    for (int carrier = 0; carrier < 3; carrier++) {
      double step = 2 * Math.PI * 200e3 * random.nextInt(-9, 10) / RATE_HZ;
      int slotsOn = random.nextInt(1, 256);
      double phase = 0;
      float bit = 0;
      for (int i = 0; i < air.length(); i++) {
        int count = i / bitSamples % burstBits;
        if (i % bitSamples == 0) {
          bit = sign(count >= 61 && count < 87 ? new SplittableRandom(count) : random);
        }
        phase += step + bit * Math.PI / 2 / bitSamples;
        if (count < 148 && (slotsOn >> (i / bitSamples / burstBits % 8) & 1) != 0) {
          air.re[i] += (float) Math.cos(phase);
          air.im[i] += (float) Math.sin(phase);
        }
      }
    }
  }

  private static void addChips(IqBuffer air, SplittableRandom random) {
    boolean spread = random.nextBoolean();
    IqBuffer code = new IqBuffer(spread ? 16 : 38_400);
    for (int i = 0; i < code.length(); i++) {
      code.re[i] = sign(random);
      code.im[i] = sign(random);
    }
    float symbol = 1;
    for (int i = 0; i < air.length(); i++) {
      symbol = spread && i % 32 == 0 ? sign(random) : symbol;
      air.re[i] = symbol * code.re[i / 2 % code.length()];
      air.im[i] = symbol * code.im[i / 2 % code.length()];
    }
  }

  private static float sign(SplittableRandom random) {
    return random.nextBoolean() ? 1 : -1;
  }
}
