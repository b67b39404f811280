package utra.lab.uetest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import utra.core.Mode;
import utra.core.Scenario;
import utra.rx.result.OverallVerdict;

class SensitivityProcedureTest {
  private static final Scenario FDD = Scenario.builder().mode(Mode.FDD).build();
  private static final OptionalDouble NONE = OptionalDouble.empty();

  private final MadeUpRig rig = new MadeUpRig();

  private static Findings run(MadeUpRig rig, OptionalDouble limitDbm) {
    return rig.run(new SensitivityProcedure(MadeUpRig.PATIENCE, limitDbm), FDD);
  }

  private static UeTestDetail.OfSensitivity found(Findings findings) {
    return (UeTestDetail.OfSensitivity) findings.detail();
  }

  private void isIncomplete(String why) {
    Findings findings = run(rig, NONE);
    assertThat(findings.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
    assertThat(findings.doubts()).singleElement().asString().contains(why);
    assertThat(found(findings).dbm()).isEmpty();
  }

  @Property(tries = 40, seed = "1")
  void itReadsTheNextWholeDecibelUp(@ForAll @DoubleRange(min = -103.9, max = -75) double trueDbm) {
    MadeUpRig own = new MadeUpRig();
    own.reads = dbm -> dbm >= trueDbm;
    Findings findings = run(own, NONE);

    assertThat(findings.verdict()).isEqualTo(OverallVerdict.PASS);
    assertThat(found(findings).dbm()).hasValue(Math.ceil(trueDbm));
    assertThat(found(findings).trials()).hasSizeLessThanOrEqualTo(8);
  }

  @Test
  void oneMissedTrialDoesNotDecide() {
    rig.reads = dbm -> dbm >= -93 && (rig.seconds() < 1.05 || rig.seconds() > 6.2);
    UeTestDetail.OfSensitivity found = found(run(rig, NONE));

    assertThat(found.trials().get(1).heard()).as("at %s", found.trials().get(1)).isFalse();
    assertThat(found.dbm()).hasValue(-93);
  }

  @Test
  void aLateBurstOfTheLevelBeforeIsNoCall() {
    rig.reads = dbm -> dbm >= -80;
    rig.scripted.add(new MadeUpBurst(1.5, -15).to("0"));
    assertThat(found(run(rig, NONE)).dbm()).hasValue(-80);
  }

  @Test
  void aLimitJudgesIt() {
    rig.reads = dbm -> dbm >= -93;
    assertThat(run(rig, OptionalDouble.of(-94)).verdict()).isEqualTo(OverallVerdict.FAIL);
  }

  @Test
  void aUeThatBacksOffForGoodGivesNoFigure() {
    rig.reads = dbm -> rig.seconds() < 1.05;
    isIncomplete("backed off");
  }

  /** Qrxlevmin is -115 dBm, and the P-CPICH lies 10 dB under Ior. */
  @Test
  void aUeThatIsAlwaysHeardGivesABound() {
    rig.reads = Double::isFinite;
    isIncomplete("Qrxlevmin");

    MadeUpRig again = new MadeUpRig();
    again.reads = Double::isFinite;
    Findings judged = run(again, OptionalDouble.of(-100));
    assertThat(found(judged).atMostDbm()).hasValue(-104);
    assertThat(judged.verdict()).isEqualTo(OverallVerdict.PASS);
  }

  @Test
  void soDoesARadioThatGoesNoLower() {
    rig.reads = dbm -> dbm >= -93;
    rig.lowestDbm = -83;
    isIncomplete("attenuator");
  }

  @Test
  void silenceAmidLostSamplesShowsNothing() {
    rig.reads = dbm -> dbm >= -93;
    rig.losesSamples = true;
    isIncomplete("lost");
  }

  @Test
  void norDoesSilenceThatTheEndCutShort() {
    rig.reads = dbm -> dbm >= -93;
    rig.endSeconds = 4;
    isIncomplete("did not reach its end");
  }
}
