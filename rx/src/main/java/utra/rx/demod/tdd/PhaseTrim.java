package utra.rx.demod.tdd;

import java.util.List;
import utra.core.tdd.BurstAssembler;
import utra.core.tdd.PlannedBurst;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.SlotReceiver.Received;

/**
 * Corrects the phase of a channel estimate by the data that was detected with it. The data fields
 * are over five times as long as a midamble's period, and as new, so this holds in fading too.
 */
final class PhaseTrim {
  private static final int SF = BurstAssembler.SPREADING_FACTOR;

  /** A midamble with the power of so many SF 16 codes costs them under 0.1 dB as it is. */
  private static final int ENOUGH_CODES = 8;

  private PhaseTrim() {}

  /**
   * Rotates the symbols of bursts that share an estimate: one Newton step to the likeliest phase.
   */
  static void apply(List<Received> bursts) {
    if (bursts.stream().mapToInt(one -> SF / one.burst().sf()).sum() >= ENOUGH_CODES) {
      return;
    }
    double slope = 0;
    double curvature = 0;
    for (Received one : bursts) {
      PlannedBurst burst = one.burst();
      double snr = one.gain() / (1 - one.gain());
      int order = 1 << burst.format().modulation().bitsPerSymbol();
      double coherence = PhaseHarmonics.coherence(order, snr);
      double weight = 2 * order * coherence / (1 - Math.pow(coherence, 4));
      PhaseHarmonics harmonics = new PhaseHarmonics();
      harmonics.add(one.symbols(), burst.sf(), burst.code());
      ComplexGain sum = harmonics.sum(order);
      slope += weight * sum.im();
      curvature += weight * order * Math.max(sum.re(), coherence * (double) harmonics.symbols());
      curvature += 2 * snr * burst.geometry().basicMidambleChips() / burst.sf();
    }
    ComplexGain rotation = ComplexGain.polar(-slope / curvature);
    for (Received one : bursts) {
      int under = SF / one.burst().sf();
      for (int k = (one.burst().code() - 1) * under; k < one.burst().code() * under; k++) {
        IqBuffer symbols = one.symbols()[k];
        for (int n = 0; n < symbols.length(); n++) {
          ComplexGain.at(symbols, n).times(rotation).put(symbols, n);
        }
      }
    }
  }
}
