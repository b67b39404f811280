package utra.core.rrc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;
import utra.core.rrc.RandomAccess.BackOff;
import utra.core.rrc.RandomAccess.PowerRamp;

class RandomAccessTest {
  private static PlacedCell cell(Mode mode, int number) {
    return AirInterfaces.of(mode)
        .compile(Scenario.builder().mode(mode).cell(number).build())
        .cells()
        .get(0)
        .placed();
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  @Test
  void theDefaultFddCellAllowsEverySignatureAndSlot() {
    RandomAccess.ByPreamble access = (RandomAccess.ByPreamble) RandomAccess.of(cell(Mode.FDD, 469));

    assertThat(access)
        .isEqualTo(
            new RandomAccess.ByPreamble(
                7504,
                upTo(16),
                upTo(12),
                0,
                2,
                new PowerRamp(1, 8, 2),
                new BackOff(3, 10),
                30,
                -30,
                -100,
                24));
    assertThat(access.openLoopDbm(-70)).isEqualTo(30 + 70 - 100 - 30);
  }

  @Test
  void theDefaultTddCellsAnnounceABurstAndSyncUlCodes() {
    assertThat(RandomAccess.of(cell(Mode.TDD384, 5)))
        .isEqualTo(new RandomAccess.ByBurst(14, 8, List.of(1), false, 30, -10, 24));
    assertThat(RandomAccess.of(cell(Mode.TDD128, 5)))
        .isEqualTo(new RandomAccess.BySyncUl(upTo(8), -100, new PowerRamp(1, 4, 8), 30, 24));
  }

  @Test
  void nothingIsKnownUntilEveryBlockHasCome() {
    Map<String, Integer> values =
        new HashMap<>(BchDecoder.of(cell(Mode.FDD, 0).systemInformation()).values());
    assertThat(RandomAccess.of(0, values)).isPresent();

    values.remove("uplink_interference_dbm");

    assertThat(RandomAccess.of(0, values)).isEmpty();
    assertThat(RandomAccess.of(0, Map.of())).isEmpty();
  }
}
