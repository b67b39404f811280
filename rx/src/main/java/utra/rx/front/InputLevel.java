package utra.rx.front;

import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Running totals of the input as it was read. */
public final class InputLevel {
  private long samples;
  private long metered;
  private long clipped;
  private long invalid;
  private double energy;
  private boolean varies;
  private InputFaults faults = InputFaults.NONE;

  public void add(SampleBlock block) {
    samples += block.samples;
    metered += block.metered;
    clipped += block.clipped;
    invalid += block.invalid;
    energy += block.energy;
    varies |= !block.constant;
    faults = block.faults;
  }

  void skip(int count) {
    samples += count;
  }

  /** Takes samples that were just decoded, with their DC, and zeroes those that are invalid. */
  void add(IqBuffer decoded, int count, SampleCodec codec, Kernels kernels) {
    samples += count;
    metered += count;
    invalid += codec.zeroInvalid(decoded, count);
    clipped += codec.countClipped(decoded, count, kernels);
    energy += decoded.energy(0, count, kernels);
    for (int n = 1; n < count && !varies; n++) {
      varies = decoded.re[n] != decoded.re[0] || decoded.im[n] != decoded.im[0];
    }
  }

  void copyFrom(InputLevel other) {
    samples = other.samples;
    metered = other.metered;
    clipped = other.clipped;
    invalid = other.invalid;
    energy = other.energy;
    varies = other.varies;
    faults = other.faults;
  }

  public InputFaults faults() {
    return faults;
  }

  public long samples() {
    return samples;
  }

  /** Samples that were NaN, infinite or absurdly large, and were replaced by zero. */
  public long invalidSamples() {
    return invalid;
  }

  public double clippedShare() {
    return (double) clipped / Math.max(metered, 1);
  }

  /** Taking away a DC leaves rounding errors, so the power alone does not tell. */
  public boolean isSilent() {
    return !varies || meanPower() < Float.MIN_NORMAL;
  }

  /** Against full scale, without DC. */
  public double meanPower() {
    return energy / Math.max(metered, 1);
  }
}
