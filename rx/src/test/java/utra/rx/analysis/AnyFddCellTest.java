package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import utra.core.fdd.FddChannel;
import utra.io.CellFiles;
import utra.rx.result.Analysis;
import utra.rx.result.ChannelReading;

/** Any valid FDD downlink decodes with no error at 30 dB SNR, with a second path 6 dB down. */
class AnyFddCellTest {
  @Property(seed = "4", tries = 16, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void decodesAsDescribed(@ForAll long seed) {
    check(seed);
  }

  @Tag("long")
  @Property(seed = "5", tries = 200, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void manyMoreDecodeAsDescribed(@ForAll long seed) {
    check(seed);
  }

  private static void check(long seed) {
    RandomFddCell drawn = new RandomFddCell(seed);
    String file = CellFiles.print(drawn.scenario());

    Analysis analysis = AnyCellTest.analyze(CellFiles.parse(file, "drawn.toml"), seed);

    assertThat(analysis.differences()).as(file).isEmpty();
    for (ChannelReading channel : analysis.cells().get(0).channels()) {
      assertThat(channel.frames()).as("%s of %s", channel.name(), file).isGreaterThan(10);
      assertThat(channel.transport()).allMatch(transport -> transport.blocks().total() > 0);
      Statistics.label("channel").collect(channel.kind());
    }
    for (FddChannel channel : drawn.channels()) {
      Statistics.label("sttd").collect(channel.sttd());
      Statistics.label("reference").collect(channel.phaseReference());
      Statistics.label("secondary code").collect(channel.scramblingCode() > 0);
    }
    AnyCellTest.cover("channel", "p-ccpch", "s-ccpch", "pich", "dpch", "f-dpch");
    AnyCellTest.cover("sttd", true, false);
    AnyCellTest.cover("reference", "beam", FddChannel.PRIMARY_CPICH);
    AnyCellTest.cover("secondary code", true, false);
  }
}
