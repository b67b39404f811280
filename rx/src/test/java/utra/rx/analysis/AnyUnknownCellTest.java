package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import utra.core.Mode;
import utra.core.Scenario;
import utra.io.CellFiles;
import utra.rx.Analyzer;
import utra.rx.CellSearch;

/** Any cell gives the same blocks with its data described as unknown as with the data known. */
class AnyUnknownCellTest {
  @Property(seed = "6", tries = 3, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void decodesAlike(@ForAll Mode mode, @ForAll long seed) {
    check(mode, seed);
  }

  @Tag("long")
  @Property(seed = "7", tries = 75, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void manyMoreDecodeAlike(@ForAll Mode mode, @ForAll long seed) {
    check(mode, seed);
  }

  private static void check(Mode mode, long seed) {
    Scenario sent =
        mode == Mode.FDD
            ? new RandomFddCell(seed).scenario()
            : new RandomCell(mode, seed).scenario();
    String file = CellFiles.print(sent);
    String unknown = file.replaceAll("(?m)^data = (?!\"system).*$", "data = \"unknown\"");
    assertThat(blocks(unknown, sent, seed)).as(unknown).isEqualTo(blocks(file, sent, seed));
  }

  /** By transport channel. */
  private static Map<String, List<String>> blocks(String file, Scenario sent, long seed) {
    DataLoop.Heard heard = new DataLoop.Heard();
    Scenario expected = CellFiles.parse(file, "drawn.toml");
    Analyzer.builder()
        .search(CellSearch.builder().maxPpm(2).build())
        .expect(expected)
        .measure(false)
        .listener(heard)
        .build()
        .analyze(AnyCellTest.air(sent, seed));
    return heard.ttis.stream()
        .filter(tti -> !tti.blocks().isEmpty())
        .collect(
            Collectors.groupingBy(
                tti -> tti.channel() + "/" + tti.transport(),
                TreeMap::new,
                Collectors.collectingAndThen(Collectors.toList(), DataLoop::blocksOf)));
  }
}
