package utra.rx.measure.modulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SlotSeriesTest {
  @Property(tries = 100, seed = "25141")
  void noSlotIsLostHoweverManyThereAre(
      @ForAll @IntRange(min = 1, max = 100_000) int slots, @ForAll long seed) {
    double[] ratios = new SplittableRandom(seed).doubles(slots).toArray();
    SlotSeries series = new SlotSeries();
    for (int slot = 0; slot < slots; slot++) {
      series.add(slot, ratios[slot]);
    }

    assertThat(series.worst()).isEqualTo(Arrays.stream(ratios).max().orElseThrow());
    assertThat(ratios[(int) series.worstSeconds()]).isEqualTo(series.worst());
    assertThat(series.mean()).isCloseTo(Arrays.stream(ratios).sum() / slots, within(1e-9));
    assertThat(series.seconds()).isSorted().hasSizeBetween(Math.min(slots, 600), 1200);
  }
}
