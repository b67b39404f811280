package utra.rx.uplink.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.uplink.tdd.HeardUplink.label;
import static utra.rx.uplink.tdd.UplinkScenes.burst;
import static utra.rx.uplink.tdd.UplinkScenes.cell;
import static utra.rx.uplink.tdd.UplinkScenes.hear;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.rx.uplink.UplinkModulation;

/** Bursts at 1.28 Mcps that nearly fit a wrong code, start or carrier. */
class MisleadingBurstsTest {
  @ParameterizedTest
  @CsvSource({"8, 8", "16, 8", "4, 8", "8, 24"})
  void anEchoAtAnotherMidambleIsErrorAndNoSecondCode(int sf, int lateChips) {
    for (int k = 1; k <= sf; k += 3) {
      ModelBurst sent = burst(Mode.TDD128, 1, sf, k).evm(0.05).echo(0.31, lateChips);

      HeardUplink heard = hear(Mode.TDD128, 0.02, sent);

      assertThat(heard.slots).hasSize(2);
      assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.31, within(0.04));
    }
  }

  @ParameterizedTest
  @CsvSource({"16", "8"})
  void twoCodesWithConstantDataAreNoEcho(int apartChips) {
    for (int k = 2; k <= 8; k++) {
      ModelBurst sent =
          new ModelBurst(cell(Mode.TDD128), 1)
              .code(8, 1, 112, 0.7)
              .code(8, k, 112 - apartChips, 0.3);

      HeardUplink heard = hear(Mode.TDD128, 0.01, sent.constantData().evm(0.06));

      assertThat(heard.mean(UplinkModulation::evm)).isCloseTo(0.06, within(0.006));
    }
  }

  @Test
  void equalCodesKeepTheirMidamblesFromSlotToSlot() {
    ModelBurst sent = new ModelBurst(cell(Mode.TDD128), 2).code(4, 1, 72, 0.5).code(4, 3, 64, 0.5);

    assertThat(hear(Mode.TDD128, 0.1, sent.evm(0.06)).slots)
        .extracting(slot -> label(slot.codes()))
        .hasSize(10)
        .containsOnly("4/1 m7 + 4/3 m4");
  }

  /** Once in hundreds of bursts, the data makes a wrong start match best, at a wrong carrier. */
  @Test
  void aWrongStartDoesNotMisleadTheCarrier() {
    ModelBurst[] all =
        IntStream.range(1, 7)
            .mapToObj(
                slot ->
                    new ModelBurst(cell(Mode.TDD128), slot)
                        .code(16, slot, 112, 0.5)
                        .code(16, 7 + slot, 16 * slot, 0.5)
                        .evm(0.06))
            .toArray(ModelBurst[]::new);

    assertThat(hear(Mode.TDD128, 1, all).slots)
        .hasSizeGreaterThanOrEqualTo(600)
        .extracting(slot -> slot.modulation().orElseThrow().frequencyHz())
        .allMatch(hz -> Math.abs(hz - 75) < 10);
  }

  @Test
  void twoNoisyMidamblesDoNotMisleadTheCarrier() {
    ModelBurst sent = new ModelBurst(cell(Mode.TDD128), 2).code(8, 1, 112, 0.5).code(8, 2, 96, 0.5);
    assertThat(hear(Mode.TDD128, 0.4, sent.evm(0.4)).slots)
        .hasSize(40)
        .allMatch(slot -> Math.abs(slot.modulation().orElseThrow().frequencyHz() - 75) < 50);
  }
}
