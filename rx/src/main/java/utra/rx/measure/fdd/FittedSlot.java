package utra.rx.measure.fdd;

import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.modulation.SlotAligner;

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
   * @param taps against that at delay zero, which is the middle one
   * @param chips empty if the channel has no echoes
   */
  record Equalised(double errorRatio, IqBuffer taps, Optional<IqBuffer> chips) {
    /** The power of the difference between the two channels. */
    double changeTo(Equalised other) {
      int reach = Math.max(taps.length(), other.taps.length()) / 2;
      double sum = 0;
      for (int delay = -reach; delay <= reach; delay++) {
        sum += tap(delay).plus(other.tap(delay).times(-1)).power();
      }
      return sum;
    }

    private ComplexGain tap(int delayChips) {
      int reach = taps.length() / 2;
      return Math.abs(delayChips) > reach
          ? ComplexGain.ZERO
          : ComplexGain.at(taps, reach + delayChips);
    }
  }

  /**
   * Each antenna's power against full scale, and the gain and delay of antenna 2's P-CPICH against
   * antenna 1's.
   */
  record Antennas(double firstPower, double secondPower, ComplexGain gain, double delayChips) {}
}
