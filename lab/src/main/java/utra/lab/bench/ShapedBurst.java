package utra.lab.bench;

import java.util.Optional;
import utra.dsp.Decibels;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.PulseShaper;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.lab.ue.UeBurst;

/** A UE's burst as the receiver samples it, with the tails of its pulses. */
final class ShapedBurst {
  private static final int TAIL_CHIPS = RootRaisedCosine.HALF_SPAN_CHIPS + 1;

  private final long firstSample;
  private final IqBuffer samples;
  private final int length;
  private final float amplitude;

  /** With no mixer, the burst lies outside the receiver's band and is silent. */
  ShapedBurst(UeBurst burst, double rateHz, Optional<Mixer> mixer) {
    firstSample = firstSample(burst, rateHz);
    double delayChips = (burst.startSeconds() - firstSample / rateHz) * burst.chipRateHz();
    int wholeChips = (int) delayChips;
    PulseShaper shaper =
        new PulseShaper(burst.chipRateHz(), rateHz, delayChips - wholeChips, Kernels.fastest());
    int count = burst.chips().length();
    IqBuffer padded = new IqBuffer(2 * shaper.leadChips() + wholeChips + count + TAIL_CHIPS);
    burst.chips().copyTo(0, padded, shaper.leadChips() + wholeChips, count);
    samples = new IqBuffer(shaper.maxOutput(padded.length()));
    length = shaper.process(padded, 0, padded.length(), samples, 0);
    mixer.ifPresent(shift -> shift.mix(samples, 0, samples, 0, length, firstSample));
    amplitude = mixer.isPresent() ? (float) Decibels.toAmplitude(burst.powerDbm()) : 0;
  }

  /** Whether a burst may reach into these samples. */
  static boolean reaches(UeBurst burst, double rateHz, long fromSample, int count) {
    double endSeconds = burst.endSeconds() + TAIL_CHIPS / burst.chipRateHz();
    return firstSample(burst, rateHz) < fromSample + count && endSeconds * rateHz > fromSample;
  }

  long endSample() {
    return firstSample + length;
  }

  void addTo(IqBuffer out, long fromSample, int count, float gain) {
    long from = Math.max(fromSample, firstSample);
    int overlap = (int) (Math.min(fromSample + count, endSample()) - from);
    if (overlap > 0) {
      samples
          .copy((int) (from - firstSample), overlap)
          .addTo(gain * amplitude, 0, out, (int) (from - fromSample), overlap, Kernels.fastest());
    }
  }

  private static long firstSample(UeBurst burst, double rateHz) {
    return (long) Math.floor((burst.startSeconds() - TAIL_CHIPS / burst.chipRateHz()) * rateHz);
  }
}
