package utra.tx;

import static utra.core.air.Checks.plain;

import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.mix.CellMix;

/** The rates at which a mix of cells can be sent, and the one to take unasked. */
final class SampleRates {
  private static final int DEFAULT_SAMPLES_PER_CHIP = 4;
  private static final double MAX_HZ = 61.44e6;

  private final CellMix mix;
  private final AirInterface air;
  private final int copies;

  /** {@code copies} is the scenario's number of carriers. */
  SampleRates(CellMix mix, int copies) {
    this.mix = mix;
    this.copies = copies;
    air = mix.plan().air();
  }

  double defaultHz() {
    double usualHz = DEFAULT_SAMPLES_PER_CHIP * air.chipRateHz();
    double rateHz =
        copies == 1
            ? Math.max(usualHz, roundedUp(mix.widthHz(), air.chipRateHz()))
            : roundedUp(mix.widthHz() + 4 * air.channelSpacingHz(), usualHz);
    return Math.min(MAX_HZ, rateHz);
  }

  void check(double sampleRateHz) {
    double min = air.minSampleRateHz();
    if (copies > 1 && sampleRateHz < mix.widthHz()) {
      throw UtraException.badInput(
          copies + " carriers do not fit in a sample rate of " + plain(sampleRateHz) + " Hz",
          "use a rate of "
              + plain(Math.ceil(mix.widthHz() / 1e4) / 100)
              + "M or more, or fewer or closer carriers");
    }
    if (Double.isNaN(sampleRateHz) || sampleRateHz < min || sampleRateHz > MAX_HZ) {
      throw UtraException.badInput(
          "sample rate " + plain(sampleRateHz) + " Hz is out of range for " + air.mode().id(),
          "use a rate from " + plain(min / 1e6) + " to " + plain(MAX_HZ / 1e6) + " MS/s");
    }
    mix.requireRoom(sampleRateHz);
  }

  private static double roundedUp(double hz, double stepHz) {
    return Math.ceil(hz / stepHz) * stepHz;
  }
}
