package utra.rx.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Tap;
import utra.rx.content.Finding.Kind;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Seeded draws of each kind of recording: 10 to 100 ms, 5 to 30 dB over the noise. */
class ContentsTest {
  private static final double[] RATES_HZ = {
    7.68e6, 10e6, 5e6, 15.36e6, 20e6, 30.72e6, 61.44e6, 122.88e6
  };

  enum Draws {
    NOISE,
    FILTERED_NOISE,
    REAL,
    REAL_PAIRS,
    TONE,
    GSM,
    UPLINK,
    BURSTS,
    NARROW_BURSTS,
    OFDM,
    OTHER,
    FDD_AT_WRONG_RATE,
    TDD384_AT_WRONG_RATE,
    TDD128_AT_WRONG_RATE
  }

  @ParameterizedTest
  @EnumSource(Draws.class)
  void eachKindIsNamed(Draws kind) {
    assertThat(new Draw(0, 0.012, RATES_HZ[0]).miss(kind)).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Draws.class)
  void nearlyEveryDrawIsNamed(Draws kind) {
    int draws = Integer.getInteger("draws", 48);
    List<String> misses = new ArrayList<>();
    for (int seed = 1; seed <= draws; seed++) {
      double rateHz = RATES_HZ[seed % RATES_HZ.length];
      double most = Math.max(1, Math.min(10, 1e8 / rateHz));
      double seconds =
          0.0101 * Math.pow(most, Math.max(0, new SplittableRandom(~seed).nextDouble(-0.3, 1)));
      new Draw(seed, seconds, rateHz).miss(kind).ifPresent(misses::add);
    }
    System.out.printf("%s: %d of %d named rightly%n", kind, draws - misses.size(), draws);
    misses.forEach(System.out::println);
    assertThat(misses).hasSizeLessThanOrEqualTo(kind.name().contains("NOISE") ? 0 : draws / 8);
  }

  private static final class Draw {
    private final int seed;
    private final double seconds;
    private final double rateHz;
    private final SplittableRandom random;
    private final double snrDb;
    private final Air air;
    private String truth = "";

    Draw(int seed, double seconds, double rateHz) {
      this.seed = seed;
      this.seconds = seconds;
      this.rateHz = rateHz;
      random = new SplittableRandom(1000 + seed);
      snrDb = random.nextBoolean() ? 5 : random.nextDouble(5, 30);
      air = new Air(rateHz, seconds, seed);
    }

    Optional<String> miss(Draws kind) {
      return switch (kind) {
        case NOISE -> judge(air.noise(0, rateHz).finding(), one -> one.kind() == Kind.NOISE);
        case FILTERED_NOISE -> filteredNoise();
        case REAL -> judge(anyChips().withQ(seed % 2, 0).finding(), one -> one.kind() == Kind.REAL);
        case REAL_PAIRS -> realPairs();
        case TONE -> tone();
        case GSM -> gsm();
        case UPLINK -> chips(3.84e6, chip -> true);
        case BURSTS ->
            chips(
                3.84e6,
                seed % 2 == 0 ? chip -> chip % 38_400 / 2560 == 3 : chip -> chip % 15_360 > 11_264);
        case NARROW_BURSTS -> chips(1.28e6, chip -> chip % 6400 / 864 == 2);
        case OFDM -> ofdm();
        case OTHER -> other();
        case FDD_AT_WRONG_RATE -> wrongRate(Mode.FDD);
        case TDD384_AT_WRONG_RATE -> wrongRate(Mode.TDD384);
        case TDD128_AT_WRONG_RATE -> wrongRate(Mode.TDD128);
      };
    }

    /** With a tilt, a ripple, a spike at 0 Hz and an image 25 dB down. */
    private Optional<String> filteredNoise() {
      double edgeHz = rateHz * random.nextDouble(0.25, 0.47);
      int order = random.nextInt(2, 30);
      double tilt = random.nextDouble(-0.06, 0.06);
      truth = edgeHz + " Hz of order " + order;
      air.shapedNoise(
          hz ->
              (1 + tilt * hz / edgeHz + 0.03 * Math.cos(9 * hz / edgeHz))
                  * Math.sqrt(
                      1 / (1 + Math.pow(hz * hz / edgeHz / edgeHz, order))
                          + 1e-3
                          + 1e8 / (1e6 + hz * hz)));
      return judge(
          air.tone(0, 3).withQ(0.08f, 1.08f).finding(),
          one -> one.kind() == Kind.FILTERED_NOISE || one.kind() == Kind.NOISE);
    }

    private Air anyChips() {
      return air.chips(3.84e6, place(4.7e6), chip -> true).noise(snrDb, 3.84e6);
    }

    private Optional<String> realPairs() {
      double hz = seed % 3 == 1 && rateHz > 12e6 ? rateHz / 4 : place(4.7e6);
      truth = hz + " Hz";
      air.chips(3.84e6, hz, chip -> true).noise(snrDb, 3.84e6);
      return judge(air.inPairs().finding(), one -> one.kind() == Kind.REAL_PAIRS);
    }

    private Optional<String> tone() {
      double hz = rateHz * random.nextDouble(-0.45, 0.45);
      truth = hz + " Hz";
      return judge(
          air.tone(hz, 1).noise(snrDb, 3.84e6).finding(), one -> isAt(one, Kind.TONE, hz, 1e3));
    }

    private Optional<String> gsm() {
      double hz = place(3e6) - 1e6;
      int count = random.nextInt(1, 5);
      truth = count + " from " + hz + " Hz";
      for (int i = 0; i < count; i++) {
        air.gsm(hz + i * 600e3, i == 0 ? 255 : random.nextInt(1, 256));
      }
      return judge(
          air.noise(snrDb, 200e3).finding(),
          one ->
              one.kind() == Kind.NARROW
                  && one.placesHz().size() <= count
                  && one.placesHz().stream().anyMatch(at -> Math.abs(at - hz) < 50e3));
    }

