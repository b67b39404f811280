package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.SampleFormat.CF32;
import static utra.core.SampleFormat.CS8;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Scenario;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.air.Powers;
import utra.core.air.SignalPlan;
import utra.core.mix.CellMix;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.core.plan.PlacedCell;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.IqBuffer;
import utra.tx.stage.Outlet;
import utra.tx.stage.RunData;
import utra.tx.stage.RunSignal;
import utra.tx.stage.Timeline;
import utra.tx.stage.TransmitRing;

/** A TDD frame ends in a guard period, which hides a wrong history, so these chips have none. */
class TimelineTest {
  private record Noise(LongUnaryOperator seedOfFrame) implements ChipSource {
    @Override
    public void frame(long frameCount, IqBuffer chips) {
      SplittableRandom random = new SplittableRandom(seedOfFrame.applyAsLong(frameCount));
      for (int i = 0; i < chips.length(); i++) {
        chips.re[i] = random.nextInt(-1, 2);
        chips.im[i] = random.nextInt(-1, 2);
      }
    }

    @Override
    public List<Cycle> cycles() {
      return List.of();
    }
  }

  @Property(seed = "7", tries = 12)
  void aSetLengthHasJustItsSamplesAtAnyRate(
      @ForAll @DoubleRange(min = 5e6, max = 61.44e6) double rateHz,
      @ForAll @IntRange(min = 1, max = 3) int frames) {
    MemorySink sink = new MemorySink(CS8, rateHz);
    TransmitSummary summary =
        Transmitter.builder(Scenario.builder().build()).frames(frames).build().run(sink);
    assertThat(summary.frames()).isEqualTo(frames);
    assertThat((double) summary.samples()).isCloseTo(frames * rateHz / 100, within(0.500001));
    assertThat(sink.bytes.size()).isEqualTo(2 * summary.samples());
    assertThat(sink.commits).isOne();
  }

  @ParameterizedTest
  @ValueSource(doubles = {7.68e6, 10e6, 5_000_100})
  void aLoopIsOnePeriodOfItsEndlessRepetition(double rateHz) {
    MemorySink repeated = send(new Noise(n -> 6 + Math.floorMod(n, 2)), 4, endless(), 6, rateHz);
    send(new Noise(n -> n), 6, OptionalLong.of(2), 9, rateHz).assertHolds(frames2And3(repeated));
  }

  @ParameterizedTest
  @ValueSource(doubles = {7.68e6, 10e6, 5_000_100})
  void withoutALengthTheFrameBeforeIsTheHistory(double rateHz) {
    MemorySink earlier = send(new Noise(n -> n - 2), 0, endless(), 6, rateHz);
    send(new Noise(n -> n), 0, endless(), 2, rateHz).assertHolds(frames2And3(earlier));
  }

  private static OptionalLong endless() {
    return OptionalLong.empty();
  }

  private static double[] frames2And3(MemorySink sink) {
    int valuesPerFrame = (int) (2 * sink.sampleRateHz() / 100);
    return Arrays.copyOfRange(sink.values(), 2 * valuesPerFrame, 4 * valuesPerFrame);
  }

  private static MemorySink send(
      ChipSource source, int firstSfn, OptionalLong frames, int maxFrames, double rateHz) {
    MemorySink sink = new MemorySink(CF32, rateHz);
    sink.onWrite = write -> write + 1 < maxFrames;
    SignalPlan real = AirInterfaces.plan(Scenario.builder().build());
    List<CellPlan> cells = List.of(new Sending(real.cells().get(0).placed(), source));
    SignalPlan plan = new SignalPlan(real.air(), cells, List.of(), real.channelModel(), List.of());
    new TransmitRing(
            new CellMix(plan, OptionalInt.empty()),
            new RunData(TrafficSource.DESCRIBED, Optional.empty()),
            new RunSignal(OptionalDouble.empty(), OptionalDouble.empty(), 0),
            new Timeline(firstSfn, frames, rateHz),
            Outlet.stored(sink))
        .run();
    return sink;
  }

  /** A cell that sends the test's chips. */
  private record Sending(PlacedCell placed, ChipSource source) implements CellPlan {
    @Override
    public int antennas() {
      return 1;
    }

    @Override
    public List<String> channelNames() {
      return List.of();
    }

    @Override
    public List<AirChannel> channels() {
      return List.of();
    }

    @Override
    public List<CodeUse> uses() {
      return List.of();
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public ChipSource chips(int antenna, Supplier<Powers> powers, TrafficSource traffic) {
      return source;
    }
  }
}
