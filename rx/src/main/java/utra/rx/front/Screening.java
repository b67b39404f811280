package utra.rx.front;

import java.util.Arrays;
import utra.core.SampleFormat;
import utra.core.air.Codecs;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Judges the start of the input by the last frame of it, and mends it in place. */
final class Screening {
  static final double SECONDS = 0.03;

  private static final double FRAME_SECONDS = 0.01;

  /** Junk is 12 dB or more above the highest peak of a whole frame. */
  private static final float JUNK_OVER_PEAK = 4;

  /** Junk begins, and goes on, with no more samples than this that could be signal. */
  private static final int LONGEST_LULL = 256;

  /** Shorter than any slot. What lasts longer may be a burst, unless it reaches full scale. */
  private static final double BRIEF_SECONDS = 0.25e-3;

  private static final float FULL_SCALE = 0.98f;
  private static final double LEAST_CLIPPED_SHARE = 1e-3;
  private static final float NEAR_PEAK = 0.95f;

  private final byte[] bytes;
  private final int size;
  private final SampleCodec codec;
  private final int frameAt;
  private final IqBuffer frame;
  private final boolean signMixed;
  private final int briefSamples;

  private Screening(byte[] bytes, int samples, SampleFormat format, double rateHz) {
    this.bytes = bytes;
    size = format.bytesPerSample();
    codec = Codecs.of(format);
    frameAt = Math.max(0, samples - (int) (FRAME_SECONDS * rateHz));
    briefSamples = (int) (BRIEF_SECONDS * rateHz);
    signMixed = size == 2 && ByteSigns.areMixed(bytes, 2 * frameAt, 2 * samples, format);
    if (signMixed) {
      SampleCodec.flipSigns(bytes, samples, bytes);
    }
    frame = decoded(frameAt, samples);
    codec.zeroInvalid(frame, frame.length());
  }

  static InputFaults mend(byte[] bytes, int samples, SampleFormat format, double rateHz) {
    if (samples == 0) {
      return InputFaults.NONE;
    }
    Screening screening = new Screening(bytes, samples, format, rateHz);
    return screening.mend();
  }

  private InputFaults mend() {
    Spread inPhase = Spread.of(frame.re);
    Spread quadrature = Spread.of(frame.im);
    int junk = junkSamples(inPhase, quadrature);
    if (junk > 0) {
      // Zeros would make a step in the DC.
      IqBuffer quiet = new IqBuffer(junk);
      Arrays.fill(quiet.re, inPhase.mean());
      Arrays.fill(quiet.im, quadrature.mean());
      codec.encode(quiet, junk, 1, bytes, Kernels.scalar());
    }
    float level = Math.min(clipLevel(frame.re, inPhase), clipLevel(frame.im, quadrature));
    return new InputFaults(signMixed, size == 2 * Short.BYTES && isOutOfStep(), junk, level);
  }

  /** High bytes are the smaller, and lie to both sides of zero, as padding does not. */
  private boolean isOutOfStep() {
    long first = 0;
    long second = 0;
    boolean anyNegative = false;
    for (int at = frameAt * size; at < (frameAt + frame.length()) * size; at += Short.BYTES) {
      first += Math.abs(bytes[at]);
      second += Math.abs(bytes[at + 1]);
      anyNegative |= bytes[at] < 0;
    }
    return anyNegative && second > 2 * first;
  }

  private record Spread(float mean, float low, float high) {
    static Spread of(float[] values) {
      double sum = 0;
      float low = values[0];
      float high = values[0];
      for (float value : values) {
        sum += value;
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      return new Spread((float) (sum / values.length), low, high);
    }

    float peak() {
      return Math.max(high - mean, mean - low);
    }
  }

  private int junkSamples(Spread inPhase, Spread quadrature) {
    float limit = JUNK_OVER_PEAK * Math.max(inPhase.peak(), quadrature.peak());
    int end = 0;
    boolean fullScale = false;
    for (int at = 0; at < Math.min(frameAt, end + LONGEST_LULL); at += LONGEST_LULL) {
      IqBuffer some = decoded(at, Math.min(frameAt, at + LONGEST_LULL));
      for (int i = 0; i < some.length(); i++) {
        float re = some.re[i];
        float im = some.im[i];
        if (Math.abs(re - inPhase.mean()) > limit || Math.abs(im - quadrature.mean()) > limit) {
          end = at + i + 1;
          fullScale |= Math.abs(re) > FULL_SCALE || Math.abs(im) > FULL_SCALE;
        }
      }
    }
    return limit > 0 && (end <= briefSamples || fullScale) ? end : 0;
  }

  /**
   * A converter with fewer bits than the format clips below full scale. More values then lie at the
   * peak than just under it.
   */
  private static float clipLevel(float[] values, Spread spread) {
    float peak = Math.min(spread.high(), -spread.low());
    int at = 0;
    int near = 0;
    for (float value : values) {
      float size = Math.abs(value);
      at += size >= peak ? 1 : 0;
      near += size < peak && size > NEAR_PEAK * peak ? 1 : 0;
    }
    boolean flat = Math.max(spread.high(), -spread.low()) * NEAR_PEAK < peak;
    return flat && near > 0 && at > near && at > LEAST_CLIPPED_SHARE * values.length
        ? peak
        : Float.POSITIVE_INFINITY;
  }

  private IqBuffer decoded(int from, int to) {
    IqBuffer samples = Buffers.STEP.iq(to - from);
    codec.decode(
        Arrays.copyOfRange(bytes, from * size, to * size), to - from, samples, Kernels.scalar());
    return samples;
  }
}
