package utra.sdr.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ShortfallLedgerTest {
  private static final double BYTES_PER_SECOND = 30.72e6;

  /** The radio runs 100 ppm fast on the host's clock. */
  private static final double TRUE_BYTES_PER_MS = 30_723.072;

  private final ShortfallLedger ledger = new ShortfallLedger(BYTES_PER_SECOND);
  private long millis;
  private long lostBytes;
  private long shortfalls;
  private long longestBytes;

  private long poll(long afterMillis, long... shortfallBytes) {
    millis += afterMillis;
    for (long bytes : shortfallBytes) {
      shortfalls++;
      lostBytes += bytes;
      longestBytes = Math.max(longestBytes, bytes);
    }
    long converted = (long) (millis * TRUE_BYTES_PER_MS) - lostBytes;
    long nanos = millis * 1_000_000;
    return ledger.enter(
        new Counters(
            nanos - 50_000,
            nanos + 50_000,
            false,
            (int) converted,
            false,
            shortfalls,
            longestBytes));
  }

  private void run(int seconds) {
    for (int i = 0; i < 50 * seconds; i++) {
      poll(20);
    }
  }

  @Test
  void aNewLongestIsExactAlsoAfterTheByteCountHasWrapped() {
    run(150);
    assertThat(poll(300, 2_400_032)).isEqualTo(2_400_032);
    assertThat(poll(300, 2_400_064)).isEqualTo(2_400_064);
    assertThat(ledger.estimates()).isZero();
    assertThat(ledger.converterBytes()).isGreaterThan(1L << 32);
  }

  /** At the nominal rate, 300 ms would come out 921 bytes short. */
  @Test
  void shorterOrSeveralAreEstimatedOnTheCalibratedClock() {
    run(10);
    poll(300, 2_400_000);
    run(1);
    assertThat(poll(300, 1_000_000)).isCloseTo(1_000_000, within(32L));
    assertThat(poll(300, 3_000_000, 6400, 64)).isCloseTo(3_006_464, within(32L));
    assertThat(ledger.estimates()).isEqualTo(2);
  }

  @Test
  void anEstimateStaysWithinWhatTheCountersAllow() {
    run(1);
    poll(20, 3200);
    lostBytes += 1_000_000; // As if the host's clock had jumped.
    assertThat(poll(100, 640)).isEqualTo(3200);
  }

  @Test
  void theModelForOldFirmwareCountsTheTimeThatTheQueueWasDry() {
    CounterModel model = new CounterModel(Direction.SEND, 1e6, 16_384);
    model.read(0, 262_144, 65_536);

    assertThat(model.read(200_000_000, 262_144, 65_536).shortfalls()).isZero();
    Counters dry = model.read(300_000_000, 262_144, 65_536);
    assertThat(dry.shortfalls()).isOne();
    assertThat(dry.longestBytes()).isCloseTo(32_768 + 300_000 - 262_144, within(32L));
  }
}
