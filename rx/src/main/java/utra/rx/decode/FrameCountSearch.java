package utra.rx.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.air.ChipSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;

/**
 * Finds which frame of a description a window shows. The SFN wraps, and an uplink does not send it,
 * but TTIs, schedules and data all follow the frame count. So the described chips are tried.
 */
public final class FrameCountSearch {
  public static final int SLOT_CHIPS = 2560;
  public static final int FRAME_CHIPS = 15 * SLOT_CHIPS;

  /** Counts that match this nearly as well as the best are tried again on the whole window. */
  private static final double CLOSE = 0.98;

  private static final int MOST_FINALISTS = 32;

  private final ChipSource described;
  private final Kernels kernels;
  private final ChipSampler sampler;
  private final IqBuffer chips = new IqBuffer(FRAME_CHIPS);
  private final IqBuffer sums = new IqBuffer(2);

  public FrameCountSearch(ChipSource described, Kernels kernels) {
    this.described = described;
    this.kernels = kernels;
    sampler = new ChipSampler(kernels);
  }

  /**
   * The count of the frame at chip 0 of the clock. Of equal matches, the earlier candidate wins.
   *
   * @param frame a frame of the clock that holds a burst, and lies in the window
   * @param counts the candidates for that frame
   */
  public long search(Window window, CellClock clock, long frame, long[] counts) {
    double[] scores = score(received(window, clock, frame), counts, 0);
    double best = scores[bestOf(scores)];
    long[] finalists =
        IntStream.range(0, counts.length).filter(i -> scores[i] >= CLOSE * best).limit(MOST_FINALISTS).mapToLong(i -> counts[i]).toArray();
    double[] totals = new double[finalists.length];
    long last = clock.lastTurn(window, 0, FRAME_CHIPS, FRAME_CHIPS);
    for (long other = clock.firstTurn(window, 0, FRAME_CHIPS); other <= last && finalists.length > 1; other++) {
      double[] more = score(received(window, clock, other), finalists, other - frame);
      for (int i = 0; i < totals.length; i++) {
        totals[i] += more[i];
      }
    }
    return finalists[bestOf(totals)] - frame;
  }

  /** Makes the frame that {@link #match} compares with. */
  public void describe(long frameCount) {
    described.frame(frameCount, chips);
  }

  /** The energy in a slot's worth of received chips that one described slot explains. */
  public double match(IqBuffer received, int from, int slot) {
    kernels.correlate(received, from, chips, slot * SLOT_CHIPS, SLOT_CHIPS, sums, 0);
    kernels.correlate(chips, slot * SLOT_CHIPS, chips, slot * SLOT_CHIPS, SLOT_CHIPS, sums, 1);
    return sums.re[1] > 0 ? (double) sums.power(0) / sums.re[1] : 0;
  }

  private double[] score(IqBuffer received, long[] counts, long later) {
    double[] scores = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      describe(counts[i] + later);
      for (int slot = 0; slot < FRAME_CHIPS / SLOT_CHIPS; slot++) {
        scores[i] += match(received, slot * SLOT_CHIPS, slot);
      }
    }
    return scores;
  }

  /** Slots outside the window are left zero. */
  private IqBuffer received(Window window, CellClock clock, long frame) {
    IqBuffer received = new IqBuffer(FRAME_CHIPS);
    IqBuffer slotChips = new IqBuffer(SLOT_CHIPS);
    for (int at = 0; at < FRAME_CHIPS; at += SLOT_CHIPS) {
      double first = (double) frame * FRAME_CHIPS + at;
      double middle = clock.positionOf(first + SLOT_CHIPS / 2.0);
      if (middle > (double) window.start() && middle < (double) window.end()) {
        sampler.sample(window, clock, first, SLOT_CHIPS, slotChips);
        slotChips.copyTo(0, received, at, SLOT_CHIPS);
      }
    }
    return received;
  }

  /** A later score must win by more than rounding and noise could give it. */
  private static int bestOf(double[] scores) {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > 1.0001 * scores[best] ? i : best;
    }
    return best;
  }
}
