package utra.dsp.fft;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The Hadamard transform of every group of neighbouring values, as despreading needs it. The
 * results of each row of the matrix come out together, the first row's first. For one thread.
 */
public final class HadamardRows {
  private final Kernels kernels;
  private final float[] scratch;

  /** For buffers of this length, whose halves fill whole vectors. */
  public HadamardRows(int length, Kernels kernels) {
    this.kernels = kernels;
    scratch = new float[length];
  }

  /** In place. A group's size is a power of two. */
  public void transform(IqBuffer values, int groupSize) {
    transform(values.re, groupSize);
    transform(values.im, groupSize);
  }

  private void transform(float[] values, int groupSize) {
    int stages = Integer.numberOfTrailingZeros(groupSize);
    for (int stage = 0; stage < stages; stage++) {
      boolean out = stage % 2 == 0;
      kernels.hadamardStage(out ? values : scratch, out ? scratch : values, scratch.length / 2);
    }
    if (stages % 2 == 1) {
      System.arraycopy(scratch, 0, values, 0, scratch.length);
    }
  }
}
