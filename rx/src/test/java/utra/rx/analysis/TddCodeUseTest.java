package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddSlot;
import utra.dsp.channel.Tap;
import utra.rx.Analyzer;
import utra.rx.result.Analysis;
import utra.rx.result.ErrorCount;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;
import utra.testing.TddSlotBuilder;

/** The receiver follows a channel whose codes change, or whose TTI is a sub-frame. */
class TddCodeUseTest {
  @Test
  void framesOnFewerCodesAreReceivedAt384() {
    TddCell cell = TddCellBuilder.tdd384().slot(common()).channel(onFewerCodes(200)).build();

    assertThat(blocks(RandomCell.scenario(cell, Edition.FINAL), 7.68e6).total()).isGreaterThan(12);
  }

  @Test
  void framesOnFewerCodesOfSeveralSlotsAreReceivedAt128() {
    TddCell cell = TddCellBuilder.tdd128().slot(common()).channel(onFewerCodes(130)).build();

    assertThat(blocks(RandomCell.narrowScenario(cell), 2.56e6).total()).isGreaterThan(12);
  }

  /** Empty slots then hold only what the filters and the front end leave. */
  @Test
  void withNoNoiseEmptySlotsAndFramesAreStillSeenAsEmpty() {
    TddChannel channel =
        TddChannelBuilder.of("a", Kind.DPCH)
            .code(1, 16, 1)
            .code(2, 16, 1)
            .code(3, 16, 1)
            .tfciBits(16)
            .puncturingLimit(1)
            .fewerCodes(true)
            .transport(List.of(transport(TransportChannel.Kind.DCH, 10, 84, 1, 2, 0, 3)))
            .build();
    Scenario scenario =
        RandomCell.scenario(TddCellBuilder.tdd384().channel(channel).build(), Edition.FINAL);
    Simulation air =
        Simulation.builder(7.68e6, 0.1)
            .add(new SimulatedCell(scenario, 100, 0, -15, 0, 0, List.of(Tap.DIRECT)))
            .build();

    assertThat(blocks(scenario, air).total()).isGreaterThan(9);
  }

  @Test
  void aPrachOf5MsGivesTwoBlocksInEachOfItsFrames() {
    TddChannel prach =
        TddChannelBuilder.of("a", Kind.PRACH)
            .code(1, 4, 1)
            .frames(new FramePattern(2, 1, 1))
            .transport(List.of(transport(TransportChannel.Kind.RACH, 5, 150, 1)))
            .build();

    ErrorCount blocks =
        blocks(RandomCell.narrowScenario(TddCellBuilder.tdd128().channel(prach).build()), 2.56e6);

    // The recording holds frames 100 to 108 whole, of which four are odd.
    assertThat(blocks.total()).isEqualTo(8);
  }

  private static TddSlot common() {
    return TddSlotBuilder.of(3).allocation(TddSlot.Allocation.COMMON).build();
  }

  /** It takes one, two and then all three of its codes. */
  private static TddChannel onFewerCodes(int codedBitsOfABlock) {
    return TddChannelBuilder.of("a", Kind.DPCH)
        .code(3, 16, 1)
        .code(3, 16, 2)
        .code(5, 16, 1)
        .power(PowerPlan.steady(-6))
        .tfciBits(16)
        .puncturingLimit(1)
        .fewerCodes(true)
        .transport(
            List.of(transport(TransportChannel.Kind.DCH, 10, codedBitsOfABlock / 2 - 16, 1, 2, 3)))
        .build();
  }

  private static TransportChannel transport(
      TransportChannel.Kind kind, int ttiMs, int blockBits, Integer... blocks) {
    return new TransportChannel(
        "t",
        kind,
        ttiMs,
        Stream.of(blocks).map(count -> new TransportFormat(count, blockBits)).toList(),
        16,
        TransportChannel.Coding.CONVOLUTIONAL_HALF,
        1,
        new DataSource.Pn9(),
        TransportChannel.Listed.NONE,
        Origin.BUILT_IN);
  }

  /** Those of the first described channel, none of which may be wrong. */
  private static ErrorCount blocks(Scenario scenario, double rateHz) {
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(1e-6, -8, 1));
    Simulation air =
        Simulation.builder(rateHz, 0.1)
            .add(new SimulatedCell(scenario, 100, 0.009, -20, 300, 0, taps))
            .noiseDbfs(-45)
            .build();
    return blocks(scenario, air);
  }

  private static ErrorCount blocks(Scenario scenario, Simulation air) {
    Analysis analysis = Analyzer.builder().expect(scenario).build().analyze(air.open());

    assertThat(analysis.differences()).isEmpty();
    ErrorCount blocks = analysis.cells().get(0).channels().get(1).transport().get(0).blocks();
    assertThat(blocks.errors()).isZero();
    return blocks;
  }
}
