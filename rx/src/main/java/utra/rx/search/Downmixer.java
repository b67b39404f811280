package utra.rx.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * Takes a carrier off stretches of a filtered window. The carrier starts afresh in each, so one
 * table serves all. Tables are kept, so the carriers should lie on a grid. For one thread.
 */
final class Downmixer {
  private final Map<Double, Tone> tones = new HashMap<>();
  private final IqBuffer block;
  private final IqBuffer mixed;
  private @Nullable Tone latest;
  private double latestHz;

  private static final class Tone {
    final IqBuffer values;
    final float[] minusIm;

    Tone(double cyclesPerSample, int samples) {
      values = Buffers.JOB.iq(samples);
      ComplexGain.fillWithTone(cyclesPerSample, values);
      minusIm = Buffers.JOB.floats(samples);
      Arrays.fill(minusIm, -1);
      Rows.multiply(minusIm, values.im, samples);
    }
  }

  Downmixer(int mostSamples) {
    block = Buffers.JOB.iq(mostSamples);
    mixed = Buffers.JOB.iq(mostSamples);
  }

  /** The caller may change the result, which is good until the next call. */
  IqBuffer mix(FilteredWindow filtered, double fromCentreHz, int from, int count) {
    filtered.samples().copyTo(from, block, 0, count);
    if (fromCentreHz == 0) {
      return block;
    }
    Tone tone = latest;
    if (tone == null || fromCentreHz != latestHz) {
      double cyclesPerSample = -fromCentreHz / filtered.window().carrier().sampleRateHz();
      tone = tones.computeIfAbsent(fromCentreHz, any -> new Tone(cyclesPerSample, block.length()));
      latest = tone;
      latestHz = fromCentreHz;
    }
    Rows.products(mixed.re, block.re, tone.values.re, block.im, tone.minusIm, count);
    Rows.products(mixed.im, block.re, tone.values.im, block.im, tone.values.re, count);
    return mixed;
  }
}
