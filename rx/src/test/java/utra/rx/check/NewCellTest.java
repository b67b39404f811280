package utra.rx.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.dsp.channel.RadioFaults;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.sim.SimulatedCell;

/** A cell that is not described is named, with its time, far under one that is. */
class NewCellTest {
  @ParameterizedTest
  @CsvSource({
    "FDD, 0, 1, false",
    "FDD, 0.134, 0.166, true",
    "TDD384, 0.134, 0.166, false",
    "TDD384, 0.05, 1, true",
    "TDD128, 0.134, 0.166, false",
    "TDD128, 0, 1, true"
  })
  void aCell25DbUnderALoadedOneIsNamed(Mode mode, double from, double to, boolean loaded) {
    Scenario described = Scene.loaded(mode, 37);
    Scenario other = loaded ? Scene.loaded(mode, 90) : Scene.bare(mode, 90);
    List<String> lines =
        new Scene(mode, from + 0.06, -35)
            .add(Scene.plain(described, Tap.DIRECT, new Tap(1.9e-6, -8, 1)))
            .add(weak(other, 0.00437, -2100), time -> time >= from && time < to)
            .expect(described)
            .differences();

    assertThat(lines).singleElement().asString().startsWith(mode.id() + " cell 90 is there");
    assertThat(Scene.numbers(lines.get(0))[0]).isCloseTo(from, within(0.0105));
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aRiseOfNoiseAndANewEchoAreNoCell(Mode mode) {
    Scenario described = Scene.loaded(mode, 37);
    Scene scene =
        new Scene(mode, 0.16, -40)
            .add(Scene.plain(described))
            .add(Scene.plain(described, new Tap(50e-6, -25, 0)), time -> time > 0.11);
    scene.air().add(weak(described, 0, 0), new LateNoise());

    assertThat(scene.strictly(described)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aRadiosFaultsMakeNoCell(Mode mode) {
    Scenario described = Scene.loaded(mode, 37);
    Scene scene = new Scene(mode, 0.05, -50).add(Scene.plain(described));
    scene.air().faults(new RadioFaults(1, 1e4, 0.5, 3, -45, Scene.IOR_DBFS + 4, 0));

    assertThat(scene.strictly(described)).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Mode.class)
  void anyCellAtAnyTimeIsNamed(Mode mode) {
    SplittableRandom random = new SplittableRandom(mode.ordinal());
    int cells = AirInterfaces.of(mode).cellCount();
    for (int draw = 0; draw < 8; draw++) {
      int own = random.nextInt(cells);
      int number = (own + (draw == 0 ? 1 : random.nextInt(1, cells))) % cells;
      double from = random.nextDouble(0.02, 0.15);
      Scenario described = draw % 4 == 3 ? Scene.bare(mode, own) : Scene.loaded(mode, own);
      Scenario other = draw % 2 == 0 ? Scene.bare(mode, number) : Scene.loaded(mode, number);
      SimulatedCell weak = weak(other, random.nextDouble(0.01), random.nextDouble(-5500, 5500));
      List<String> lines =
          new Scene(mode, 0.2, -30)
              .add(Scene.plain(described))
              .add(weak, time -> time >= from && time < from + 0.04)
              .strictly(described);

      assertThat(lines)
          .as("draw %d: %d under %d at %.3f s", draw, number, own, from)
          .singleElement()
          .asString()
          .startsWith(mode.id() + " cell " + number + " is there");
      assertThat(Scene.numbers(lines.get(0))[0]).isCloseTo(from, within(0.0105));
    }
  }

  private static SimulatedCell weak(Scenario sent, double startSeconds, double offsetHz) {
    return new SimulatedCell(sent, 0, startSeconds, Scene.IOR_DBFS - 25, offsetHz, 1, List.of());
  }

  /** Gaussian chips, from 120 ms on. */
  private static final class LateNoise implements ChipSource {
    @Override
    public void frame(long frameCount, IqBuffer chips) {
      Random random = new Random(frameCount);
      for (int i = 0; i < chips.length(); i++) {
        chips.re[i] = frameCount < 12 ? 0 : (float) random.nextGaussian();
        chips.im[i] = frameCount < 12 ? 0 : (float) random.nextGaussian();
      }
    }

    @Override
    public List<Cycle> cycles() {
      return List.of();
    }
  }
}
