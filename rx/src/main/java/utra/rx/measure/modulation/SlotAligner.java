package utra.rx.measure.modulation;

import java.util.Optional;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/** Samples a slot at the timing, frequency, phase and amplitude that best fit its ideal chips. */
public final class SlotAligner {
  /** Between two samplings this far to each side, a straight line is good to 0.05 %. */
  private static final double STEP_CHIPS = 1.0 / 64;

  private static final int TIMING_ROUNDS = 4;

  private final Window window;
  private final ChipSampler sampler = ChipSampler.exact();

  /**
   * Chips at the scale of the ideal ones.
   *
   * @param powerGain from that scale to the recording's
   * @param carrierHz what was taken off them, from the centre of the input
   * @param centre empty if the window was not taken from the recording's centre
   */
  public record Aligned(
      IqBuffer chips, double powerGain, double carrierHz, Optional<CentreTone> centre) {
    /** Of chips that were sampled from {@code firstChip} on, and then fitted so. */
    public static Aligned of(
        IqBuffer chips, Window window, CellClock clock, double firstChip, ChipFit.Channel channel) {
      double fittedHz = channel.radiansPerChip() * clock.chipRateHz() / (2 * Math.PI);
      return new Aligned(
          chips,
          channel.powerGain(),
          window.carrier().centreHz() + clock.offsetHz() + fittedHz,
          SlotAligner.centre(window, clock, firstChip, chips.length(), channel));
    }
  }

  public SlotAligner(Window window) {
    this.window = window;
  }

  /** The best timing must lie within half a chip of {@code startChip}. */
  public Aligned align(CellClock clock, long startChip, IqBuffer ideal) {
    return BufferPool.step(() -> atBestTiming(clock, startChip, ideal));
  }

  private Aligned atBestTiming(CellClock clock, long startChip, IqBuffer ideal) {
    int count = ideal.length();
    double delay = 0;
    for (int round = 1; ; round++) {
      IqBuffer early =
          sampler.sampleForStep(window, clock, (double) startChip + delay - STEP_CHIPS, count);
      IqBuffer late =
          sampler.sampleForStep(window, clock, (double) startChip + delay + STEP_CHIPS, count);
      double error = ChipFit.timingErrorChips(early, late, STEP_CHIPS, ideal);
      if (Math.abs(error) <= STEP_CHIPS || round == TIMING_ROUNDS) {
        double share = Math.max(0, Math.min(1, (1 + error / STEP_CHIPS) / 2));
        IqBuffer chips = Buffers.JOB.iq(count);
        new ComplexGain(1 - share, 0).addTimes(early, 0, chips, 0, count, window.kernels());
        new ComplexGain(share, 0).addTimes(late, 0, chips, 0, count, window.kernels());
        ChipFit.Channel channel = ChipFit.align(chips, ideal);
        return Aligned.of(chips, window, clock, (double) startChip + delay, channel);
      }
      delay = Math.max(-1, Math.min(1, delay + error));
    }
  }

  /** What the recording's centre has become in chips that were sampled, and fitted so. */
  private static Optional<CentreTone> centre(
      Window window, CellClock clock, double firstChip, int count, ChipFit.Channel channel) {
    if (window.carrier().centreHz() != 0 || !(channel.powerGain() > 0)) {
      return Optional.empty();
    }
    // The sampler has taken the clock's carrier off, from the window's first sample on.
    double perSample = 2 * Math.PI * clock.offsetHz() / window.carrier().sampleRateHz();
    double carrier = perSample * window.indexOf(clock.positionOf(firstChip));
    double fitted = channel.radians() - channel.radiansPerChip() * (count - 1) / 2;
    return Optional.of(
        new CentreTone(
            ComplexGain.polar(-carrier - fitted).times(1 / Math.sqrt(channel.powerGain())),
            -perSample * Window.SAMPLES_PER_CHIP - channel.radiansPerChip()));
  }
}
