package utra.rx.uplink.fdd;

import static utra.core.fdd.Preambles.CHIPS;
import static utra.rx.front.Window.SAMPLES_PER_CHIP;

import java.util.List;
import java.util.Optional;
import utra.core.fdd.Preambles;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;

/**
 * A base station's detector: it knows the access slot and nearly the carrier, and so can correlate
 * all 4096 chips coherently with each signature, at every half chip of a span.
 *
 * <p>Its threshold is the logarithm of the number of trials over the chance of a false alarm, so
 * that chance is an upper bound.
 */
public final class PreambleDetector {
  /** A carrier between two that are tried loses 0.25 dB at most. */
  private static final double CARRIER_STEP_HZ = 250;

  private static final int FFT_SIZE = 2 * CHIPS;

  /**
   * Where to look, and how surely.
   *
   * @param spanChips how late a preamble may come, 0 to 4096
   * @param maxOffsetHz how far its carrier may be off. The work grows with it
   * @param falseAlarm the chance, at most, that one search of noise gives any signature
   */
  public record Search(int spanChips, double maxOffsetHz, double falseAlarm) {
    public Search {
      if (spanChips < 0 || spanChips > CHIPS || !(maxOffsetHz >= 0)) {
        throw new IllegalArgumentException(
            "no search spans " + spanChips + " chips and " + maxOffsetHz + " Hz");
      }
      if (!(falseAlarm > 0 && falseAlarm < 1)) {
        throw new IllegalArgumentException("a chance of " + falseAlarm + " is not between 0 and 1");
      }
    }
  }

  private final int spanChips;
  private final int carrierSteps;
  private final double threshold;
  private final Kernels kernels;
  private final Fft fft;
  private final List<IqBuffer> matched;
  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer spectrum = new IqBuffer(FFT_SIZE);
  private final IqBuffer sums = new IqBuffer(FFT_SIZE);

  public PreambleDetector(int scramblingCode, Search search, Kernels kernels) {
    this.kernels = kernels;
    spanChips = search.spanChips();
    carrierSteps = (int) Math.round(search.maxOffsetHz() / CARRIER_STEP_HZ);
    double delays = SAMPLES_PER_CHIP * spanChips + 1;
    double trials = Preambles.SIGNATURES * delays * (2 * carrierSteps + 1);
    threshold = Math.log(trials / search.falseAlarm());
    fft = new Fft(FFT_SIZE, kernels);
    matched = PreambleCodes.of(scramblingCode).conjugates().stream().map(this::matched).toList();
  }

  /**
   * The strongest preamble over the threshold.
   *
   * @param earliest chip 0 of a preamble that is not late, and the carrier to search about. The
   *     window holds it and the span after it
   */
  public Optional<DetectedPreamble> detect(Window window, CellClock earliest) {
    Optional<DetectedPreamble> best = Optional.empty();
    for (int step = -carrierSteps; step <= carrierSteps; step++) {
      for (int half = 0; half < SAMPLES_PER_CHIP; half++) {
        CellClock clock =
            earliest.retuned(step * CARRIER_STEP_HZ).delayed((double) half / SAMPLES_PER_CHIP);
        double toBeat = best.map(DetectedPreamble::score).orElse(threshold);
        Optional<DetectedPreamble> better = correlate(window, clock, spanChips - half, toBeat);
        best = better.isPresent() ? better : best;
      }
    }
    return best;
  }

  private Optional<DetectedPreamble> correlate(
      Window window, CellClock clock, int lastDelay, double toBeat) {
    int count = CHIPS + lastDelay;
    sampler.sample(window, clock, 0, count, spectrum);
    spectrum.clear(count, FFT_SIZE);
    double noise = CHIPS * sampler.meanPower(spectrum, count);
    fft.forward(spectrum);
    Optional<DetectedPreamble> found = Optional.empty();
    double best = toBeat * noise;
    for (int signature = 0; signature < Preambles.SIGNATURES; signature++) {
      kernels.multiply(spectrum, 0, matched.get(signature), 0, sums, 0, FFT_SIZE);
      fft.inverse(sums);
      for (int delay = 0; delay <= lastDelay; delay++) {
        if (sums.power(delay) > best) {
          best = sums.power(delay);
          found = Optional.of(new DetectedPreamble(signature, clock.delayed(delay), best / noise));
        }
      }
    }
    return found;
  }

  /** The conjugate of a preamble's spectrum, scaled for the inverse transform. */
  private IqBuffer matched(IqBuffer conjugateChips) {
    IqBuffer filter = new IqBuffer(FFT_SIZE);
    conjugateChips.addTo(1f / FFT_SIZE, 0, filter, 0, CHIPS, kernels);
    fft.inverse(filter);
    return filter;
  }
}
