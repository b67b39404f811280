package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;

import java.util.List;
import java.util.SplittableRandom;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.tdd384.Tdd384;
import utra.dsp.channel.Tap;
import utra.rx.result.FoundCell;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A 3.84 Mcps TDD cell with a random number, SFN, timing and crystal error, and its truth. */
record Tdd384Draw(int seed, int cell, int sfn, double startSeconds, double ppm, List<Tap> taps) {
  static final double IOR_DBFS = -25;
  static final double SLOT_SECONDS = Tdd384.CHIPS_PER_SLOT * CHIP_SECONDS;

  /** The beacon's slot lies whole in the first frame of the input. */
  static Tdd384Draw of(int seed, double maxPpm) {
    SplittableRandom random = new SplittableRandom(384_000 + seed);
    return new Tdd384Draw(
        seed,
        random.nextInt(128),
        random.nextInt(4096),
        random.nextDouble(14 * SLOT_SECONDS),
        maxPpm * random.nextDouble(-1, 1),
        List.of());
  }

  Tdd384Draw with(int number, double seconds) {
    return new Tdd384Draw(seed, number, sfn, seconds, ppm, taps);
  }

  /** Two echoes, 4 and 8 dB down, at random phases and up to 20 chips late. */
  Tdd384Draw withEchoes() {
    SplittableRandom random = new SplittableRandom(seed);
    List<Tap> three =
        List.of(
            Tap.DIRECT,
            Signals.tap(random.nextDouble(2, 5), -4, random.nextDouble(6)),
            Signals.tap(random.nextDouble(7, 20), -8, random.nextDouble(6)));
    return new Tdd384Draw(seed, cell, sfn, startSeconds, ppm, three);
  }

  Edition edition() {
    return Edition.values()[seed % 2];
  }

  SimulatedCell heard(Scenario scenario, double db) {
    return new SimulatedCell(
        scenario, sfn, startSeconds, IOR_DBFS + db, -ppm * CARRIER_HZ / 1e6, ppm, taps);
  }

  /** {@code noiseDb} is against a full slot. */
  Simulation.Builder air(double seconds, double noiseDb) {
    return Simulation.builder(Signals.RATE_HZ, seconds)
        .noiseDbfs(IOR_DBFS + noiseDb)
        .centreFrequencyHz(CARRIER_HZ)
        .seed(seed);
  }

  Simulation bursts(List<RandomBursts.Burst> bursts, double seconds, double noiseDb) {
    return air(seconds, noiseDb)
        .add(heard(Signals.plain(cell), 0), new RandomBursts(cell, bursts))
        .build();
  }

  /** Whether the cell was found. Whatever is stated as sure must be true. */
  boolean isIn(List<FoundCell> cells, int schCase) {
    String what = this + " gave " + cells;
    assertThat(cells).as(what).hasSizeLessThan(2);
    for (FoundCell found : cells) {
      assertThat(found.cellAlternative().orElse(found.cell()) == cell || found.cell() == cell)
          .as(what)
          .isTrue();
      assertThat(found.sfnOdd().orElseThrow() ^ (found.cell() != cell))
          .as(what)
          .isEqualTo(sfn % 2 == 1);
      assertThat(found.edition().orElse(edition())).as(what).isEqualTo(edition());
      assertThat(found.schCase().orElse(schCase)).as(what).isEqualTo(schCase);
      assertThat(found.sfn().orElse(sfn)).as(what).isEqualTo(sfn);
    }
    return cells.stream()
        .anyMatch(found -> Math.abs(found.timingSeconds() - startSeconds) < CHIP_SECONDS / 2);
  }
}
