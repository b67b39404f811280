package utra.rx.uplink.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.uplink.UplinkSettings.Wanted.ACCESS;
import static utra.rx.uplink.UplinkSettings.Wanted.EVERYTHING;
import static utra.rx.uplink.tdd.HeardUplink.chips;
import static utra.rx.uplink.tdd.HeardUplink.label;
import static utra.rx.uplink.tdd.UplinkScenes.START;
import static utra.rx.uplink.tdd.UplinkScenes.burst;
import static utra.rx.uplink.tdd.UplinkScenes.cell;
import static utra.rx.uplink.tdd.UplinkScenes.hear;
import static utra.rx.uplink.tdd.UplinkScenes.recording;
import static utra.rx.uplink.tdd.UplinkScenes.ue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.dsp.Decibels;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkModulation;
import utra.rx.uplink.UplinkSettings;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

class TddUplinkTest {
  @ParameterizedTest
  @CsvSource({"TDD384, 5120, 3.84e6", "TDD128, 2080, 1.28e6"})
  void readsTheEvmTheCarrierTheStepsAndTheTime(Mode mode, int startChip, double chipRateHz) {
    HeardUplink heard = hear(mode, 0.1, burst(mode, 2, 8, 3).evm(0.06).level(0, -1));
    assertThat(heard.slots).hasSize(10);
    assertThat(heard.bursts).isEmpty();
    assertThat(heard.warnings).isEmpty();
    assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.06, within(0.001));
    assertThat(heard.mean(UplinkModulation::frequencyHz)).isCloseTo(75, within(2.0));
    for (int frame = 0; frame < 10; frame++) {
      MeasuredSlot slot = heard.slots.get(frame);
      assertThat((slot.startSeconds() - START - 0.01 * frame) * chipRateHz)
          .isCloseTo(startChip, within(0.02));
      assertThat(Decibels.ofPower(slot.power())).isCloseTo(-20.0 - frame, within(0.07));
      assertThat(label(slot.codes())).isEqualTo("8/3 m1");
      assertThat(slot.number()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TDD384, 1, 16, 11, 285, 0.22, 16/11 m3",
    "TDD384, 1, 16, 1, 427, 0.40, 16/1 m16",
    "TDD384, 1, 1, 1, 0, 0.40, 1/1 m8",
    "TDD384, 1, 2, 2, 199, 0.02, 2/2 m12",
    "TDD384, 2, 4, 3, 96, 0.22, 4/3 m4",
    "TDD384, 2, 8, 8, 160, 0.40, 8/8 m6",
    "TDD384, 3, 4, 2, 228, 0.06, 4/2 m4",
    "TDD128, 1, 16, 16, 0, 0.40, 16/16 m8",
    "TDD128, 1, 1, 1, 64, 0.40, 1/1 m4",
    "TDD128, 1, 2, 1, 120, 0.22, 2/1 m1",
    "TDD128, 1, 4, 4, 63, 0.06, 4/4 m3"
  })
  void findsTheTypeTheShiftAndTheCode(
      Mode mode, int type, int sf, int k, int offsetChips, double evm, String expected) {
    ModelBurst sent = new ModelBurst(cell(mode), 3).type(type).code(sf, k, offsetChips, 1).evm(evm);
    HeardUplink heard = hear(mode, 0.04, sent);
    assertThat(heard.slots)
        .extracting(slot -> label(slot.codes()))
        .hasSize(4)
        .containsOnly(expected);
    assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(evm, within(0.04 * evm));
    assertThat(heard.warnings.stream().anyMatch(text -> text.contains("stand-ins")))
        .isEqualTo(type == 2);
  }

