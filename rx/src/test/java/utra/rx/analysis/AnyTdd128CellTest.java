package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.tdd.Modulation;
import utra.core.tdd.TddCell;
import utra.core.tdd128.SubFrameSettings;
import utra.rx.CellSearch;

/** Any valid 1.28 Mcps cell file decodes with no error at 30 dB SNR, with an echo 6 dB down. */
class AnyTdd128CellTest {
  @Property(seed = "6", tries = 20, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void decodesWithNoBlockError(@ForAll long seed) {
    check(seed);
  }

  /** Its uncoded PN9 gives each burst's data in both sub-frames, of different frames. */
  @Example
  void anUplinkLocksToTheRightSubFrame() {
    assertThat(
            AnyCellTest.analyze(new RandomCell(Mode.TDD128, 1064).scenario(), 1064).differences())
        .isEmpty();
  }

  /** Each has data that repeats, and that looks a little like some other cell's codes. */
  @Example
  void repeatingDataIsNoSecondCell() {
    for (long seed : new long[] {1007, 1018, 1043, 1150}) {
      Scenario scenario = new RandomCell(Mode.TDD128, seed).scenario();
      assertThat(CellSearch.builder().build().search(AnyCellTest.air(scenario, seed)).cells())
          .as("seed %d", seed)
          .hasSize(1);
    }
  }

  @Tag("long")
  @Property(seed = "7", tries = 200, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void manyMoreDecodeWithNoBlockError(@ForAll long seed) {
    check(seed);
  }

  private static void check(long seed) {
    RandomCell drawn = new RandomCell(Mode.TDD128, seed);

    assertThat(AnyCellTest.assertDecodes(drawn, seed).search().cells())
        .hasSize(drawn.cell().downlink() ? 1 : 0);

    TddCell cell = drawn.cell();
    cell.channels().forEach(one -> Statistics.label("modulation").collect(one.modulation()));
    Statistics.label("cycling").collect(SubFrameSettings.of(cell).cycling());
    Statistics.label("diversity")
        .collect(cell.tstd() ? "tstd" : cell.beaconDiversity() ? "sctd" : "none");
    Statistics.label("downlink").collect(cell.downlink());
    AnyCellTest.cover("channel", "p-ccpch", "s-ccpch", "pich", "dpch", "prach");
    AnyCellTest.cover("modulation", Modulation.QPSK, Modulation.PSK8);
    AnyCellTest.cover("cycling", true, false);
    AnyCellTest.cover("diversity", "tstd", "sctd", "none");
    AnyCellTest.cover("downlink", true, false);
  }
}
