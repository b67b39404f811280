package utra.rx.front;

import utra.core.Mode;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.Resampler;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * What a window holds: one carrier of the input, at two samples a chip.
 *
 * @param centreHz where the window's centre lies in the input, once I and Q are in their order
 * @param swapped whether the input has Q first, so that the window takes them the other way round
 */
public record Carrier(double chipRateHz, double centreHz, boolean swapped) {

  /** Carriers lie at multiples of this, in every mode. */
  public static final double RASTER_HZ = 200e3;

  /** 100 ppm of a carrier at 2.5 GHz, and a little more. */
  private static final double MOST_ERROR_HZ = 257_600;

  /** What the transition band keeps when the input is barely wider than the carrier. */
  private static final double HALF_TRANSITION_HZ = 0.2e6;

  /** The same in chip rates, where the input is narrower than the carrier. */
  private static final double LEAST_HALF_TRANSITION = 0.052;

  public Carrier {
    // Minus zero would not equal zero.
    centreHz += 0.0;
  }

  /** The one whose windows hold a cell that lies {@code offsetHz} from the input's centre. */
  public static Carrier of(Mode mode, double offsetHz, boolean swapped) {
    AirInterface air = AirInterfaces.of(mode);
    return new Carrier(air.chipRateHz(), air.isNarrowband() ? offsetHz : 0, swapped);
  }

  /** The one that lies at {@code recordedHz} in the samples as they were recorded. */
  public static Carrier recordedAt(double chipRateHz, double recordedHz, boolean swapped) {
    return new Carrier(chipRateHz, swapped ? -recordedHz : recordedHz, swapped);
  }

  /** One of this chip rate at the centre of the input. */
  public Carrier centred(boolean swappedOrder) {
    return new Carrier(chipRateHz, 0, swappedOrder);
  }

  /** Where a frequency in the window lies in the samples as they were recorded. */
  public double recordedHz(double offsetHz) {
    return (swapped ? -(centreHz + offsetHz) : centreHz + offsetHz) + 0.0;
  }

  /**
   * Where an imbalance of I and Q puts this carrier's image, or that of which this is the image.
   */
  public Carrier image() {
    return new Carrier(chipRateHz, centreHz, !swapped);
  }

  public double sampleRateHz() {
    return Window.SAMPLES_PER_CHIP * chipRateHz;
  }

  double halfWidthHz() {
    return Math.rint(chipRateHz * (1 + RootRaisedCosine.ROLL_OFF) / 2);
  }

  /** Whether a radio's DC offset falls within the carrier. */
  boolean passesCentreOfInput() {
    return Math.abs(centreHz) < halfWidthHz();
  }

  /** Puts I and Q in their order, and this carrier at 0 Hz, in samples from {@code first} on. */
  void toCentre(IqBuffer samples, long first, Mixer down) {
    if (swapped) {
      samples.swapIAndQ();
    }
    if (centreHz != 0) {
      down.mix(samples, 0, samples, 0, samples.length(), first);
    }
  }

  /** How far from the window's centre the edge of a cell's carrier may lie. */
  double reachHz() {
    return halfWidthHz() + MOST_ERROR_HZ;
  }

  /** How far a window that is made from samples at this rate is flat. */
  double passHz(double inputRateHz) {
    double edgeHz = Math.min(inputRateHz, sampleRateHz()) / 2;
    double roomHz = Math.max(LEAST_HALF_TRANSITION * chipRateHz, edgeHz - halfWidthHz());
    return Math.min(reachHz(), edgeHz - Math.min(HALF_TRANSITION_HZ, roomHz));
  }

  /** Whether a window at the centre of an input at this rate has all of its frequencies. */
  boolean holdsAllOf(double inputRateHz) {
    return inputRateHz == sampleRateHz()
        || (inputRateHz < sampleRateHz() && passHz(inputRateHz) < reachHz());
  }

  /** It lets no image or alias fall within {@code passHz}. */
  static Resampler resampler(
      double inRateHz, double outRateHz, double passHz, double firstOutputAt, Kernels kernels) {
    double stopHz = Math.min(inRateHz, outRateHz) - passHz;
    return new Resampler(inRateHz, outRateHz, passHz, stopHz, firstOutputAt, kernels);
  }
}
