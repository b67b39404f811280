package utra.lab.uetest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import utra.core.Mode;
import utra.core.Scenario;
import utra.rx.result.Figure;
import utra.rx.result.OverallVerdict;

/**
 * The default FDD cell at -75 dBm: an RSCP of -85 dBm of 30, so the open loop asks for 115 - 100 -
 * 30 = -15 dBm. Its ramps have eight preambles in steps of 1 dB.
 */
class AccessProcedureTest {
  private static final double CHIP_SECONDS = 1 / 3.84e6;

  private final MadeUpRig rig = new MadeUpRig();
  private final List<MadeUpBurst> bursts = new ArrayList<>();

  AccessProcedureTest() {
    for (int i = 0; i < 16; i++) {
      // An uplink access slot starts 7680 chips before the AICH's, and a ramp takes every third.
      int slot = 300 + 3 * i + (i / 8) * 4;
      bursts.add(new MadeUpBurst((5120 * slot - 7680) * CHIP_SECONDS, -15 + i % 8));
    }
  }

  private Findings judge() {
    return judge(Scenario.builder().mode(Mode.FDD).build());
  }

  private Findings judge(Scenario cell) {
    bursts.forEach(burst -> rig.scripted.add(burst.to("0")));
    return rig.run(new AccessProcedure(MadeUpRig.PATIENCE), cell);
  }

  private static Figure figure(Findings findings, String id) {
    return findings.figures().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
  }

  private void failsOnly(String id) {
    assertThat(judge().figures())
        .filteredOn(figure -> figure.verdict() == Figure.Verdict.FAIL)
        .extracting(Figure::id)
        .containsExactly(id);
  }

  private void passesWithout(String id, Figure.Verdict verdict) {
    Findings findings = judge();
    assertThat(findings.verdict()).isEqualTo(OverallVerdict.PASS);
    assertThat(figure(findings, id).verdict()).isEqualTo(verdict);
  }

  @Test
  void aSoundCallPasses() {
    Findings findings = judge();

    assertThat(findings.verdict()).isEqualTo(OverallVerdict.PASS);
    assertThat(figure(findings, "open_loop_error_db").value().orElseThrow())
        .isCloseTo(0, within(1e-6));
    assertThat(figure(findings, "ramp_step_db").note()).contains("14 steps");
  }

  @Test
  void silenceIsNoPass() {
    bursts.clear();
    assertThat(judge().verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
  }

  @Test
  void norIsACallThatTheEndCutShort() {
    rig.endSeconds = bursts.get(5).seconds;
    assertThat(judge().verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
  }

  @Test
  void aCallToABarredCellFails(@TempDir Path folder) throws IOException {
    Findings findings = judge(MadeUpRig.described(folder, "[[cell]]\ncell = 0\nbarred = true"));

    assertThat(findings.figures())
        .filteredOn(figure -> figure.verdict() == Figure.Verdict.FAIL)
        .extracting(Figure::id)
        .containsExactly("barred_bursts");
  }

  @Test
  void oneWrongStepFails() {
    bursts.subList(4, 8).forEach(burst -> burst.dbm += 1.2);
    failsOnly("ramp_step_error_db");
  }

  @Test
  void aRampThatFallsFails() {
    bursts.forEach(burst -> burst.dbm = -30 - burst.dbm);
    failsOnly("ramp_step_error_db");
  }

  @Test
  void burstsThatWentUnheardSpoilNoStep() {
    bursts.remove(12);
    bursts.remove(3);
    Findings findings = judge();

    assertThat(findings.verdict()).isEqualTo(OverallVerdict.PASS);
    assertThat(figure(findings, "ramp_step_db").value().orElseThrow()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aRampMayEndAtTheGreatestPower() {
    rig.startDbm = -110;
    bursts.forEach(burst -> burst.dbm = Math.min(burst.dbm + 35, 22.4));
    assertThat(figure(judge(), "ramp_step_db").value().orElseThrow()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aFlatRampOfUnknownPowerIsIncomplete() {
    rig.uplink = MadeUpRig.setup(OptionalDouble.empty(), true);
    bursts.forEach(burst -> burst.dbm = 0);
    assertThat(judge().verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
  }

  @Test
  void aPreambleBetweenTwoSlotsFails() {
    bursts.get(5).seconds += 500 * CHIP_SECONDS;
    failsOnly("wrong_slots");
  }

  @Test
  void theRadiosDelayIsAllowedFor() {
    bursts.forEach(burst -> burst.seconds += 40e-6);
    passesWithout("wrong_slots", Figure.Verdict.PASS);
  }

  @Test
  void slotsNeedAnExactFrameTime() {
    bursts.forEach(burst -> burst.seconds += 500 * CHIP_SECONDS);
    bursts.forEach(burst -> burst.doubt = Optional.of("two clocks"));
    passesWithout("wrong_slots", Figure.Verdict.NOT_MEASURED);
  }

  @Test
  void tooMuchPowerFails() {
    bursts.forEach(burst -> burst.dbm += 9.2);
    failsOnly("open_loop_error_db");
  }

  @Test
  void afterALossTheFirstPreambleHeardMayNotBeTheFirstSent() {
    bursts.forEach(burst -> burst.dbm += 12);
    bursts.forEach(burst -> burst.lossesBefore = 1);
    passesWithout("open_loop_error_db", Figure.Verdict.NOT_MEASURED);
  }

  @Test
  void aTenthOfAPpmFailsWithOneReference() {
    bursts.forEach(burst -> burst.frequencyHz = -200);
    failsOnly("frequency_error_hz");
  }

  @Test
  void withTwoReferencesItIsNotJudged() {
    rig.uplink = MadeUpRig.setup(OptionalDouble.empty(), false);
    bursts.forEach(burst -> burst.frequencyHz = 9000);
    passesWithout("frequency_error_hz", Figure.Verdict.NOT_JUDGED);
  }

  @Test
  void oneBadPreambleFailsTheEvm() {
    bursts.get(9).evmPercent = 18;
    failsOnly("evm_percent");
  }

  @Test
  void underThePowerFromWhichItsLimitAppliesABadEvmIsIncomplete() {
    rig.startDbm = -60;
    bursts.forEach(burst -> burst.dbm -= 15);
    bursts.forEach(burst -> burst.evmPercent = 22);
    Findings findings = judge();

    assertThat(findings.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
    assertThat(findings.doubts()).singleElement().asString().contains("-20 dBm");
  }
}
