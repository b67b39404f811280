package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd384.SchSettings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;

/** Each way in which a signal can differ from its description is named. */
class DifferencesTest {
  private static final TddChannel DOWN = down().build();
  private static final TddChannel UP = up("0011");
  private static final TddChannel PICH = pich(7, 29);
  private static final TddCell CELL =
      TddCellBuilder.tdd384()
          .parameter(37)
          .sync(new SchSettings(1, 2, 0))
          .channels(List.of(DOWN, UP, PICH))
          .build();

  @Test
  void theSameSignalDiffersInNothing() {
    Analysis analysis = expecting(cell -> cell);

    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.cells().get(0).codes())
        .extracting(ActiveCode::slot, ActiveCode::spreadingFactor, ActiveCode::code)
        .containsExactly(tuple(2, 16, 1), tuple(4, 16, 3), tuple(5, 16, 1), tuple(9, 4, 2));
    assertThat(analysis.cells().get(0).codes().get(1).powerDb()).isCloseTo(-7, within(0.2));
    assertThat(analysis.cells().get(0).channels().get(2).firstTpc()).startsWith("00110011");
    assertThat(analysis.cells().get(0).channels().get(3).paged()).containsExactly(7, 29);
  }

  @Test
  void otherDataTpcAndPagingDiffer() {
    List<TddChannel> others =
        List.of(down().rawData(new DataSource.Pattern("01")).build(), up("1"), pich(7));

    assertThat(expecting(cell -> cell.channels(others)).differences())
        .satisfiesExactly(
            line -> assertThat(line).contains("a/down", "bits"),
            line -> assertThat(line).contains("a/up", "TPC"),
            line -> assertThat(line).contains("a/pich", "paging"));
  }

  @Test
  void anotherPowerDiffers() {
    TddChannel louder = down().power(PowerPlan.steady(-6)).build();

    assertThat(expecting(cell -> cell.channels(List.of(louder, UP, PICH))).differences())
        .singleElement()
        .asString()
        .contains("a/down", "4.0 dB weaker");
  }

  @Test
  void aChannelThatIsNotDescribedDiffers() {
    assertThat(expecting(cell -> cell.channels(List.of(UP, PICH))).differences())
        .singleElement()
        .asString()
        .contains("slot 4", "not described");
  }

  @Test
  void aChannelThatIsNotSentDiffers() {
    TddChannel absent = TddChannelBuilder.of("absent", Kind.DPCH).code(12, 16, 1).build();

    assertThat(expecting(cell -> cell.channel(absent)).differences())
        .isNotEmpty()
        .allMatch(line -> line.contains("a/absent"));
  }

  @Test
  void anotherCellDiffers() {
    assertThat(expecting(cell -> cell.parameter(36)).differences())
        .containsExactly("a was not found", "tdd384 cell 37 is there, but not as described");
  }

  @Test
  void withNoDescriptionTheCodesAreFound() {
    Analysis analysis =
        analyze(
            Analyzer.builder(), Scenario.builder().cell(5).schSlot(3).preset("full-load").build());

    List<ActiveCode> codes = analysis.cells().get(0).codes();
    assertThat(codes).hasSize(14 * 16 + 13);
    assertThat(codes.subList(0, 2))
        .extracting(ActiveCode::slot, ActiveCode::code)
        .containsExactly(tuple(0, 1), tuple(0, 5));
    assertThat(codes.get(100).powerDb()).isCloseTo(-12.04 + 3, within(0.3));
  }

  private static TddChannelBuilder down() {
    return TddChannelBuilder.of("down", Kind.DPCH).code(4, 16, 3).power(PowerPlan.steady(-10));
  }

  private static TddChannel up(String tpc) {
    return TddChannelBuilder.of("up", Kind.DPCH)
        .uplink(true)
        .code(9, 4, 2)
        .tpc(CommandPattern.of(tpc))
        .build();
  }

  private static TddChannel pich(Integer... paged) {
    return TddChannelBuilder.of("pich", Kind.PICH)
        .code(5, 16, 1)
        .paging(new TddChannel.Paging(4, List.of(paged), "", 4, 1))
        .build();
  }

  private static Analysis expecting(UnaryOperator<TddCellBuilder> change) {
    Scenario expected =
        RandomCell.scenario(change.apply(TddCellBuilder.of(CELL)).build(), Edition.FINAL);
    return analyze(Analyzer.builder().expect(expected), RandomCell.scenario(CELL, Edition.FINAL));
  }

  private static Analysis analyze(Analyzer.Builder settings, Scenario sent) {
    Simulation air =
        Simulation.builder(7.68e6, 0.09)
            .add(new SimulatedCell(sent, 4092, 0.0003, -20, 300, 0, List.of()))
            .noiseDbfs(-45)
            .build();
    return settings.search(CellSearch.builder().maxPpm(1).build()).build().analyze(air.open());
  }
}
