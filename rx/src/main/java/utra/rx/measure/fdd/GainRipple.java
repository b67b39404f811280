package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.Arrays;
import java.util.BitSet;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/**
 * A gain that varies within a slot and multiplies every code alike, as a synthesiser's spur or a
 * supply's ripple makes it. It does not change once it is made.
 */
final class GainRipple {
  static final GainRipple NONE = new GainRipple(ones(), new BitSet());

  /** Where the gain's power is under this, dividing by it would leave only noise. */
  private static final float LEAST_POWER = 0.05f;

  /** To state one bin. Bins come in runs, so their places cost little. */
  private static final double BIN_NATS = 5;

  private final IqBuffer gain;
  private final BitSet bins;
  private final double scaleNats;
  private final IqBuffer inverse = new IqBuffer(CHIPS_PER_SLOT);

  /** {@code bins} are those of the gain's spectrum that were fitted. */
  GainRipple(IqBuffer gain, BitSet bins) {
    this.gain = gain;
    this.bins = bins;
    double sum = 0;
    for (int i = 0; i < CHIPS_PER_SLOT; i++) {
      float power = Math.max(LEAST_POWER, gain.power(i));
      inverse.re[i] = gain.re[i] / power;
      inverse.im[i] = -gain.im[i] / power;
      sum += Math.log(power);
    }
    scaleNats = sum;
  }

  static IqBuffer ones() {
    IqBuffer ones = Buffers.JOB.iq(CHIPS_PER_SLOT);
    Arrays.fill(ones.re, 1);
    return ones;
  }

  GainRipple times(GainRipple other, ChipMath math) {
    IqBuffer product = new IqBuffer(CHIPS_PER_SLOT);
    math.kernels().multiply(gain, 0, other.gain, 0, product, 0, CHIPS_PER_SLOT);
    BitSet both = (BitSet) bins.clone();
    both.or(other.bins);
    return new GainRipple(product, both);
  }

  /** Takes it out of the slot that starts at {@code chips[from]}. */
  void undo(IqBuffer chips, int from, ChipMath math) {
    if (!bins.isEmpty()) {
      math.kernels().multiply(chips, from, inverse, 0, chips, from, CHIPS_PER_SLOT);
    }
  }

  /** By how much {@link #undo} raises the noise against the signal. */
  double noiseRise(ChipMath math) {
    return math.energy(gain) * math.energy(inverse) / CHIPS_PER_SLOT / CHIPS_PER_SLOT;
  }

  /** The power of its variation against that of its mean: the square of the EVM that it gives. */
  double errorRatio(ChipMath math) {
    return math.energy(gain) * CHIPS_PER_SLOT / math.product(gain, NONE.gain).power() - 1;
  }

  /** The odds against it, before the chips are seen. */
  double nats() {
    return BIN_NATS * bins.cardinality();
  }

  /** What {@link #undo} takes from the chips' nats by their scale alone. */
  double scaleNats() {
    return scaleNats;
  }
}
