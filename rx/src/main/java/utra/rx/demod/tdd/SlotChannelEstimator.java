package utra.rx.demod.tdd;

import java.util.Arrays;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Estimates the channels of all midambles of one basic code in a slot, and the noise. It is for one
 * thread, and allocates nothing once warm.
 */
public final class SlotChannelEstimator {
  /** Each round leaves about the part of the error that the spoilt chips are of the period. */
  private static final int REPAIR_ROUNDS = 4;

  private final int midambleStart;
  private final int period;
  private final int prefixChips;
  private final MidambleEstimator estimator;
  private final SlotChannels channels;
  private final IqBuffer observed;
  private final IqBuffer predicted;
  private final IqBuffer taps;
  private final double noiseGain;
  private final boolean mayBeSpoilt;

  /**
   * @param m1 the whole of m(1)
   * @param midambles K: all shifts, the main ones, or the odd ones among those
   */
  public SlotChannelEstimator(BurstGeometry geometry, IqBuffer m1, int midambles, Kernels kernels) {
    midambleStart = geometry.midambleStart();
    period = geometry.basicMidambleChips();
    prefixChips = geometry.midambleChips() - period;
    estimator = new MidambleEstimator(geometry, m1, kernels);
    MidambleWindows windows = new MidambleWindows(geometry, midambles);
    channels = new SlotChannels(geometry, m1, windows, kernels);
    mayBeSpoilt =
        Arrays.stream(windows.midambles()).anyMatch(k -> windows.length(k) - 1 > prefixChips);
    observed = new IqBuffer(period);
    predicted = new IqBuffer(windows.length(1));
    taps = new IqBuffer(period);
    observed.re[0] = 1;
    estimator.estimate(observed, 0, taps);
    noiseGain = Response.of(0, taps, kernels).power();
  }

  /**
   * Chip 0 of the slot, on a path of no delay, is at index {@code at}. Every window starts at a
   * delay of {@code -leadChips}. A path between two chips has tails of some 5 chips on both sides,
   * and what lies outside its window is taken for the next midamble's.
   */
  public SlotChannels estimate(IqBuffer slot, int at, int leadChips) {
    slot.copyTo(at + midambleStart + prefixChips - leadChips, observed, 0, period);
    estimator.estimate(observed, 0, taps);
    channels.update(taps, leadChips, noiseGain);
    int spoilt = 0;
    for (int round = 0; mayBeSpoilt && round < REPAIR_ROUNDS; round++) {
      spoilt = Math.max(spoilt, channels.spanChips() - 1 - prefixChips);
      if (spoilt == 0) {
        break;
      }
      repair(spoilt, leadChips);
    }
    return channels;
  }

  /**
   * A window may be longer than the midamble's cyclic prefix. A path that late brings data into the
   * first chips observed, so the estimate's own prediction takes their place.
   */
  private void repair(int spoiltChips, int leadChips) {
    predicted.clear();
    channels.addPeriodic(predicted, leadChips - prefixChips);
    predicted.copyTo(0, observed, 0, spoiltChips);
    estimator.estimate(observed, 0, taps);
    channels.update(taps, leadChips, noiseGain * (period - spoiltChips) / period);
  }
}
