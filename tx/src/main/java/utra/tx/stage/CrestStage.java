package utra.tx.stage;

import java.util.List;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.core.mix.CellMix;
import utra.core.mix.MixedCarrier;
import utra.core.plan.ChannelModel;
import utra.dsp.Decibels;
import utra.dsp.filter.CancellationPulse;
import utra.dsp.filter.EnvelopePeaks;
import utra.dsp.filter.PeakCanceller;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Stage;

/**
 * Lowers the peaks to a set ratio over the mean, on the finer {@link ShapingGrid}, and then keeps
 * the sink's samples. Signal and pulse both fit in the sink's rate, so that needs no filter.
 *
 * <p>A frame's limit follows from the power of its chips, and each frame is worked on with the ends
 * of its neighbours under their own limits. So frames join, and the last joins the first.
 */
public final class CrestStage implements Stage<Frame> {
  /** The first frame is tried until the power that it keeps changes by less than this. */
  private static final double SETTLED = 1e-3;

  private static final int MAX_TRIALS = 8;

  /** Beyond this loss, a lower limit lowers the mean about as much as the peaks. */
  private static final double LEAST_KEPT = 0.4;

  private final double targetRatio;
  private final ShapingGrid grid;
  private final PeakCanceller canceller;
  private final CrestMeter meter;

  /** The frame with the ends of its neighbours, and what the next frame needs of that again. */
  private final IqBuffer block;

  private final IqBuffer overlap;
  private final int[] ends = new int[3];
  private final double[] limits = new double[3];

  /** The sink's samples as they would have been, and as they are in a trial. */
  private final IqBuffer plain;

  private final IqBuffer trial;
  private boolean calibrated;

  /** The power of the samples over that of the chips. Paths that add coherently move it from 1. */
  private double shapingGain = 1;

  /** The share of the mean power that cancelling leaves. A gain makes up the rest. */
  private double kept = 1;

  CrestStage(double targetDb, CellMix mix, ShapingGrid grid, int maxSamples, Kernels kernels) {
    this.grid = grid;
    targetRatio = Decibels.toPower(targetDb);
    List<MixedCarrier> carriers = carriersOn(mix);
    // In proportion to their amplitudes, so that all get the same EVM.
    IqBuffer pulse =
        CancellationPulse.of(
            grid.samplesPerChip(),
            carriers.stream().mapToDouble(one -> one.offsetHz() / grid.rateHz()).toArray(),
            carriers.stream().mapToDouble(one -> Math.sqrt(one.power())).toArray());
    overlap = new IqBuffer(2 * grid.aheadSamples());
    block = new IqBuffer(grid.factor() * maxSamples + overlap.length());
    canceller = new PeakCanceller(pulse, grid.samplesPerChip(), block.length(), kernels);
    plain = new IqBuffer(maxSamples);
    trial = new IqBuffer(maxSamples);
    CrestCost cost = new CrestCost(mix.plan().air(), carriers, grid.sinkRateHz(), kernels);
    meter = new CrestMeter(cost, kernels);
  }

  /**
   * Makes the refusals.
   *
   * @throws UtraException if the target is out of range, or does not apply to this signal
   */
  public static void check(double targetDb, CellMix mix) {
    Checks.requireInRange("crest factor in dB", targetDb, 1, 30);
    if (!mix.plan().channelModel().equals(ChannelModel.NONE)) {
      throw UtraException.badInput(
          "a transmitter lowers its peaks before the channel of [impair]",
          "leave that table out, and pass the output through 'utra impair'");
    }
    if (carriersOn(mix).isEmpty()) {
      throw UtraException.badInput("every cell is off, so there are no peaks", "switch one on");
    }
  }

  CrestMeter meter() {
    return meter;
  }

  @Override
  public void process(Frame frame) {
    load(frame);
    decimate(plain, frame.sampleCount, 1);
    if (!calibrated) {
      calibrate(frame);
    }
    double highestCancelled = cancel(frame);
    frame.samples.copyTo(grid.count(frame) - overlap.length(), overlap, 0, overlap.length());
    double highestLeft = EnvelopePeaks.highest(block, ends[0], ends[1]);
    double gain = 1 / Math.sqrt(kept);
    decimate(frame.samples, frame.sampleCount, (float) gain);
    meter.add(plain, Math.max(highestCancelled, highestLeft), frame, gain * highestLeft);
  }

  /** Cancelling lowers the mean too. This finds by how much, on the first frame with a signal. */
  private void calibrate(Frame frame) {
    double energy = meter.energy(plain, frame.sampleCount);
    double planned = frame.powers.mean(0);
    if (energy == 0 || planned == 0) {
      return;
    }
    calibrated = true;
    // After a step in power, a delayed cell's samples still have some of the frame before.
    if (Math.abs(frame.powers.mean(-1) / planned - 1) < 0.05) {
      shapingGain = energy / (frame.sampleCount * frame.powers.activeShare() * planned);
    }
    double before = 0;
    for (int n = 0; n < MAX_TRIALS && Math.abs(kept - before) > SETTLED; n++) {
      cancel(frame);
      decimate(trial, frame.sampleCount, 1);
      load(frame);
      before = kept;
      kept = Math.max(LEAST_KEPT, meter.energy(trial, frame.sampleCount) / energy);
    }
  }

  private void load(Frame frame) {
    int old = frame.index == 0 ? 0 : overlap.length();
    overlap.copyTo(0, block, 0, old);
    frame.samples.copyTo(0, block, old, grid.count(frame));
  }

  private double cancel(Frame frame) {
    ends[0] = grid.aheadSamples();
    ends[1] = ends[0] + grid.factor() * frame.sampleCount;
    ends[2] = ends[1] + grid.aheadSamples();
    for (int later = -1; later <= 1; later++) {
      // A delayed cell's frame reaches into the next one.
      double mean = Math.max(frame.powers.mean(later), frame.powers.mean(later - 1));
      limits[later + 1] =
          mean > 0 ? Math.sqrt(targetRatio * kept * shapingGain * mean) : Double.POSITIVE_INFINITY;
    }
    return canceller.cancel(block, ends, limits);
  }

  private void decimate(IqBuffer out, int count, float gain) {
    int factor = grid.factor();
    for (int n = 0, at = grid.aheadSamples(); n < count; n++, at += factor) {
      out.re[n] = gain * block.re[at];
      out.im[n] = gain * block.im[at];
    }
  }

  private static List<MixedCarrier> carriersOn(CellMix mix) {
    return mix.carriers().stream().filter(carrier -> carrier.power() > 0).toList();
  }
}
