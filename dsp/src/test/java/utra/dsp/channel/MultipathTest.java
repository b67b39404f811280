package utra.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class MultipathTest {
  private static final double BANDWIDTH_HZ = 4.68e6;
  private static final int COUNT = 6000;

  @Property(tries = 150, seed = "1")
  void aToneLeavesWithTheFrequencyResponseOfTheTaps(
      @ForAll @DoubleRange(min = 5, max = 61.44) double rateMhz,
      @ForAll @DoubleRange(min = -2.34, max = 2.34) double toneMhz,
      @ForAll @DoubleRange(min = 0, max = 5) double delayMicroseconds,
      @ForAll @IntRange(min = 1, max = COUNT) int piece) {
    List<Tap> taps = List.of(new Tap(delayMicroseconds * 1e-6, 0, 1), new Tap(0.31e-6, -6, -2.5));
    Multipath channel = new Multipath(taps, 0, 0, rateMhz * 1e6, BANDWIDTH_HZ, Kernels.scalar());
    IqBuffer in = Tones.tone(toneMhz / rateMhz, COUNT);
    IqBuffer out = new IqBuffer(COUNT);
    int made = 0;
    for (int from = 0; from < COUNT; from += piece) {
      made += channel.process(in, from, Math.min(piece, COUNT - from), out, made);
    }
    made += channel.flush(out, made);

    IqBuffer expected = new IqBuffer(COUNT);
    Tones.add(expected, toneMhz / rateMhz, 1, 1 - 2 * Math.PI * toneMhz * delayMicroseconds);
    Tones.add(expected, toneMhz / rateMhz, 0.501187, -2.5 - 2 * Math.PI * toneMhz * 0.31);
    assertThat(made).isEqualTo(COUNT);
    assertThat(Tones.errorDb(out, expected, 400, COUNT - 100)).isLessThan(-70);
  }

  @Test
  void theDirectPathChangesNothingFromTheFirstSampleToTheLast() {
    IqBuffer in = Tones.tone(0.45, 100);
    IqBuffer out = new IqBuffer(100);
    Multipath channel =
        new Multipath(List.of(Tap.DIRECT), 0, 0, 5e6, BANDWIDTH_HZ, Kernels.fastest());
    channel.flush(out, channel.process(in, 0, 100, out, 0));
    assertThat(Tones.errorDb(out, in, 0, 100)).isLessThan(-120);
  }

  @Test
  void refusesWhatItCannotModel() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Tap(-1e-9, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> new Tap(0, Double.NaN, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Multipath(List.of(), 0, 0, 5e6, BANDWIDTH_HZ, Kernels.scalar()));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new Multipath(List.of(Tap.DIRECT), 0, 0, 4e6, BANDWIDTH_HZ, Kernels.scalar()));
  }
}
