package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.plan.Cycle;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Carrier;
import utra.rx.front.Excision;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A TDD cell on one code, with no noise, has the most peaks and lines. None is an interferer. */
class OwnSpectrumTest {
  private static final double SECONDS = 0.01;

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void nothingIsTakenOut(Mode mode) {
    assertThat(cut(mode, 8)).isZero();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void norInManyDraws(Mode mode) {
    int cut = cut(mode, 1000);
    System.out.printf("%s: its own peaks were cut in %d of 1000%n", mode.id(), cut);
    assertThat(cut).isZero();
  }

  private static int cut(Mode mode, int draws) {
    Carrier carrier = Carrier.of(mode, 0, false);
    Scenario scenario = Scenario.builder().mode(mode).build();
    int cut = 0;
    for (int seed = 0; seed < draws; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Tap echo =
          new Tap(
              0.5 * Math.pow(20, random.nextDouble()) / carrier.chipRateHz(),
              -random.nextDouble(10),
              random.nextDouble(7));
      List<Tap> taps = seed % 2 == 0 ? List.of() : List.of(Tap.DIRECT, echo);
      SimulatedCell cell = new SimulatedCell(scenario, 0, 0.001, -20, 0, 0, taps);
      Simulation recording =
          Simulation.builder(carrier.sampleRateHz(), SECONDS)
              .add(cell, new OneCode(mode == Mode.TDD128, seed))
              .build();
      var found = Excision.cleanse(Air.captureOf(recording.open(), carrier).main());
      cut += found.isEmpty() ? 0 : 1;
    }
    return cut;
  }

  /** Bursts on a random code of 16 chips. Half of the seeds have constant data. */
  private record OneCode(boolean narrow, long seed) implements ChipSource {
    @Override
    public void frame(long frameCount, IqBuffer chips) {
      SplittableRandom cell = new SplittableRandom(~seed);
      SplittableRandom data = new SplittableRandom(seed + 1000 * frameCount);
      int code = cell.nextInt();
      int midamble = narrow ? 144 : cell.nextBoolean() ? 512 : 256;
      int field = narrow ? 352 : (2464 - midamble) / 2;
      int slotChips = narrow ? 864 : 2560;
      chips.clear();
      for (int slot = cell.nextBoolean() ? 0 : 13; slot >= 0; slot--) {
        int symbol = 0;
        for (int n = 0; n < 2 * field + midamble; n++) {
          int inData = n < field ? n : n - field - midamble;
          symbol = inData % 16 == 0 && seed % 4 < 2 ? data.nextInt(4) : symbol;
          int turns =
              n + (inData < 0 ? 2 * cell.nextInt(2) : symbol + 2 * (code >> inData % 16 & 1));
          chips.re[slot * slotChips + n] = (1 - turns % 2) * (1 - turns % 4);
          chips.im[slot * slotChips + n] = turns % 2 * (2 - turns % 4);
        }
      }
    }

    @Override
    public List<Cycle> cycles() {
      return List.of();
    }
  }
}
