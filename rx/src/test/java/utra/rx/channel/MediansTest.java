package utra.rx.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class MediansTest {
  @Property(seed = "1", tries = 300)
  void itIsTheMiddleOfTheSortedValues(
      @ForAll @Size(min = 1, max = 40) @IntRange(max = 20) int[] counts) {
    float[] values = new float[counts.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = counts[i];
    }
    float median = Medians.of(values);

    Arrays.sort(values);
    assertThat(median).isEqualTo(values[values.length / 2]);
  }
}
