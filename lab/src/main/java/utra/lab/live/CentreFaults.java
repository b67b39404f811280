package utra.lab.live;

import utra.dsp.Decibels;
import utra.dsp.filter.DcBlocker;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Takes out what a radio adds at and about its own centre. One carrier can be tuned clear of that,
 * but the channels of a shared capture cannot.
 */
final class CentreFaults {
  /** The spike wanders after a tuning. Following it so closely costs a notch of about 1 kHz. */
  private static final double DC_SECONDS = 0.0005;

  /** On a cell that fills one slot, the estimate's own error comes close to this. */
  private static final double FAINTEST_IMAGE = Decibels.toPower(-40);

  private CentreFaults() {}

  static void remove(IqBuffer samples, double rateHz) {
    removeDc(samples, (int) (DC_SECONDS * rateHz));
    removeImage(samples);
  }

  private static void removeDc(IqBuffer samples, int blockSamples) {
    DcBlocker blocker = new DcBlocker(blockSamples / 2.0, Kernels.scalar());
    for (int at = 0; at < samples.length(); at += blockSamples) {
      IqBuffer block = samples.copy(at, Math.min(blockSamples, samples.length() - at));
      blocker.process(block, block.length());
      block.copyTo(0, samples, at, block.length());
    }
  }

  /**
   * Unequal I and Q give x + w x*, so a strong cell's image buries a weak cell on the other side.
   * Off the centre x squared has no mean, which leaves 2 w times the power.
   */
  private static void removeImage(IqBuffer samples) {
    double inPhase = 0;
    double quadrature = 0;
    double both = 0;
    for (int n = 0; n < samples.length(); n++) {
      inPhase += samples.re[n] * samples.re[n];
      quadrature += samples.im[n] * samples.im[n];
      both += samples.re[n] * samples.im[n];
    }
    float shareRe = (float) ((inPhase - quadrature) / 2 / (inPhase + quadrature));
    float shareIm = (float) (both / (inPhase + quadrature));
    if (shareRe * shareRe + shareIm * shareIm > FAINTEST_IMAGE) {
      for (int n = 0; n < samples.length(); n++) {
        float re = samples.re[n];
        float im = samples.im[n];
        samples.re[n] = re - (shareRe * re + shareIm * im);
        samples.im[n] = im - (shareIm * re - shareRe * im);
      }
    }
  }
}