  @ParameterizedTest
  @CsvSource({
    "TDD384, 16, 1, 399, 16, 2, 399, 0.5, 16/1 m1 + 16/2 m1",
    "TDD384, 4, 2, 285, 16, 9, 171, 0.8, 4/2 m3 + 16/9 m5",
    "TDD384, 8, 4, 114, 8, 5, 171, 0.5, 8/4 m6 + 8/5 m5",
    "TDD128, 8, 1, 112, 8, 2, 96, 0.5, 8/1 m1 + 8/2 m2",
    "TDD128, 16, 3, 48, 2, 2, 48, 0.11, 16/3 m5 + 2/2 m5"
  })
  void findsTwoCodes(
      Mode mode,
      int sf1,
      int k1,
      int at1,
      int sf2,
      int k2,
      int at2,
      double share,
      String expected) {
    ModelBurst sent =
        new ModelBurst(cell(mode), 3).code(sf1, k1, at1, share).code(sf2, k2, at2, 1 - share);
    HeardUplink heard = hear(mode, 0.04, sent.evm(0.1));
    assertThat(heard.slots)
        .extracting(slot -> label(slot.codes()))
        .hasSize(4)
        .containsOnly(expected);
    assertThat(heard.slots.get(0).codes().get(0).share()).isCloseTo(share, within(0.02));
    assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.1, within(0.004));
  }

  @Test
  void dataThatCannotBeDecidedDoesNotLowerTheEvm() {
    HeardUplink heard = hear(Mode.TDD128, 0.1, burst(Mode.TDD128, 1, 1, 1).psk(8, 22.5).evm(0.4));
    assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.4, within(0.02));
    assertThat(heard.warnings).singleElement().asString().contains("midamble alone");
  }

  @Test
  void aTfciAtSf16IsNoError() {
    HeardUplink heard = hear(Mode.TDD384, 0.02, burst(Mode.TDD384, 9, 2, 1).control(8));
    assertThat(heard.slots)
        .extracting(slot -> label(slot.codes()))
        .containsExactly("2/1 m1", "2/1 m1");
    assertThat(heard.mean(UplinkModulation::evm)).isLessThan(0.005);
  }

  @ParameterizedTest
  @CsvSource({"8, 22.5, 16, 0.22, 0", "8, 22.5, 1, 0.06, 0", "4, 45, 8, 0.06, 1"})
  void tellsTheConstellation(int points, double degrees, int sf, double evm, int warnings) {
    HeardUplink heard =
        hear(Mode.TDD128, 0.05, burst(Mode.TDD128, 1, sf, 1).psk(points, degrees).evm(evm));
    assertThat(heard.slots)
        .extracting(slot -> slot.codes().get(0).sf())
        .hasSize(5)
        .containsOnly(sf);
    assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(evm, within(0.04 * evm));
    assertThat(heard.warnings).hasSize(warnings);
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void showsASpurInTheCodeDomainAndTheLeakageAsOriginOffset(Mode mode) {
    HeardUplink spur = hear(mode, 0.02, burst(mode, 2, 8, 1).code(16, 7, -1, 0.01));
    assertThat(label(spur.slots.get(0).codes())).isEqualTo("8/1 m1");
    assertThat(spur.mean(one -> one.peakCodeDomainErrorDb().orElseThrow()))
        .isCloseTo(-20, within(0.2));
    HeardUplink leak = hear(mode, 0.02, burst(mode, 2, 8, 1).leakage(-25));
    assertThat(leak.mean(one -> one.originOffsetDb().orElseThrow())).isCloseTo(-25, within(0.3));
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void slotsThatTouchHaveTheirOwnPowersAndAPhaseJump(Mode mode) {
    ChipSource sent =
        chips(
            burst(mode, 1, 16, 2).evm(0.03),
            burst(mode, 2, 4, 1).evm(0.03).level(-20, 0).phase(40),
            burst(mode, 4, 8, 1).evm(0.03).level(-5, 0));
    HeardUplink heard =
        HeardUplink.of(
            recording(mode, 0.01).add(ue(mode, -41_300, 20), sent), cell(mode), EVERYTHING);
    assertThat(heard.slots)
        .extracting(slot -> Math.round(Decibels.ofPower(slot.power())))
        .containsExactly(-20L, -40L, -25L);
    assertThat(heard.slots.get(0).phaseJumpDegrees()).isEmpty();
    assertThat(heard.slots.get(1).phaseJumpDegrees().orElseThrow()).isCloseTo(40, within(1.0));
    assertThat(heard.slots.get(2).phaseJumpDegrees()).isEmpty();
    assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.03, within(0.002));
    assertThat(heard.mean(UplinkModulation::frequencyHz)).isCloseTo(-41_300, within(3.0));
  }

  @ParameterizedTest
  @CsvSource({"TDD384, 2560, 3.84e6, 5e6, 250e3", "TDD128, 864, 1.28e6, 5e6, -250e3"})
  void measuresARecordingOfOneSlotFarFromTheCentre(
      Mode mode, int chips, double chipRateHz, double rateHz, double offsetHz) {
    SimulatedCell ue = new SimulatedCell(cell(mode), 0, 0, -15, offsetHz, 0, List.of());
    Simulation.Builder recording =
        Simulation.builder(Math.max(rateHz, 1.5 * chipRateHz), chips / chipRateHz)
            .format(SampleFormat.CS8)
            .add(ue, chips(burst(mode, 0, 8, 2).evm(0.1)));
    HeardUplink heard =
        HeardUplink.of(recording, new UplinkSettings(cell(mode), 0, EVERYTHING, 257e3, 0));
    assertThat(heard.slots).hasSize(1);
    assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.1, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"TDD384, 0, 15", "TDD128, 1, 7"})
  void tellsEachSlotOnceAcrossTheWindows(Mode mode, int first, int end) {
    ModelBurst[] all =
        IntStream.range(first, end)
            .mapToObj(slot -> burst(mode, slot, 16, slot + 1).evm(0.05))
            .toArray(ModelBurst[]::new);
    HeardUplink heard = hear(mode, 0.0805, all);
    List<Integer> codes =
        heard.slots.stream()
            .filter(slot -> slot.startSeconds() > START - 1e-6)
            .map(slot -> slot.codes().get(0).code())
            .toList();
    assertThat(codes)
        .isEqualTo(
            IntStream.range(0, 8 * all.length).mapToObj(i -> first + 1 + i % all.length).toList());
  }

  @ParameterizedTest
  @CsvSource({"8, 3, 171, false, 8/3 m5", "16, 6, 285, true, 16/6 m3"})
  void findsAPrachUnderAFarLouderDownlink(
      int sf, int k, int offsetChips, boolean inverted, String expected) {
    Mode mode = Mode.TDD384;
    Scenario cell = cell(mode).toBuilder().edition(Edition.FINAL).schCase(2).build();
    ModelBurst prach = new ModelBurst(cell, 14).type(3).code(sf, k, offsetChips, 1).evm(0.06);
    Simulation.Builder recording =
        recording(mode, 0.0405)
            .noiseDbfs(-110)
            .add(new SimulatedCell(cell, 0, START - 5e-6, 20, 0, 0, List.of()))
            .add(ue(mode, 75, 0), chips((inverted ? prach.inverted() : prach).level(-10, 0)));
    for (UplinkSettings.Wanted wanted : UplinkSettings.Wanted.values()) {
      HeardUplink heard = HeardUplink.of(recording, cell, wanted);
      assertThat(heard.slots).isEmpty();
      assertThat(heard.bursts)
          .extracting(one -> label(one.codes()))
          .hasSize(4)
          .containsOnly(expected);
      assertThat(heard.bursts).allMatch(one -> one.kind() == MeasuredAccess.Kind.PRACH);
      assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.06, within(0.003));
    }
  }

  @Test
  void findsSyncUlAndSaysThatItIsAStandIn() {
    Mode mode = Mode.TDD128;
    Simulation.Builder recording =
        recording(mode, 0.2)
            .add(new SimulatedCell(cell(mode), 0, START, 10, 0, 0, List.of()))
            .add(ue(mode, 30_075, 0), chips(new ModelBurst(cell(mode), 0).syncUl(5).evm(0.06)));
    for (UplinkSettings.Wanted wanted : UplinkSettings.Wanted.values()) {
      HeardUplink heard = HeardUplink.of(recording, cell(mode), wanted);
      assertThat(heard.slots).isEmpty();
      assertThat(heard.bursts).hasSize(20).allMatch(one -> one.signature().orElseThrow() == 5);
      assertThat((heard.bursts.get(0).startSeconds() - START) * 1.28e6)
          .isCloseTo(1056, within(0.05));
      assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.06, within(0.003));
      assertThat(heard.mean(UplinkModulation::frequencyHz)).isCloseTo(30_075, within(15.0));
      assertThat(heard.warnings).singleElement().asString().contains("SYNC-UL codes are stand-ins");
    }
  }

  @ParameterizedTest
  @CsvSource({"TDD384, 1, 10", "TDD384, 2, 12", "TDD128, 1, 2"})
  void theBeaconNumbersTheSlotsAndUnmasksTheCellsOwn(Mode mode, int schCase, int slot) {
    Scenario cell = cell(mode).toBuilder().schCase(schCase).build();
    SimulatedCell downlink = new SimulatedCell(cell, 0, START - 0.005, -10, 0, 10, List.of());
    SimulatedCell ue = new SimulatedCell(cell, 0, START - 0.004_998, -40, 75, 10, List.of());
    Simulation.Builder recording =
        recording(mode, 0.035)
            .add(downlink)
            .add(downlink, chips(burst(mode, 5, 16, 4).evm(0.02)))
            .add(ue, chips(burst(mode, slot, 16, 1).evm(0.06)));
    HeardUplink heard = HeardUplink.of(recording, cell, EVERYTHING);
    assertThat(heard.slots)
        .extracting(one -> one.number().orElse(-1))
        .hasSizeBetween(3, 4)
        .containsOnly(slot);
    assertThat(heard.warnings).singleElement().asString().contains("taken for the downlink");
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void aLoadedDownlinkIsNoUe(Mode mode) {
    Scenario loaded = cell(mode).toBuilder().preset("full-load").build();
    Simulation.Builder recording =
        recording(mode, mode == Mode.TDD384 ? 0.03 : 0.3)
            .add(new SimulatedCell(loaded, 0, START, -15, 28_000, 8, List.of()));
    for (UplinkSettings.Wanted wanted : UplinkSettings.Wanted.values()) {
      HeardUplink heard = HeardUplink.of(recording, cell(mode), wanted);
      assertThat(heard.slots).isEmpty();
      assertThat(heard.bursts).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void aWrongCellTellsNothing(Mode mode) {
    Simulation.Builder recording =
        recording(mode, 0.02)
            .add(
                ue(mode, 75, 0),
                chips(
                    burst(mode, 1, 16, 1), burst(mode, 2, 1, 1).type(mode == Mode.TDD384 ? 3 : 1)));
    for (int other : new int[] {0, 35, 38, 39, 101}) {
      HeardUplink heard =
          HeardUplink.of(recording, cell(mode).toBuilder().cell(other).build(), EVERYTHING);
      assertThat(heard.slots).isEmpty();
      assertThat(heard.bursts).isEmpty();
    }
  }

  @Test
  void followsCyclingAtTheLowChipRate() {
    Scenario cell = cell(Mode.TDD128).toBuilder().cycle(true).build();
    Simulation.Builder recording =
        recording(Mode.TDD128, 0.04)
            .add(ue(Mode.TDD128, 0, 0), chips(new ModelBurst(cell, 1).code(8, 2, 96, 1)));
    assertThat(HeardUplink.of(recording, cell, EVERYTHING).slots).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"true, 37, 4", "true, 36, 4", "false, 37, 4", "false, 36, 0"})
  void followsCyclingThatIsNotStatedButNoOtherCell(boolean cycles, int given, int slots) {
    Scenario sent = cell(Mode.TDD128).toBuilder().cycle(cycles).build();
    Simulation.Builder recording =
        recording(Mode.TDD128, 0.04)
            .add(ue(Mode.TDD128, 0, 0), chips(new ModelBurst(sent, 1).code(8, 2, 96, 1)));
    Scenario told = cell(Mode.TDD128).toBuilder().cell(given).build();

    assertThat(HeardUplink.of(recording, told, EVERYTHING).slots).hasSize(slots);
  }

  @Test
  void listeningForAccessLeavesOutTheSlots() {
    Mode mode = Mode.TDD384;
    ChipSource sent =
        chips(burst(mode, 1, 8, 1), burst(mode, 2, 4, 1).type(3), burst(mode, 3, 8, 1).type(3));
    HeardUplink heard =
        HeardUplink.of(recording(mode, 0.01).add(ue(mode, 0, 0), sent), cell(mode), ACCESS);
    assertThat(heard.slots).isEmpty();
    assertThat(heard.bursts).hasSize(1);
  }
}
