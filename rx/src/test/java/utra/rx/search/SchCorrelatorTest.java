package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;

class SchCorrelatorTest {
  private static final int SLOT_CHIPS = 2560;
  private static final int CODES = 1 + SyncCodes.SSC_COUNT;

  private final Random random = new Random(25_213);
  private final FilteredWindow filtered = FilteredNoise.of(0.01, random);
  private final SchCorrelator correlator = new SchCorrelator();

  /** Up to a common gain. What does not match is what sharing a pass loses. */
  @Test
  void givesEveryClockItsCorrelationsWithThePscAndEachSsc() {
    List<CellClock> clocks =
        IntStream.range(0, 400)
            .mapToObj(i -> filtered.clock(random.nextInt(5120), 0, 7500 * (i % 13 - 6)))
            .toList();
    double matched = 0;
    for (List<CellClock> batch : SchCorrelator.batches(filtered, clocks)) {
      correlator.trains(filtered, batch, SLOT_CHIPS).correlate(2);
      for (int i = 0; i < batch.size(); i++) {
        matched += matchedShare(rowsAt(i), direct(batch.get(i), 2 * SLOT_CHIPS)) / clocks.size();
      }
    }
    assertThat(matched).isBetween(0.999, 1.0001);
  }

  @Test
  void aBurstOutsideTheWindowGivesZeros() {
    List<CellClock> clocks = List.of(filtered.clock(100, 0, 0), filtered.clock(5100, 0, 0));
    SchCorrelator.Trains trains = correlator.trains(filtered, clocks, SLOT_CHIPS);
    trains.correlate(trains.lastPeriod() - 1);
    trains.correlate(trains.lastPeriod());
    assertThat(rowsAt(0).re).doesNotContain(0);
    assertThat(IntStream.range(0, CODES).mapToDouble(rowsAt(1)::power).sum()).isZero();
  }

  private IqBuffer rowsAt(int clock) {
    IqBuffer values = new IqBuffer(CODES);
    for (int code = 0; code < CODES; code++) {
      (code == 0 ? correlator.psc() : correlator.ssc(code - 1)).copyTo(clock, values, code, 1);
    }
    return values;
  }

  private IqBuffer direct(CellClock clock, int chip) {
    int first = (int) filtered.window().indexOf(clock.positionOf(chip));
    IqBuffer values = new IqBuffer(CODES);
    for (int code = 0; code < CODES; code++) {
      float[] signs = code == 0 ? SyncCodes.psc() : SyncCodes.ssc(code - 1);
      for (int k = 0; k < signs.length; k++) {
        double radians = 2 * Math.PI * k * clock.offsetHz() / clock.chipRateHz();
        float re = signs[k] * filtered.samples().re[first + 2 * k];
        float im = signs[k] * filtered.samples().im[first + 2 * k];
        values.re[code] += (float) (re * Math.cos(radians) + im * Math.sin(radians));
        values.im[code] += (float) (im * Math.cos(radians) - re * Math.sin(radians));
      }
    }
    return values;
  }

  private static double matchedShare(IqBuffer one, IqBuffer other) {
    IqBuffer sums = new IqBuffer(3);
    Kernels.scalar().correlate(one, 0, other, 0, CODES, sums, 0);
    Kernels.scalar().correlate(one, 0, one, 0, CODES, sums, 1);
    Kernels.scalar().correlate(other, 0, other, 0, CODES, sums, 2);
    return sums.power(0) / sums.re[1] / sums.re[2];
  }
}
