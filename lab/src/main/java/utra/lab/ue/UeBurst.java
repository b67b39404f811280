package utra.lab.ue;

import utra.dsp.kernel.IqBuffer;

/**
 * A burst that the UE sends.
 *
 * @param startSeconds the centre of its first chip, from the downlink's sample 0
 * @param chips of power 1
 */
public record UeBurst(
    double startSeconds, IqBuffer chips, double chipRateHz, double frequencyHz, double powerDbm) {
  public double endSeconds() {
    return startSeconds + chips.length() / chipRateHz;
  }
}
