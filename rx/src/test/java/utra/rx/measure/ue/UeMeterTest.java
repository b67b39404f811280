package utra.rx.measure.ue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.measure.ue.UeBench.FIRST_SECONDS;
import static utra.rx.measure.ue.UeBench.SLOT;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.dsp.Decibels;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.OverallVerdict;
import utra.rx.result.UplinkAnalysis;
import utra.rx.uplink.MeasuredAccess.Kind;

class UeMeterTest {
  private static final double END_SECONDS = FIRST_SECONDS + 6 * SLOT;

  @Property(tries = 40, seed = "17")
  void aSoundLoopNeverFailsAtItsLimitsOrAtAChangeOfTfc(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int stepDb,
      @ForAll @DoubleRange(min = 0.85, max = 1.15) double scale,
      @ForAll @DoubleRange(min = 12, max = 40) double rangeDb) {
    SplittableRandom random = new SplittableRandom(seed);
    UeBench bench = UeBench.fdd();
    double controlDb = 0;
    int sign = -1;
    for (int slot = 0; slot < 300; slot++) {
      sign = random.nextInt(12) == 0 ? -sign : sign;
      controlDb = Math.max(-rangeDb, Math.min(0, controlDb + sign * stepDb * scale));
      bench.controlGain = slot / 30 % 2 == 0 ? 8 : 15;
      bench.slots(controlDb + Decibels.ofPower(1 + Math.pow(15 / bench.controlGain, 2)) - 20);
    }
    assertThat(failures(bench)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.4,false", "0.7,false", "0.85,true", "1.3,false", "2,true", "1.55,false", "3,true"})
  void aRunOfStepsIsHeldToItsSum(double stepDb, boolean sound) {
    UeBench bench = UeBench.fdd();
    IntStream.rangeClosed(0, 10).forEach(slot -> bench.slots(-slot * stepDb));
    assertThat(failures(bench)).isEqualTo(sound ? List.of() : List.of("power_run_error_db"));
  }

  @ParameterizedTest
  @CsvSource({"190,PASS", "290,NOT_JUDGED", "-290,NOT_JUDGED", "320,FAIL", "-320,FAIL"})
  void theScatterOfOneShortBurstDoesNotFailTheCarrier(double hz, Verdict verdict) {
    UeBench bench = new UeBench(Mode.TDD128, UeBench.conditions(OptionalDouble.empty(), false));
    bench.evm = 0.06;

    UplinkAnalysis result = bench.syncUl(0).syncUl(hz).result();

    assertThat(figure(result, "frequency_error_worst_hz").verdict()).isEqualTo(verdict);
  }

  @Test
  void oneWrongStepFailsWithItsTime() {
    Figure large =
        figure(UeBench.fdd().slots(-9, -8, -9, -8, -6.2, -7.2).result(), "power_step_error_db");
    assertThat(large.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(large.value().orElseThrow()).isCloseTo(0.8, within(1e-9));
    assertThat(large.worstSeconds().orElseThrow())
        .isCloseTo(FIRST_SECONDS + 4 * SLOT, within(1e-9));
    assertThat(failures(UeBench.fdd().slots(-12, -10, -8, -7.3, -5.3, -3.3)))
        .containsExactly("power_step_error_db");
    assertThat(failures(UeBench.fdd().slots(-12, -10, -8, -7.3, -7.3, -9.3))).isEmpty();
    assertThat(failures(UeBench.fdd().slots(-9, -8, -9).pause(SLOT).slots(-20, -21))).isEmpty();
  }

  @Test
  void aStepThatIsMissedWithinARampFails() {
    assertThat(failures(UeBench.fdd().slots(-9, -8, -7, -6.8, -5.8, -4.8)))
        .containsExactly("power_step_error_db");
    assertThat(failures(UeBench.fdd().slots(-9, -8, -7, -6.8, -7.8, -8.8))).isEmpty();
    assertThat(failures(UeBench.fdd().slots(-9, -8, -8, -7, -7, -6))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-30 -28 -26 -20 -18, FAIL",
    "-30 -24 -18 -16 -10, FAIL",
    "-30 -27 -24 -24 -21, FAIL",
    "-30 -27.4 -24 -19.5 -16.5, PASS",
    "-30 -24 -18 -17 -17 -30 -24, PASS",
    "-30 -28 -22,",
    "-30 -29 -24 -16,"
  })
  void aRampsStepsAreHeldToTheirCommonSize(String dbfs, @Nullable Verdict verdict) {
    double[] levels = Stream.of(dbfs.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    assertThat(UeBench.fdd().bursts(Kind.PREAMBLE, levels).result().figures())
        .filteredOn(figure -> figure.id().equals("burst_step_error_db"))
        .map(Figure::verdict)
        .isEqualTo(Stream.ofNullable(verdict).toList());
  }

  @Test
  void aMessageEndsARamp() {
    UeBench bench = UeBench.fdd().bursts(Kind.PREAMBLE, -30, -29, -28, -27);
    assertThat(failures(bench.bursts(Kind.MESSAGE, -24).bursts(Kind.PREAMBLE, -22, -21))).isEmpty();
  }

  @Test
  void theRecordersFloorFailsNoStepAndNoPhaseJump() {
    UeBench bench = sending(UeBench.fdd()).floor(-44).pause(0.004);
    bench.evm = 0.9;
    bench.jumpDegrees = 70;
    assertThat(failures(bench.slots(-43, -43.2, -44.1, -45.9, -45))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"29,1,", "45,5,", "-45,4,large_phase_jumps", "62,9,phase_jump_worst_deg"})
  void largePhaseJumpsMustBeRare(double degrees, int everySlots, @Nullable String failed) {
    UeBench bench = UeBench.fdd();
    for (int slot = 0; slot < 20; slot++) {
      bench.jumpDegrees = slot % everySlots == 0 ? degrees : 0;
      bench.slots(-10);
    }
    assertThat(failures(bench)).isEqualTo(Stream.ofNullable(failed).toList());
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void oneBadSlotFailsItsOwnLines(Mode mode) {
    UeBench bench = new UeBench(mode, UeBench.conditions(OptionalDouble.empty(), false));
    bench.slots(-10, -10, -10, -10);
    bench.evm = 0.22;
    bench.hz = -520;
    assertThat(failures(bench.slots(-10)))
        .containsExactly("evm_worst_percent", "frequency_error_worst_hz");
  }

  @Test
  void theTestLimitOfFrequencyIsTenHertzWider() {
    for (boolean testLimits : new boolean[] {false, true}) {
      UeBench bench = new UeBench(Mode.FDD, UeBench.conditions(OptionalDouble.empty(), testLimits));
      assertThat(figure(bench.slots(-10).result(), "frequency_error_hz").limit().orElseThrow())
          .isCloseTo(testLimits ? 210 : 200, within(1e-9));
    }
  }

  @Test
  void aFigureWithNoLimitLeavesThePass() {
    UeBench bench = new UeBench(Mode.TDD128, UeBench.conditions(OptionalDouble.empty(), false));
    UplinkAnalysis result = bench.slots(-10).pause(0.005 - SLOT).slots(-17).result();
    assertThat(result.slots().get(1).stepDb().orElseThrow()).isCloseTo(-7, within(1e-9));
    assertThat(figure(result, "power_step_error_db").verdict()).isEqualTo(Verdict.NOT_JUDGED);
    assertThat(figure(result, "phase_jump_worst_deg").verdict()).isEqualTo(Verdict.NOT_JUDGED);
    assertThat(result.verdict()).isEqualTo(OverallVerdict.PASS);
  }

  @Test
  void evmIsJudgedFromMinusTwentyDbmUp() {
    UeBench weak = UeBench.calibrated();
    weak.evm = 0.3;
    assertThat(weak.slots(-21).result().verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
    weak.evm = 0.03;
    assertThat(weak.slots(-20).result().verdict()).isEqualTo(OverallVerdict.PASS);
    weak.evm = 0.3;
    assertThat(weak.slots(-20).result().verdict()).isEqualTo(OverallVerdict.FAIL);
  }

  @ParameterizedTest
  @CsvSource({"0.2,PASS", "0.5,FAIL"})
  void aWeakSlotIsExcusedOnlyByWhatTheFloorAdds(double evm, OverallVerdict verdict) {
    UeBench bench = sending(UeBench.fdd()).floor(-44).pause(0.004);
    bench.evm = evm;
    assertThat(bench.slots(-30).result().verdict()).isEqualTo(verdict);
  }

  @Test
  void offPowerIsTheUesOnlyIfItStandsOverTheFloor() {
    UplinkAnalysis quiet = sending(UeBench.calibrated()).floor(-65).result();
    assertThat(figure(quiet, "off_power_dbm").value().orElseThrow()).isCloseTo(-65, within(0.3));
    assertThat(figure(quiet, "off_power_dbm").verdict()).isEqualTo(Verdict.PASS);
    UplinkAnalysis noisy = sending(UeBench.calibrated()).floor(-45).result();
    assertThat(figure(noisy, "off_power_dbm").verdict()).isEqualTo(Verdict.NOT_JUDGED);
    assertThat(noisy.verdict()).isEqualTo(OverallVerdict.PASS);
    assertThat(failures(sending(UeBench.calibrated()).floor(-65).inChannel(-50, 0, 1)))
        .containsExactly("off_power_dbm", "time_mask_off_dbm");
  }

  @ParameterizedTest
  @CsvSource({"20e-6,PASS", "60e-6,FAIL"})
  void theTimeMaskLeavesTwentyFiveMicrosecondsFree(double lateSeconds, Verdict verdict) {
    UeBench bench = sending(UeBench.calibrated()).floor(-70);
    UplinkAnalysis result = bench.inChannel(-10, END_SECONDS, END_SECONDS + lateSeconds).result();
    assertThat(figure(result, "time_mask_off_dbm").verdict()).isEqualTo(verdict);
    assertThat(figure(result, "off_power_dbm").verdict()).isEqualTo(Verdict.PASS);
  }

  @Test
  void regrowthFailsAndAFlatFloorDoesNot() {
    UeBench leaking = sending(UeBench.fdd()).floor(-70).noise(-38, 2.5e6, 7.5e6, 0, END_SECONDS);
    UplinkAnalysis result = leaking.result();
    assertThat(figure(result, "aclr_upper_1_db").value().orElseThrow())
        .isCloseTo(27.9, within(0.4));
    assertThat(result.failures())
        .map(Figure::id)
        .contains("aclr_upper_1_db", "mask_middle_margin_db")
        .doesNotContain("aclr_lower_1_db");
    UplinkAnalysis noisy = sending(UeBench.fdd()).floor(-34).result();
    assertThat(figure(noisy, "aclr_upper_1_db").note()).contains("noise floor");
    assertThat(noisy.verdict()).isEqualTo(OverallVerdict.PASS);
  }

  @Test
  void aSignalThatWasNotMeasuredIsNoPass() {
    UplinkAnalysis result = sending(UeBench.calibrated()).inChannel(-10, END_SECONDS, 1).result();
    assertThat(result.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
    assertThat(result.unjudged()).singleElement().asString().contains("not measured");
  }

  @Test
  void aLongInputIsListedInPartAndJudgedInFull() {
    UeBench bench = UeBench.fdd().slots(new double[UplinkAnalysis.MOST_LISTED]);
    bench.evm = 0.2;
    UplinkAnalysis result = bench.slots(0).result();
    assertThat(result.slots()).hasSize(UplinkAnalysis.MOST_LISTED);
    assertThat(result.failures()).map(Figure::id).containsExactly("evm_worst_percent");
    assertThat(result.warnings()).singleElement().asString().contains("only the first");
    double[] evms = result.plots().get(1).series().get(0).y();
    assertThat(evms).hasSizeLessThanOrEqualTo(2000).endsWith(20);
  }

  private static UeBench sending(UeBench bench) {
    return bench.slots(-10, -10, -10, -10, -10, -10).inChannel(-10, FIRST_SECONDS, END_SECONDS);
  }

  private static List<String> failures(UeBench bench) {
    return bench.result().failures().stream().map(Figure::id).toList();
  }

  private static Figure figure(UplinkAnalysis result, String id) {
    return result.figures().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
  }
}
