package utra.rx.uplink.tdd;

import utra.dsp.filter.Mixer;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.modulation.ChipFit;

/** The sums and rotations over a burst's chips that every step needs. */
record BurstSums(Kernels kernels) {
  /** New chips, and the carrier that was taken off them. */
  record Derotated(IqBuffer chips, double radiansPerChip) {
    CellClock retune(CellClock clock) {
      return clock.retuned(radiansPerChip * clock.chipRateHz() / (2 * Math.PI));
    }
  }

  /** The mean of some chips times the conjugates of a whole reference. */
  ComplexGain correlation(IqBuffer chips, int at, IqBuffer reference) {
    return ComplexGain.correlation(chips, at, reference, 0, reference.length(), kernels)
        .times(1.0 / reference.length());
  }

  double power(IqBuffer chips, int from, int count) {
    return chips.energy(from, count, kernels) / count;
  }

  double power(IqBuffer chips) {
    return power(chips, 0, chips.length());
  }

  /** Adds a whole part, times a gain. */
  void add(ComplexGain gain, IqBuffer part, IqBuffer sum, int at) {
    gain.addTimes(part, 0, sum, at, part.length(), kernels);
  }

  /** A new buffer with the first chips times the conjugates of a reference. */
  IqBuffer stripped(IqBuffer chips, IqBuffer reference) {
    IqBuffer product = reference.copy(0, reference.length());
    for (int i = 0; i < product.length(); i++) {
      product.im[i] = -product.im[i];
    }
    kernels.multiply(product, 0, chips, 0, product, 0, product.length());
    return product;
  }

  /** A new buffer without a channel's gain and carrier, whose phase is that at {@code middle}. */
  IqBuffer corrected(IqBuffer chips, ChipFit.Channel channel, double middle) {
    IqBuffer mixed = new IqBuffer(chips.length());
    new Mixer(-channel.radiansPerChip() / (2 * Math.PI), kernels)
        .mix(chips, 0, mixed, 0, chips.length(), 0);
    IqBuffer corrected = new IqBuffer(chips.length());
    double gain = channel.powerGain() > 0 ? 1 / Math.sqrt(channel.powerGain()) : 0;
    double radians = channel.radiansPerChip() * middle - channel.radians();
    add(ComplexGain.polar(radians).times(gain), mixed, corrected, 0);
    return corrected;
  }

  /** Takes off the carrier and the phase that a known part has at {@code at}. The level stays. */
  Derotated derotatedOnto(IqBuffer part, IqBuffer chips, int at) {
    ChipFit.Channel fit = ChipFit.align(chips.copy(at, part.length()), part);
    ChipFit.Channel rotation = new ChipFit.Channel(1, fit.radians(), fit.radiansPerChip());
    return new Derotated(
        corrected(chips, rotation, at + (part.length() - 1) / 2.0), fit.radiansPerChip());
  }

  /**
   * The share of its power that a known sequence takes of white noise with this probability.
   *
   * @param dimensions the complex ones: as many as it has chips
   */
  static double chanceShare(double probability, double dimensions) {
    return 1 - Math.pow(probability, 1 / (dimensions - 1));
  }
}
