package utra.dsp.channel;

import java.util.List;
import utra.dsp.filter.FractionalDelay;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Fixed paths at any delays, as one complex FIR filter with a windowed sinc for each path.
 *
 * <p>The filter adds no delay of its own: output 0 lies at input 0, with silence before it. So the
 * last few outputs wait for more input, or for {@link #flush}.
 */
public final class Multipath {
  private static final int BLOCK_SAMPLES = 4096;

  private final Kernels kernels;
  private final int lookAhead;
  private final float[] tapsRe;
  private final float[] tapsIm;
  private final float[] tapsMinusIm;
  private final IqBuffer line;
  private final IqBuffer silence;
  private int held;

  /** The bandwidth is the signal's, edge to edge, and must be less than the sample rate. */
  public Multipath(List<Tap> taps, double sampleRateHz, double bandwidthHz, Kernels kernels) {
    if (taps.isEmpty()) {
      throw new IllegalArgumentException("multipath needs at least one tap");
    }
    this.kernels = kernels;
    FractionalDelay sinc = new FractionalDelay(sampleRateHz, bandwidthHz);
    lookAhead = sinc.halfSpanSamples();
    double longestDelay = taps.stream().mapToDouble(Tap::delaySeconds).max().orElseThrow();
    int lookBack = lookAhead + (int) Math.ceil(longestDelay * sampleRateHz);
    int length = lookBack + 1 + lookAhead;
    tapsRe = new float[length];
    tapsIm = new float[length];
    tapsMinusIm = new float[length];
    for (Tap tap : taps) {
      for (int k = 0; k < length; k++) {
        double weight =
            tap.amplitude() * sinc.weight(lookBack - k - tap.delaySeconds() * sampleRateHz);
        tapsRe[k] += (float) (weight * Math.cos(tap.phaseRadians()));
        tapsIm[k] += (float) (weight * Math.sin(tap.phaseRadians()));
        tapsMinusIm[k] = -tapsIm[k];
      }
    }
    line = new IqBuffer(length - 1 + BLOCK_SAMPLES);
    silence = new IqBuffer(lookAhead);
    held = lookBack;
  }

  /** Returns how many samples it made, which is {@code count} at most. */
  public int process(IqBuffer in, int from, int count, IqBuffer out, int outAt) {
    int made = 0;
    for (int done = 0; done < count; ) {
      int taken = Math.min(count - done, line.length() - held);
      in.copyTo(from + done, line, held, taken);
      done += taken;
      held += taken;
      int ready = held - (tapsRe.length - 1);
      if (ready > 0) {
        filter(out, outAt + made, ready);
        made += ready;
        held -= ready;
        line.copyTo(ready, line, 0, held);
      }
    }
    return made;
  }

  /** Ends the stream, so that there have been as many outputs as inputs. */
  public int flush(IqBuffer out, int outAt) {
    return process(silence, 0, lookAhead, out, outAt);
  }

  private void filter(IqBuffer out, int outAt, int count) {
    kernels.fir(line.re, 0, tapsRe, out.re, outAt, count);
    kernels.firAdd(line.im, 0, tapsMinusIm, out.re, outAt, count);
    kernels.fir(line.im, 0, tapsRe, out.im, outAt, count);
    kernels.firAdd(line.re, 0, tapsIm, out.im, outAt, count);
  }
}
