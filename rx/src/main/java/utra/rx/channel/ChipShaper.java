package utra.rx.channel;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/** Shapes chips into a window's samples, on a cell's clock but without its carrier. */
public final class ChipShaper {
  /** How many samples a pulse may reach to each side of its chip. */
  public static final int REACH = PulseBank.SHORT.taps() + 2;

  private static final int PADDING = PulseBank.SHORT.taps() - 1;
  private static final int MOST_SHAPED = PulseBank.MAX_SEGMENT_CHIPS + PulseBank.WIDEST_GROUP;

  private final Window window;
  private final CellClock clock;
  private final Kernels kernels;
  private final IqBuffer padded = Buffers.STEP.iq(MOST_SHAPED + PADDING);
  private final float[] shaped = Buffers.STEP.floats(MOST_SHAPED);

  /** Samples that lie at {@code firstIndex} of the window's. */
  public record Shaped(int firstIndex, IqBuffer samples) {}

  public ChipShaper(Window window, CellClock clock) {
    this.window = window;
    this.clock = clock;
    kernels = window.kernels();
  }

  /** Adds chips as one path gives them. {@code sum} has room for their pulses. */
  public void add(IqBuffer chips, double firstChip, ComplexGain gain, Shaped sum) {
    int segmentChips = PulseBank.SHORT.segmentChips(clock);
    for (int done = 0; done < chips.length(); done += segmentChips) {
      int count = Math.min(segmentChips, chips.length() - done);
      padded.clear(0, count + 2 * PADDING);
      // The bank's taps are halved, as a receive filter's must be.
      kernels.addTimes(
          chips, done, (float) (2 * gain.re()), (float) (2 * gain.im()), padded, PADDING, count);
      double place = PulseBank.place(window, clock, firstChip + done, count);
      int at = PulseBank.SHORT.firstIndex(place) - sum.firstIndex;
      shape(padded.re, count, PulseBank.SHORT.phase(place), sum.samples.re, at);
      shape(padded.im, count, PulseBank.SHORT.phase(place), sum.samples.im, at);
    }
  }

  /** The transpose of sampling: the pulse is even, so the mirrored phase has the reversed taps. */
  private void shape(float[] chips, int count, int phase, float[] out, int at) {
    int mirrored = PulseBank.SHORT.phases() - phase;
    for (int parity = 0; parity < 2; parity++) {
      float[] taps = parity == 0 ? PulseBank.SHORT.odd(mirrored) : PulseBank.SHORT.even(mirrored);
      kernels.fir(chips, 0, taps, shaped, 0, PulseBank.inWholeGroups(count + PADDING, kernels));
      for (int i = 0; i < count + PADDING; i++) {
        out[at + 2 * i + parity] += shaped[i];
      }
    }
  }
}
