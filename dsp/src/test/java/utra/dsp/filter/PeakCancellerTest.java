package utra.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class PeakCancellerTest {
  private static final double SAMPLES_PER_CHIP = 4;
  private static final int CHIPS = 2000;

  /** The beat of a band's two edges has the sharpest peaks that the band allows. */
  @Property(tries = 100, seed = "1")
  void aPeakBetweenSamplesReadsItsTrueHeight(@ForAll @DoubleRange(min = 0, max = 1) double late) {
    IqBuffer beat = new IqBuffer(32);
    for (int n = 0; n < beat.length(); n++) {
      beat.re[n] = (float) Math.cos(Math.PI * (n - late) / EnvelopePeaks.LEAST_OVERSAMPLING);
    }
    assertThat(EnvelopePeaks.highest(beat, 8, 24)).isCloseTo(1, within(0.003));
  }

  @Property(tries = 20, seed = "2")
  void aSampleDoesNotDependOnWhereItsBlockStarts(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2000) int start,
      @ForAll @DoubleRange(min = 1, max = 2.2) double limit) {
    IqBuffer plain = noise(seed);
    IqBuffer whole = cancelled(plain.copy(0, plain.length()), limit);
    IqBuffer part = cancelled(plain.copy(start, plain.length() - 2 * start), limit);
    int reach = PeakCanceller.reachSamples(SAMPLES_PER_CHIP);
    int count = part.length() - 2 * reach;
    assertThat(whole.re).isNotEqualTo(plain.re);
    assertThat(part.copy(reach, count).re).isEqualTo(whole.copy(start + reach, count).re);
    assertThat(EnvelopePeaks.highest(part, reach, reach + count)).isLessThanOrEqualTo(limit);
  }

  private static IqBuffer cancelled(IqBuffer x, double limit) {
    IqBuffer pulse = CancellationPulse.of(SAMPLES_PER_CHIP, new double[] {0}, new double[] {1});
    new PeakCanceller(pulse, SAMPLES_PER_CHIP, x.length(), Kernels.scalar())
        .cancel(x, new int[] {x.length()}, new double[] {limit});
    return x;
  }

  /** Of unit power, in one carrier. */
  private static IqBuffer noise(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    IqBuffer chips = new IqBuffer(CHIPS);
    for (int n = 0; n < CHIPS; n++) {
      chips.re[n] = (float) (random.nextGaussian() / Math.sqrt(2));
      chips.im[n] = (float) (random.nextGaussian() / Math.sqrt(2));
    }
    PulseShaper shaper = new PulseShaper(1, SAMPLES_PER_CHIP, Kernels.scalar());
    IqBuffer samples = new IqBuffer(shaper.maxOutput(CHIPS));
    return samples.copy(0, shaper.process(chips, 0, CHIPS, samples, 0));
  }
}
