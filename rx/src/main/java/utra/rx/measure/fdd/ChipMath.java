package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.stream.Stream;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/** A job's kernels, for sums over a slot's chips that are given by their ends. */
final class ChipMath {
  private final Kernels kernels;

  /** Some chips of a slot. */
  record Range(int from, int to) {
    static final Range WHOLE = new Range(0, CHIPS_PER_SLOT);

    Range within(int first, int end) {
      return new Range(Math.max(from, first), Math.min(to, end));
    }

    int length() {
      return to - from;
    }

    /** Gives the chips that lie outside it the values of another's. */
    void fillOutside(IqBuffer chips, IqBuffer with) {
      with.copyTo(0, chips, 0, from);
      with.copyTo(to, chips, to, CHIPS_PER_SLOT - to);
    }
  }

  ChipMath(Kernels kernels) {
    this.kernels = kernels;
  }

  static IqBuffer[] slots(int count) {
    return Stream.generate(() -> new IqBuffer(CHIPS_PER_SLOT))
        .limit(count)
        .toArray(IqBuffer[]::new);
  }

  Kernels kernels() {
    return kernels;
  }

  /** The sum of some chips times the conjugates of others. */
  ComplexGain product(IqBuffer chips, IqBuffer others, int from, int to) {
    return ComplexGain.correlation(chips, from, others, from, to - from, kernels);
  }

  ComplexGain product(IqBuffer chips, IqBuffer others) {
    return product(chips, others, 0, others.length());
  }

  double energy(IqBuffer chips, int from, int to) {
    return chips.energy(from, to - from, kernels);
  }

  double energy(IqBuffer chips) {
    return energy(chips, 0, chips.length());
  }

  void add(double gain, IqBuffer chips, IqBuffer sum) {
    chips.addTo((float) gain, 0, sum, 0, chips.length(), kernels);
  }

  void add(ComplexGain gain, IqBuffer chips, IqBuffer sum) {
    chips.addTo((float) gain.re(), (float) gain.im(), sum, 0, chips.length(), kernels);
  }

  /** Makes {@code out} the difference within a range, and zero outside it. */
  void difference(IqBuffer chips, IqBuffer less, Range range, IqBuffer out) {
    chips.copyTo(0, out, 0, CHIPS_PER_SLOT);
    add(-1, less, out);
    out.clear(0, range.from());
    out.clear(range.to(), CHIPS_PER_SLOT);
  }
}
