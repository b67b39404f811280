package utra.dsp.filter;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Shifts a signal in frequency. The phase is a pure function of the sample index, so blocks may
 * come in any order and from any thread, and no error builds up.
 */
public final class Mixer {
  /** The oscillator is a table of one segment, rotated by the phase at which the segment starts. */
  private static final int SEGMENT = 512;

  private static final double RADIANS_PER_UNIT = 2 * Math.PI * 0x1p-64;

  private final IqBuffer segment;
  private final Kernels kernels;

  /** In units of 2^-64 of a cycle, so that the overflow of a long drops the whole cycles. */
  private final long phaseStep;

  public Mixer(double cyclesPerSample, Kernels kernels) {
    this(cyclesPerSample, kernels, new IqBuffer(SEGMENT));
  }

  /** One that serves only until the step ends: see {@link Buffers#STEP}. */
  public static Mixer forStep(double cyclesPerSample, Kernels kernels) {
    return new Mixer(cyclesPerSample, kernels, Buffers.STEP.iq(SEGMENT));
  }

  private Mixer(double cyclesPerSample, Kernels kernels, IqBuffer segment) {
    this.segment = segment;
    this.kernels = kernels;
    phaseStep = Math.round((cyclesPerSample - Math.rint(cyclesPerSample)) * 0x1p63) << 1;
    double stepRe = Math.cos(phaseStep * RADIANS_PER_UNIT);
    double stepIm = Math.sin(phaseStep * RADIANS_PER_UNIT);
    double re = 1;
    double im = 0;
    for (int i = 0; i < SEGMENT; i++) {
      segment.re[i] = (float) re;
      segment.im[i] = (float) im;
      double nextRe = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = nextRe;
    }
  }

  /** Multiplies by {@code exp(j 2 pi cyclesPerSample (sampleIndex + i))}; in place if wanted. */
  public void mix(IqBuffer in, int from, IqBuffer out, int outAt, int count, long sampleIndex) {
    int done = 0;
    while (done < count) {
      int offset = Math.floorMod(sampleIndex + done, SEGMENT);
      int run = Math.min(count - done, SEGMENT - offset);
      long phase = (sampleIndex + done - offset) * phaseStep;
      float re = (float) Math.cos(phase * RADIANS_PER_UNIT);
      float im = (float) Math.sin(phase * RADIANS_PER_UNIT);
      kernels.multiplyScaled(in, from + done, segment, offset, re, im, out, outAt + done, run);
      done += run;
    }
  }
}
