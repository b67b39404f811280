package utra.tx.stage;

import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Measures a run's crest factor before and after its reduction. It allocates nothing. */
public final class CrestMeter {
  /** The spectra cost more than the cancelling, so a long run is only sampled. */
  private static final int FIRST_FRAMES = 16;

  /** Odd, so that it meets every frame of a TTI. */
  private static final int LATER_EVERY = 15;

  /** A float's sum over so many samples is still accurate. */
  private static final int BLOCK_SAMPLES = 4096;

  private final CrestCost cost;
  private final Kernels kernels;
  private long activeFrames;
  private double activeSamples;
  private double energyBefore;
  private double energyAfter;
  private double peakBefore;
  private double peakAfter;
  private double worstFrameRatio;
  private double previousMean;

  CrestMeter(CrestCost cost, Kernels kernels) {
    this.cost = cost;
    this.kernels = kernels;
  }

  /** Takes a frame as it would have been and as it is, each with its highest peak's magnitude. */
  void add(IqBuffer plain, double plainPeak, Frame frame, double peak) {
    double energy = energy(frame.samples, frame.sampleCount);
    double active = frame.sampleCount * frame.powers.activeShare();
    energyBefore += energy(plain, frame.sampleCount);
    energyAfter += energy;
    activeSamples += active;
    peakBefore = Math.max(peakBefore, plainPeak);
    peakAfter = Math.max(peakAfter, peak);
    if (active == 0 || energy == 0) {
      return;
    }
    double mean = energy / active;
    if (activeFrames > 0 || frame.powers.mean(-1) <= frame.powers.mean(0)) {
      worstFrameRatio = Math.max(worstFrameRatio, peak * peak / Math.max(mean, previousMean));
    }
    previousMean = mean;
    if (activeFrames < FIRST_FRAMES || activeFrames % LATER_EVERY == 0) {
      cost.add(plain, frame.samples, frame.sampleCount);
    }
    activeFrames++;
  }

  double energy(IqBuffer samples, int count) {
    double energy = 0;
    for (int at = 0; at < count; at += BLOCK_SAMPLES) {
      energy += samples.energy(at, Math.min(BLOCK_SAMPLES, count - at), kernels);
    }
    return energy;
  }

  boolean hasSignal() {
    return activeFrames > 0;
  }

  public double beforeDb() {
    return Decibels.ofPower(peakBefore * peakBefore * activeSamples / energyBefore);
  }

  public double afterDb() {
    return Decibels.ofPower(peakAfter * peakAfter * activeSamples / energyAfter);
  }

  /** The highest of any frame, over the mean that it was held to. */
  public double worstFrameDb() {
    return Decibels.ofPower(worstFrameRatio);
  }

  public CrestCost cost() {
    return cost;
  }
}