    private Optional<String> chips(double chipRateHz, IntPredicate on) {
      double hz = place(1.22 * chipRateHz);
      truth = hz + " Hz";
      air.chips(chipRateHz, hz, on).echo(random.nextInt(1, 20), seed % 3 == 2 ? 0.4f : 0);
      return judge(
          air.noise(snrDb, chipRateHz).finding(),
          one ->
              isAt(one, Kind.CHIPS, hz, 100e3)
                  && one.chipRate().orElseThrow().nominalHz() == chipRateHz);
    }

    private Optional<String> ofdm() {
      double spacingHz = new double[] {15e3, 15e3, 30e3, 15e3, 7.5e3, 78_125}[seed % 6];
      int[] fitting =
          Arrays.stream(new int[] {48, 72, 180, 300, 600, 900, 1200})
              .filter(count -> count * spacingHz > 1e6 && count * spacingHz < 0.92 * rateHz)
              .toArray();
      int subcarriers = fitting[random.nextInt(fitting.length)];
      double widthHz = subcarriers * spacingHz;
      double load = new double[] {1, 0, 0.4}[random.nextInt(3)];
      double hz = place(1.08 * widthHz);
      truth = widthHz + " Hz at " + hz + ", " + spacingHz + " apart, load " + load;
      return judge(
          air.ofdm(subcarriers, spacingHz, load, hz).noise(snrDb, widthHz).finding(),
          one ->
              isAt(one, Kind.OFDM, hz, 0.05 * widthHz)
                  && Math.abs(one.widthHz() / widthHz - 1) < 0.1
                  && Math.abs(one.spacingHz() / spacingHz - 1) < 0.02);
    }

    /** Its echo repeats it as a cyclic prefix would, but all the time. */
    private Optional<String> other() {
      double widthHz = random.nextDouble(0.6e6, 0.35 * rateHz);
      double hz = place(widthHz);
      truth = widthHz + " Hz at " + hz;
      double gain = Math.sqrt(rateHz / widthHz);
      air.shapedNoise(at -> Math.abs(at - hz) < widthHz / 2 ? gain : 0);
      return judge(
          air.echo((int) (rateHz / 15e3), 0.3f).noise(snrDb, widthHz).finding(),
          one ->
              isAt(one, Kind.OTHER, hz, 0.05 * widthHz)
                  && Math.abs(one.widthHz() / widthHz - 1) < 0.1);
    }

    private Optional<String> wrongRate(Mode mode) {
      double chipRateHz = AirInterfaces.of(mode).chipRateHz();
      double trueHz = Math.max(1.6e6, rateHz * chipRateHz / 3.84e6);
      double[] factors = {2, 0.5, 1.001, 1 / 3.0, 3, 0.999, Math.pow(8, random.nextDouble(-1, 1))};
      double wanted = factors[Math.min(random.nextInt(12), factors.length - 1)];
      double statedHz = Math.max(1.3e6, Math.min(122.88e6, trueHz * wanted));
      double factor = statedHz == trueHz ? 0.8 : statedHz / trueHz;
      Scenario.Builder cell = Scenario.builder().mode(mode).cell(random.nextInt(128));
      boolean loaded = random.nextBoolean();
      truth = "factor " + factor + " of " + trueHz + (loaded ? ", loaded" : "");
      List<Tap> taps = seed % 3 == 2 ? List.of(Tap.DIRECT, new Tap(0.9e-6, -6, seed)) : List.of();
      SimulatedCell heard =
          new SimulatedCell(
              (loaded ? cell.preset("full-load") : cell).build(),
              0,
              random.nextDouble(0.009),
              -15,
              0,
              0,
              taps);
      // A cell without traffic is about 8 dB under its full load.
      Simulation recording =
          Simulation.builder(trueHz, Math.max(seconds, 0.0101 * factor))
              .add(heard)
              .noiseDbfs(-15 - snrDb - (loaded ? 0 : 8))
              .seed(seed)
              .build();
      byte[] bytes = new byte[8 * (int) recording.samples()];
      SampleSource source = recording.open();
      byte[] part = new byte[1 << 16];
      for (int at = 0, n = 0; n >= 0; at += 8 * n, n = source.read(part, part.length / 8)) {
        System.arraycopy(part, 0, bytes, at, 8 * n);
      }
      return judge(
          Air.findingOf(bytes, trueHz * factor),
          one ->
              one.kind() == Kind.WRONG_RATE
                  && Math.abs(one.chipRate().orElseThrow().factor() / factor - 1) < 2e-4);
    }

    /** Where a signal of that width fits; for one draw in three, the centre. */
    private double place(double widthHz) {
      return random.nextInt(3) == 0 ? 0 : random.nextDouble(-0.5, 0.5) * (rateHz - widthHz);
    }

    private static boolean isAt(Finding finding, Kind kind, double hz, double withinHz) {
      return finding.kind() == kind && Math.abs(finding.placesHz().get(0) - hz) < withinHz;
    }

    private Optional<String> judge(Finding finding, Predicate<Finding> right) {
      return right.test(finding)
          ? Optional.empty()
          : Optional.of(
              String.format(
                  Locale.ROOT,
                  "seed %d, %.0f ms at %.2f MS/s, %.0f dB, %s: %s",
                  seed,
                  1e3 * seconds,
                  rateHz / 1e6,
                  snrDb,
                  truth,
                  finding));
    }
  }
}
