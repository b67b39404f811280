package utra.rx.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.fdd.FddCellContent;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.rx.result.Analysis;
import utra.rx.result.OverallVerdict;

/** A described cell that goes off is named with its times, and one that fades is not. */
class AbsenceTest {
  @ParameterizedTest
  @CsvSource({"FDD, 0.0953, -20", "TDD384, 0.1, -20", "TDD128, 0.0624, -200"})
  void aDropOutOfOneFrameDiffers(Mode mode, double from, double noiseDb) {
    Scenario cell = Scene.bare(mode, 37);
    Scene scene =
        new Scene(mode, 0.14, noiseDb)
            .add(Scene.plain(cell), time -> time < from || time >= from + 0.01);
    scene.analyzer().start(0.02);
    List<String> lines = scene.expect(cell).differences();

    assertThat(lines.get(0)).startsWith("37 drops out");
    assertThat(Scene.numbers(lines.get(0)))
        .containsExactly(new double[] {from, from + 0.01}, within(0.003));
    assertThat(lines).filteredOn(line -> !line.endsWith("are wrong")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"FDD, 0.0333, -20", "FDD, 0.1, -200", "TDD384, 0.0333, -20", "TDD128, 0.1333, -20"})
  void anAbsenceAtEachEndIsAWarningAndGivesNoErrors(Mode mode, double from, double noiseDb) {
    Scenario cell = withTraffic(mode);
    double to = from + 0.0912;
    Analysis analysis =
        new Scene(mode, to + 0.03, noiseDb)
            .add(Scene.plain(cell), time -> time >= from && time < to)
            .expect(cell);

    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.verdict()).isEqualTo(OverallVerdict.PASS);
    assertThat(Differences.leading(analysis.cells()).orElseThrow().blocks().total())
        .isBetween(3L, 4L);
    assertThat(analysis.search().warnings())
        .filteredOn(line -> line.contains("absent"))
        .satisfiesExactly(
            line ->
                assertThat(Scene.numbers(line))
                    .containsExactly(new double[] {0, from}, within(0.01)),
            line ->
                assertThat(Scene.numbers(line))
                    .containsExactly(new double[] {to, to + 0.03}, within(0.01)));
  }

  @Test
  void strictnessMakesItADifference() {
    Scenario cell = Scene.bare(Mode.TDD128, 5);

    assertThat(
            new Scene(Mode.TDD128, 0.08, -20)
                .add(Scene.plain(cell), time -> time < 0.05)
                .strictly(cell))
        .containsExactly("5 is absent at the end, from 0.050 s to 0.080 s");
  }

  @Test
  void aLongSilenceSpoilsNoLevel() {
    Scenario cell = Scene.bare(Mode.FDD, 5);

    assertThat(
            new Scene(Mode.FDD, 0.25, -300)
                .add(Scene.plain(cell), time -> time < 0.06)
                .strictly(cell))
        .containsExactly("5 is absent at the end, from 0.060 s to 0.250 s");
  }

  @Test
  void aDropOutDiffersWhereTheDataIsUnknown() {
    FddCellContent sent = FddCellContent.of(37, List.of());
    Scenario foreign =
        Scene.together(
            Mode.FDD,
            PlacedCell.alone(
                new FddCellContent(
                    37,
                    sent.cpichPower(),
                    sent.pccpchPower(),
                    sent.schPower(),
                    false,
                    false,
                    true,
                    true,
                    OptionalDouble.empty(),
                    List.of(),
                    new DataSource.Unknown(),
                    Origin.BUILT_IN)));
    Scene scene =
        new Scene(Mode.FDD, 0.12, -20)
            .add(Scene.plain(Scene.bare(Mode.FDD, 37)), time -> time < 0.06 || time >= 0.08);

    assertThat(scene.strictly(foreign))
        .filteredOn(line -> !line.endsWith("are wrong"))
        .containsExactly("37 drops out from 0.060 s to 0.080 s");
  }

  @Test
  void manyDropOutsTakeFewLines() {
    Scenario cell = Scene.bare(Mode.TDD128, 5);
    List<String> lines =
        new Scene(Mode.TDD128, 0.68, -20)
            .add(Scene.plain(cell), time -> time % 0.05 < 0.039)
            .strictly(cell);

    assertThat(lines)
        .filteredOn(line -> line.contains("drops out"))
        .hasSize(11)
        .endsWith("5 drops out 3 more times");
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void whatIsScheduledIsNoAbsence(Mode mode) {
    double off = Double.NEGATIVE_INFINITY;
    PowerPlan schedule =
        new PowerPlan(0, List.of(new PowerPlan.Step(6, off), new PowerPlan.Step(8, -15)), 0);
    Scenario cell = Scene.together(mode, Scene.placed("a", Scene.bare(mode, 37), schedule, 0, 0));

    assertThat(new Scene(mode, 0.12, -40).add(Scene.plain(cell)).strictly(cell)).isEmpty();
  }

  @Test
  void aFadeIsNoAbsence() {
    assertNoAbsence(Mode.TDD128, 0.5, 6, -15, 1);
    assertNoAbsence(Mode.TDD128, 0.5, 220, -40, 2);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Mode.class)
  void noFadeIsAnAbsence(Mode mode) {
    int seed = 0;
    for (double dopplerHz : new double[] {2, 6, 40, 220}) {
      assertNoAbsence(mode, 1, dopplerHz, -3, seed++);
      assertNoAbsence(mode, 1, dopplerHz, -40, seed++);
    }
  }

  /** One path has the deepest fades. They may cost blocks. */
  private static void assertNoAbsence(
      Mode mode, double seconds, double dopplerHz, double noiseDb, long seed) {
    Scenario cell = Scene.bare(mode, 37);
    Scene scene = new Scene(mode, seconds, noiseDb).add(Scene.plain(cell));
    scene.air().dopplerHz(dopplerHz).seed(seed);

    assertThat(scene.strictly(cell))
        .as("%.0f Hz, noise at %.0f dB", dopplerHz, noiseDb)
        .noneMatch(line -> line.matches(".*(drops out|absent|is there|SCH|DwPCH).*"));
  }

  private static Scenario withTraffic(Mode mode) {
    Scenario bare = Scene.bare(mode, 37);
    return mode == Mode.TDD128
        ? Scene.loaded(mode, 37)
        : bare.toBuilder().preset("rmc-12.2").build();
  }
}
