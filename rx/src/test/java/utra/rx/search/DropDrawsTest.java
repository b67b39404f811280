package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.rx.search.Signals.CARRIER_HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Tap;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Drop;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.LossyRecording.Loss;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Seeded draws of recordings with a drop, and of fading ones with none. */
@Tag("long")
class DropDrawsTest {
  private static final int DRAWS = Integer.getInteger("draws", 40);
  private static final double MOST_PPM = 3;

  /** Any rate, load and crystal; half of them with an echo, and half with a second cell. */
  @ParameterizedTest
  @EnumSource(Mode.class)
  void aDropIsFoundAndTheTimingIsThatBeforeIt(Mode mode) {
    double chipRateHz = AirInterfaces.of(mode).chipRateHz();
    int right = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      SplittableRandom random = new SplittableRandom(1000L * mode.ordinal() + draw);
      double rateHz = Math.rint(chipRateHz * random.nextDouble(1.4, 3) / 1e4) * 1e4;
      double ppm = random.nextDouble(-MOST_PPM, MOST_PPM);
      List<Tap> taps = new ArrayList<>(List.of(Tap.DIRECT));
      if (random.nextBoolean()) {
        taps.add(new Tap(random.nextDouble(1.5, 8) / chipRateHz, -6, random.nextDouble(6)));
      }
      SimulatedCell cell = cell(mode, random.nextInt(64), -18, ppm, taps, random);
      int samples = (int) Math.exp(random.nextDouble(Math.log(3), Math.log(0.04 * rateHz)));
      Loss loss = new Loss(random.nextDouble(0.012, 0.085), samples);
      Simulation.Builder air = Simulation.builder(rateHz, 0.101 + samples / rateHz).add(cell);
      if (random.nextBoolean()) {
        air.add(cell(mode, 64 + random.nextInt(64), -24, ppm, List.of(), random));
      }
      air.noiseDbfs(random.nextDouble(-40, -22)).seed(draw);

      SearchResult result =
          search(mode)
              .search(LossyRecording.of(LossyRecording.air(air), rateHz, 0.1, List.of(loss)));

      if (isRight(result, cell, loss, rateHz)) {
        right++;
      } else {
        System.out.printf(
            "%d %s at %.0f Hz from %.6f s: %s%n", draw, loss, rateHz, cell.startSeconds(), result);
      }
    }
    System.out.printf("%s: %d of %d drops were right%n", mode.id(), right, DRAWS);
    assertThat(right).isGreaterThanOrEqualTo(DRAWS * 9 / 10);
  }

  /** Two equal paths, of which now one is the stronger and now the other. */
  @ParameterizedTest
  @EnumSource(Mode.class)
  void fadingIsNoDrop(Mode mode) {
    List<Drop> drops = new ArrayList<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      SplittableRandom random = new SplittableRandom(5000 + 1000L * mode.ordinal() + draw);
      drops.addAll(search(mode).search(fading(mode, 0.1, random).build().open()).drops());
    }
    System.out.printf("%s: %d drops in %d fading captures%n", mode.id(), drops.size(), DRAWS);
    assertThat(drops).isEmpty();
  }

  @Test
  void norIsItFromOneCaptureOrDwellToTheNext() {
    Mode mode = Mode.TDD128;
    Analyzer analyzer = Analyzer.builder().search(search(mode)).allBchBlocks(true).build();
    List<Drop> drops = new ArrayList<>();
    for (int draw = 0; draw < DRAWS / 4; draw++) {
      byte[] air = LossyRecording.air(fading(mode, 1.5, new SplittableRandom(9000 + draw)));
      drops.addAll(
          analyzer.analyze(LossyRecording.of(air, 2.56e6, 1.5, List.of())).search().drops());
      drops.addAll(
          search(mode).follow(LossyRecording.of(air, 2.56e6, 1.5, List.of()), any -> {}).drops());
    }
    System.out.printf("%d drops in %d fading recordings of 1.5 s%n", drops.size(), DRAWS / 4);
    assertThat(drops).isEmpty();
  }

  private static Simulation.Builder fading(Mode mode, double seconds, SplittableRandom random) {
    double chipRateHz = AirInterfaces.of(mode).chipRateHz();
    double delayChips = Math.exp(random.nextDouble(Math.log(0.4), Math.log(14)));
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(delayChips / chipRateHz, 0, 0));
    return Simulation.builder(2 * chipRateHz, seconds)
        .add(cell(mode, random.nextInt(128), -20, 1, taps, random))
        .dopplerHz(Math.exp(random.nextDouble(Math.log(1), Math.log(200))))
        .noiseDbfs(random.nextDouble(-40, -20))
        .seed(random.nextLong());
  }

  /** Where whole frames are not known, the size may be short by them. */
  private static boolean isRight(
      SearchResult result, SimulatedCell sent, Loss loss, double rateHz) {
    if (result.drops().size() != 1 || result.cells().isEmpty()) {
      return false;
    }
    Drop drop = result.drops().get(0);
    FoundCell cell = result.cells().get(0);
    double shortBy = (double) (loss.samples() - drop.samples());
    double chipSeconds = 1 / AirInterfaces.of(cell.mode()).chipRateHz();
    return Math.abs(drop.wholeFramesKnown() ? shortBy : Math.IEEEremainder(shortBy, rateHz / 100))
            < 1.5
        && Math.abs(drop.timeSeconds() - loss.seconds()) < drop.timeDoubtSeconds() + 1e-4
        && Math.abs(cell.timingSeconds() - sent.startSeconds()) < chipSeconds / 2
        && (shortBy > 1 || cell.sfn().orElse(sent.firstSfn()) == sent.firstSfn());
  }

  private static SimulatedCell cell(
      Mode mode, int number, double iorDbfs, double ppm, List<Tap> taps, SplittableRandom random) {
    Scenario scenario =
        random.nextBoolean()
            ? LossyRecording.loaded(mode, number)
            : Scenario.builder().mode(mode).cell(number).build();
    return new SimulatedCell(
        scenario,
        random.nextInt(4096),
        random.nextDouble(0.01),
        iorDbfs,
        -ppm * CARRIER_HZ / 1e6,
        ppm,
        taps);
  }

  private static CellSearch search(Mode mode) {
    return CellSearch.builder().mode(mode).maxPpm(MOST_PPM).oneCrystal(true).build();
  }
}
