package utra.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.fdd.Preambles;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SyncUl;
import utra.core.tdd384.LongMidambles;
import utra.io.CellFiles;
import utra.lab.air.ControlCommand.SetCellPower;
import utra.lab.air.ControlCommand.SetLevel;
import utra.lab.bench.BenchRun.Burst;

/** What the UE sends, against the standard's numbers, with none of the product's uplink code. */
class ModelUeTest {
  private static final double CHIP_RATE_HZ = 3.84e6;
  private static final Scenario FDD = Scenario.builder().mode(Mode.FDD).cell(37).build();
  private static final Scenario NARROW = Scenario.builder().mode(Mode.TDD128).cell(37).build();

  @Test
  void itRampsPreamblesInAccessSlotsFromTheOpenLoopPower() {
    List<BurstFit> ramp = ramp("sim");
    for (int i = 0; i < ramp.size(); i++) {
      BurstFit preamble = ramp.get(i);
      // The CPICH claims 30 dBm and arrives at -80; interference -100 dBm, constant -30 dB.
      assertThat(preamble.powerDbm()).isCloseTo(-20.0 + i, within(0.2));
      assertThat((preamble.startChips() + 7680) % 5120).isZero();
      assertThat(preamble.startChips() - ramp.get(0).startChips()).isEqualTo(15_360.0 * i);
      assertThat(preamble.offsetHz()).isCloseTo(0, within(3.0));
      assertThat(preamble.evmPercent()).isCloseTo(2, within(0.3));
    }
  }

  @Test
  void eachFaultMovesItsOwnFigure() {
    List<BurstFit> ramp =
        ramp(
            "sim:ue-offset-hz=400,ue-step-db=3,ue-evm-percent=22,ue-power-error-db=-11,"
                + "ue-delay-chips=40,loss-db=5");
    for (int i = 0; i < ramp.size(); i++) {
      BurstFit preamble = ramp.get(i);
      // The open loop makes up for the cable.
      assertThat(preamble.powerDbm()).isCloseTo(-31.0 + 3 * i, within(0.2));
      assertThat((preamble.startChips() + 7680) % 5120).isEqualTo(40);
      assertThat(preamble.offsetHz()).isCloseTo(400, within(10.0));
      assertThat(preamble.evmPercent()).isCloseTo(22, within(0.3));
    }
  }

  @ParameterizedTest
  @CsvSource({"2000, 0", "final, 4"})
  void aPrachBurstLiesInItsSlotWithTheMidambleOfItsFrame(String edition, int schSlot) {
    Scenario cell = file("edition = '" + edition + "'\n[[cell]]\ncell = 37\nsch_slot = " + schSlot);
    try (BenchRun run = new BenchRun("sim", cell, -70)) {
      Burst burst = run.listen(1, 1).get(0);
      int parameter = 37 ^ (int) (burst.firstSample() / 76_800 % 2);
      BurstFit midamble =
          BurstFit.of(
              burst, LongMidambles.midamble(new CellParameter(parameter), 1), 976, CHIP_RATE_HZ);
      assertThat(midamble.startChips() % 38_400).isEqualTo(14 * 2560 + 976);
      assertThat(midamble.evmPercent()).isLessThan(3);
    }
  }

  @Test
  void syncUlBurstsLieInTheUpPtsAndTakeTheForcedCode() {
    try (BenchRun run = new BenchRun("sim:ue-signature=5", NARROW, -70)) {
      List<BurstFit> ramp =
          run.listen(1, 4).stream()
              .map(one -> BurstFit.of(one, SyncUl.code(8 * 9 + 5, ImportedTables.NONE), 0, 1.28e6))
              .toList();
      assertThat(ramp).hasSize(4);
      assertThat(ramp).allMatch(fit -> fit.startChips() % 6400 == 1056 && fit.evmPercent() < 3);
      assertThat(ramp.get(3).powerDbm() - ramp.get(0).powerDbm()).isCloseTo(3, within(0.1));
    }
  }

