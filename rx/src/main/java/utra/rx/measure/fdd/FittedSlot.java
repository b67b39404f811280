package utra.rx.measure.fdd;

import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.SlotAligner;

/**
 * One slot and its ideal chips, which are those of both antennas where the recording has both.
 *
 * @param aligned as the standard measures it, with nothing equalised
 */
record FittedSlot(
    long slot,
    SlotAligner.Aligned aligned,
    IqBuffer ideal,
    Equalised equalised,
    Optional<Antennas> antennas,
    DecidedChips.Findings findings) {
  /**
   * The slot once a linear channel is fitted.
   *
   * @param taps against that at delay zero
   * @param chips empty if the channel has no echoes
   */
  record Equalised(double errorRatio, IqBuffer taps, Optional<IqBuffer> chips) {}

  /**
   * Each antenna's power against full scale, and the gain and delay of antenna 2's P-CPICH against
   * antenna 1's.
   */
  record Antennas(double firstPower, double secondPower, ComplexGain gain, double delayChips) {}
}
