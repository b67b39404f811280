package utra.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.dsp.kernel.Signals.TWINS;
import static utra.dsp.kernel.Signals.assertClose;
import static utra.dsp.kernel.Signals.noise;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class MixerTest {
  private static final int LENGTH = 1300;

  @Property(seed = "1", tries = 40)
  void thePhaseIsExactHoursIntoAStreamWhereverABlockStarts(
      @ForAll @IntRange(min = -20_000_000, max = 20_000_000) int offsetHz,
      @ForAll @LongRange(min = -1_000_000, max = 500_000_000_000L) long index,
      @ForAll @IntRange(max = LENGTH) int split) {
    double cyclesPerSample = offsetHz / 15.36e6;
    IqBuffer in = noise(LENGTH, 1);
    IqBuffer expected = new IqBuffer(LENGTH);
    BigDecimal cycles = new BigDecimal(cyclesPerSample).multiply(BigDecimal.valueOf(index));
    double start = cycles.remainder(BigDecimal.ONE).doubleValue();
    for (int i = 0; i < LENGTH; i++) {
      double angle = 2 * Math.PI * (start + cyclesPerSample * i);
      expected.re[i] = (float) (in.re[i] * Math.cos(angle) - in.im[i] * Math.sin(angle));
      expected.im[i] = (float) (in.re[i] * Math.sin(angle) + in.im[i] * Math.cos(angle));
    }
    for (Kernels kernels : TWINS) {
      Mixer mixer = new Mixer(cyclesPerSample, kernels);
      IqBuffer whole = new IqBuffer(LENGTH);
      mixer.mix(in, 0, whole, 0, LENGTH, index);
      assertClose(whole, expected, 2e-6);

      IqBuffer inPlace = noise(LENGTH, 1);
      mixer.mix(inPlace, split, inPlace, split, LENGTH - split, index + split);
      mixer.mix(inPlace, 0, inPlace, 0, split, index);
      assertThat(inPlace.re).isEqualTo(whole.re);
      assertThat(inPlace.im).isEqualTo(whole.im);
    }
  }
}