  @Test
  void itHearsJustDownToItsSensitivityAndSearchesAnew() {
    try (BenchRun run = new BenchRun("sim:ue-sensitivity-dbm=-93", NARROW, -93.1)) {
      assertThat(run.listen(1, 1)).isEmpty();
      run.apply(new SetLevel(-93));
      assertThat(run.listen(0.6, 1)).hasSize(1);
      run.apply(new SetLevel(-93.1));
      run.listen(0.04, 9);
      assertThat(run.listen(1.5, 1)).isEmpty();
      run.apply(new SetLevel(-92));
      assertThat(run.listen(0.6, 1)).hasSize(1);
      assertThat(run.warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "barred = true",
        "q_rxlev_min_dbm = -65",
        "[[cell.channel]]\ntype = 'p-ccpch'\n[[cell.channel.transport]]\ndata = 'pn9'"
      })
  void anUnsuitableCellOrABrokenMibDrawsNothing(String keys) {
    try (BenchRun run = new BenchRun("sim", file("[[cell]]\n" + keys), -70)) {
      assertThat(run.listen(1, 1)).isEmpty();
    }
  }

  @Test
  void itReselectsByHysteresisOffsetAndTime() {
    Scenario cells =
        file(
            """
            mode = 'fdd'
            [[cell]]
            cell = 37
            q_hyst_db = 2
            q_offset_db = 2
            t_reselection_s = 1
            [[cell]]
            cell = 90
            power_db = -6
            delay_chips = 700
            """);
    try (BenchRun run = new BenchRun("sim", cells, -70)) {
      assertThat(called(run.listen(1, 1).get(0))).isEqualTo(37);
      run.apply(new SetCellPower("37", -9));
      assertThat(run.listen(2, 99)).isNotEmpty().last().matches(burst -> called(burst) == 37);
      run.apply(new SetCellPower("37", -11));
      double swappedSeconds = run.seconds();
      Burst burst = run.listen(2, 1).get(0);
      while (called(burst) == 37 && run.seconds() < swappedSeconds + 3) {
        burst = run.listen(2, 1).get(0);
      }
      assertThat(run.seconds() - swappedSeconds).isBetween(1.0, 2.1);
      assertThat((preamble(burst, 90).startChips() + 7680) % 5120).isEqualTo(700);
    }
  }

  @Test
  void aRunRepeatsForItsSeed() {
    assertThat(trace("sim:seed=5")).isEqualTo(trace("sim:seed=5")).isNotEqualTo(trace("sim"));
  }

  private static List<Number> trace(String spec) {
    try (BenchRun run = new BenchRun(spec, NARROW, -120)) {
      run.listen(0.1, 1);
      long frame = run.apply(new SetLevel(-70)).frame();
      assertThat(frame).isEqualTo(13);
      Burst burst = run.listen(1, 1).get(0);
      return List.of(burst.firstSample(), burst.samples().re[100]);
    }
  }

  private static List<BurstFit> ramp(String spec) {
    try (BenchRun run = new BenchRun(spec, FDD, -70)) {
      List<Burst> bursts = run.listen(1, 4);
      assertThat(bursts).hasSize(4);
      return bursts.stream().map(burst -> preamble(burst, 37)).toList();
    }
  }

  private static int called(Burst burst) {
    return preamble(burst, 37).evmPercent() < 10 ? 37 : 90;
  }

  private static BurstFit preamble(Burst burst, int cell) {
    return IntStream.range(0, 16)
        .mapToObj(s -> BurstFit.of(burst, Preambles.chips(16 * cell, s), 0, CHIP_RATE_HZ))
        .min(Comparator.comparingDouble(BurstFit::evmPercent))
        .orElseThrow();
  }

  private static Scenario file(String text) {
    return CellFiles.parse("version = 1\n" + text, "cell.toml");
  }
}
