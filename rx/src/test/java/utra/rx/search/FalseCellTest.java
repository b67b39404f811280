package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.RATE_HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.dsp.Decibels;
import utra.dsp.fft.Fft;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.CellSearch;
import utra.rx.channel.ComplexGain;
import utra.rx.result.FoundCell;

/**
 * Searches in 10 to 100 ms that hold no cell. The kinds of signal take turns, and so do the ways in
 * which they are recorded and searched.
 */
class FalseCellTest {
  private static final double LEVEL_DBFS = -36;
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

  /** Their number has no factor in common with that of the kinds, so each meets each. */
  enum Setting {
    PLAIN,
    /** Under one to four tones and GSM carriers, which are taken out. */
    INTERFERED,
    /** Anywhere in 15.36 to 30.72 MS/s, perhaps under interferers. */
    WIDE,
    ONE_FRAME,
    /** For a random cell of a random mode, perhaps under interferers. */
    KNOWN_CELL,
    ONE_FRAME_INTERFERED
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void otherSignalsHoldNoCell(Kind kind) {
    assertThat(search(kind, Setting.PLAIN, 0.025, 1, false)).isEmpty();
  }

  @Test
  void norDoTheyUnderInterferers() {
    assertThat(search(Kind.CHIPS, Setting.INTERFERED, 0.01, 2, false)).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"false, 1000", "true, 100"})
  void noneInManySearches(boolean deep, int searches) {
    List<FoundCell> cells = new ArrayList<>();
    for (int seed = 0; seed < searches * Integer.getInteger("draws", 1000) / 1000; seed++) {
      Kind kind = Kind.values()[seed % Kind.values().length];
      Setting setting = Setting.values()[seed % Setting.values().length];
      double seconds =
          switch (setting) {
            case ONE_FRAME, ONE_FRAME_INTERFERED -> 0.01;
            case PLAIN -> new SplittableRandom(~seed).nextDouble(0.02, 0.1);
            case WIDE -> new SplittableRandom(~seed).nextDouble(0.01, 0.015);
            default -> new SplittableRandom(~seed).nextDouble(0.02, 0.03);
          };
      for (FoundCell cell : search(kind, setting, seconds, seed, deep)) {
        System.out.printf("seed %d, %s, %s: %s%n", seed, kind, setting, cell);
        cells.add(cell);
      }
      if (seed % 10 == 9) {
        System.out.printf(
            "%d false cells in %d searches, deep: %b%n", cells.size(), seed + 1, deep);
      }
    }
    assertThat(cells).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void burstsOfNoiseAreNotAKnownCell(int seed) {
    assertThat(searchBursts(CellSearch.builder().cell(Mode.FDD, 77).maxPpm(0.5), 0.02, seed))
        .isEmpty();
  }

  /** Half are for a known FDD cell. The TDD modes' and a blind search share the rest. */
  @Tag("long")
  @Test
  void noneInManyBursts() {
    List<FoundCell> cells = new ArrayList<>();
    int searches = Integer.getInteger("draws", 1000) / 10;
    for (int seed = 0; seed < searches; seed++) {
      SplittableRandom random = new SplittableRandom(~seed);
      CellSearch.Builder search = CellSearch.builder().maxPpm(2);
      int turn = seed / 2 % 6;
      if (turn < 5) {
        Mode mode = turn % 2 == 0 ? Mode.FDD : turn == 1 ? Mode.TDD384 : Mode.TDD128;
        search.cell(mode, random.nextInt(128));
      }
      cells.addAll(searchBursts(search, random.nextDouble(0.01, 0.05), seed));
    }
    System.out.printf("%d false cells in %d searches of bursts%n", cells.size(), searches);
    assertThat(cells).isEmpty();
  }

  /** Noise that is 10 to 40 dB louder for up to a slot of each frame. An odd seed's repeats. */
  private static List<FoundCell> searchBursts(
      CellSearch.Builder search, double seconds, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Air air = new Air(RATE_HZ, seconds).addNoise(LEVEL_DBFS - 30, seed);
    int frame = (int) (0.01 * RATE_HZ);
    double burstSeconds = random.nextDouble(0.2, 1) * 0.01 / 15;
    float gain = (float) Math.sqrt(Decibels.toPower(random.nextDouble(-20, 10)));
    for (int at = random.nextInt(frame); at < air.samples.length(); at += frame) {
      IqBuffer burst =
          new Air(RATE_HZ, burstSeconds).addNoise(LEVEL_DBFS, seed % 2 == 1 ? ~seed : ~at).samples;
      int count = Math.min(burst.length(), air.samples.length() - at);
      burst.addTo(gain, 0, air.samples, at, count, Kernels.scalar());
    }
    return search.build().search(air.open()).cells();
  }

  static List<FoundCell> search(
      Kind kind, Setting setting, double seconds, long seed, boolean deep) {
    SplittableRandom random = new SplittableRandom(seed);
    Air air = new Air(RATE_HZ, seconds);
    add(kind, air.samples, random);
    // Away from the centre, they draw the raster's searches too.
    double offsetHz = random.nextBoolean() ? 200e3 * random.nextInt(-8, 9) : 0;
    int factor = setting == Setting.WIDE ? random.nextInt(2, 5) : 1;
    offsetHz += 100e3 * random.nextInt(-38 * (factor - 1), 38 * (factor - 1) + 1);
    air =
        new Air(factor * RATE_HZ, seconds)
            .add(upsampled(air.samples, factor), offsetHz, LEVEL_DBFS);
    air.addNoise(LEVEL_DBFS + random.nextDouble(-43, -3), seed);
    boolean interfered =
        switch (setting) {
          case INTERFERED, ONE_FRAME_INTERFERED -> true;
          case WIDE, KNOWN_CELL -> random.nextBoolean();
          default -> false;
        };
    for (int left = interfered ? random.nextInt(1, 5) : 0; left > 0; left--) {
      addInterferer(air, offsetHz, random);
    }
    CellSearch.Builder search = CellSearch.builder().deep(deep);
    if (setting == Setting.KNOWN_CELL) {
      search.cell(Mode.values()[random.nextInt(Mode.values().length)], random.nextInt(128));
    }
    return search.build().search(air.open()).cells();
  }

  private static IqBuffer upsampled(IqBuffer samples, int factor) {
    if (factor == 1) {
      return samples;
    }
    Resampler resampler =
        new Resampler(RATE_HZ, factor * RATE_HZ, 3e6, 4.68e6, 0, Kernels.fastest());
    IqBuffer made = new IqBuffer(resampler.maxOutput(samples.length()) + factor);
    resampler.process(samples, 0, samples.length(), made, 0);
    return made;
  }

  private static void addInterferer(Air air, double aboutHz, SplittableRandom random) {
    double dbfs = LEVEL_DBFS + random.nextDouble(25);
    if (random.nextBoolean()) {
      double driftHz = random.nextBoolean() ? random.nextDouble(30e3) : 0;
      air.addTone(aboutHz + random.nextDouble(-2e6, 2e6), driftHz, dbfs);
    } else {
      int slotsOn = random.nextBoolean() ? 0xff : random.nextInt(1, 0xff);
      air.addGsm(
          aboutHz + 200e3 * random.nextInt(-11, 12), slotsOn, 4 * random.nextInt(2), dbfs, random);
    }
  }

  private static void add(Kind kind, IqBuffer air, SplittableRandom random) {
    switch (kind) {
      case NOISE -> {}
      case TONES -> addTones(air, random);
      case OFDM -> addOfdm(air, random);
      case NARROW_BURSTS -> addNarrowBursts(air, random);
      case CHIPS -> addChips(air, random);
    }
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
