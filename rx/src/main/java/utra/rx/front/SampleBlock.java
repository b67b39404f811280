package utra.rx.front;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/** A few milliseconds of input on their way round the receiver's ring. */
public final class SampleBlock {
  final byte[] bytes;
  final IqBuffer baseband;

  /** The place of its first sample in the input. */
  long sampleIndex;

  int samples;
  boolean last;

  /** Whether all its samples are the same. */
  boolean constant;

  int basebandSamples;
  int invalid;
  InputFaults faults = InputFaults.NONE;

  /** The samples that {@link #clipped} and {@link #energy} are of: all, or none. */
  int metered;

  int clipped;
  double energy;
  float dcRe;
  float dcIm;

  SampleBlock(int byteCount, int basebandCapacity) {
    bytes = Buffers.JOB.bytes(byteCount);
    baseband = Buffers.JOB.iq(basebandCapacity);
  }

  /** Whether the input ends with this block. */
  public boolean isLast() {
    return last;
  }
}
