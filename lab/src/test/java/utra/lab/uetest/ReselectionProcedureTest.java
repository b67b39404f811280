package utra.lab.uetest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Scenario;
import utra.core.plan.PlacedCell;
import utra.core.tdd.TddCell;
import utra.rx.result.Figure;
import utra.rx.result.OverallVerdict;

class ReselectionProcedureTest {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  private final MadeUpRig rig = new MadeUpRig();

  private Findings run(OptionalDouble differenceDb, OptionalDouble limitSeconds) {
    return rig.run(
        new ReselectionProcedure(MadeUpRig.PATIENCE, differenceDb, limitSeconds),
        Scenario.builder().build());
  }

  @Test
  void itTimesTheCallFromTheSwap() {
    rig.reads = dbm -> true;
    rig.delaySeconds = 1.3;
    Findings findings = run(NONE, NONE);

    UeTestDetail.OfReselection moved = (UeTestDetail.OfReselection) findings.detail();
    assertThat(findings.verdict()).isEqualTo(OverallVerdict.PASS);
    assertThat(moved.before()).hasValue("0");
    assertThat(moved.after()).hasValue("8");
    assertThat(moved.afterSeconds().orElseThrow()).isCloseTo(1.3, within(0.02));
  }

  @Test
  void aSlowUeFailsItsLimit() {
    rig.reads = dbm -> true;
    assertThat(run(NONE, OptionalDouble.of(0.9)).verdict()).isEqualTo(OverallVerdict.FAIL);
  }

  @Test
  void aUeThatStaysFails() {
    rig.reads = dbm -> rig.seconds() < 1.1;
    rig.scripted.add(new MadeUpBurst(3, -15).to("0"));
    assertThat(run(NONE, NONE).figures())
        .extracting(Figure::verdict)
        .containsExactly(Figure.Verdict.PASS, Figure.Verdict.FAIL);
  }

  @Test
  void unlessItsCallMayHaveBeenLost() {
    rig.reads = dbm -> rig.seconds() < 1.1;
    rig.losesSamples = true;
    assertThat(run(NONE, NONE).verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
  }

  @ParameterizedTest
  @CsvSource({"barred = true, barred", "q_rxlev_min_dbm = -81, Qrxlevmin"})
  void orTheOtherCellIsNotForIt(String key, String why, @TempDir Path folder) throws IOException {
    rig.reads = dbm -> rig.seconds() < 1.1;
    Findings findings =
        rig.run(
            new ReselectionProcedure(MadeUpRig.PATIENCE, NONE, NONE),
            MadeUpRig.described(folder, "[[cell]]\ncell = 0\n[[cell]]\ncell = 8\n" + key));

    assertThat(findings.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
    assertThat(findings.doubts()).singleElement().asString().contains("cell 8", why);
  }

  @Test
  void aUeThatCallsOnlyTheWeakerCellFails() {
    rig.scripted.add(new MadeUpBurst(1, -15).to("8"));
    assertThat(run(NONE, NONE).figures())
        .extracting(Figure::verdict)
        .containsExactly(Figure.Verdict.FAIL, Figure.Verdict.NOT_MEASURED);
  }

  @Test
  void aDifferenceWithinTheHysteresisIsRefused() {
    assertThatThrownBy(() -> run(OptionalDouble.of(2), NONE)).hasMessageContaining("over 2 dB");
  }

  @Test
  void theNeighbourOfATddCellHasASlotAndALocationAreaOfItsOwn() {
    List<PlacedCell> cells =
        TestCells.neighbours(Scenario.builder().schCase(2).build()).listened().stream()
            .map(TestCell::placed)
            .toList();

    assertThat(cells).extracting(cell -> cell.network().locationArea()).doesNotHaveDuplicates();
    assertThat(
            cells.stream()
                .flatMap(cell -> ((TddCell) cell.content()).sync().beaconSlots().stream()))
        .hasSize(3)
        .doesNotHaveDuplicates();
  }
}
