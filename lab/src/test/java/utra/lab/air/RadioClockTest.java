package utra.lab.air;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RadioClockTest {
  private static final long MILLISECOND = 1_000_000;

  private final RadioClock clock = new RadioClock(1000);

  @Test
  void aStalePositionDoesNotAddSlack() {
    clock.observe(100, 100 * MILLISECOND);
    clock.observe(100, 400 * MILLISECOND);
    assertThat(clock.nanosUntil(330, 400 * MILLISECOND)).isEqualTo(-70 * MILLISECOND);
  }

  @Test
  void itFollowsASlowCrystal() {
    for (long millis = 0; millis <= 600_000; millis += 5) {
      clock.observe((long) (millis * (1 - 100e-6)), millis * MILLISECOND);
    }
    assertThat(clock.nanosUntil(599_940, 600_000 * MILLISECOND)).isBetween(-MILLISECOND, 0L);
  }
}
