package utra.dsp.filter;

import java.util.List;
import utra.dsp.kernel.Kernels;

/**
 * Correlates with a long sequence of signs that is built in layers from Golay sequences of length
 * four. Each sum of a layer costs three additions a sample. For one thread at a time.
 */
public final class GolayCorrelator {
  /** Outputs made at a time, so that the layers stay in the cache. */
  private static final int BLOCK = 2048;

  /** One term of a sum: the result of sum number {@code source} of the layer before, advanced. */
  public record Term(int source, int advanceSamples) {}

  /** {@code a + b + c - minus}. */
  public record Sum(Term a, Term b, Term c, Term minus) {
    /** A sum over a layer that has one result, or over the input: four advances, in samples. */
    public static Sum of(int a, int b, int c, int minus) {
      return new Sum(new Term(0, a), new Term(0, b), new Term(0, c), new Term(0, minus));
    }

    private int reach() {
      return Math.max(
          Math.max(a.advanceSamples, b.advanceSamples),
          Math.max(c.advanceSamples, minus.advanceSamples));
    }
  }

  private final Sum[][] layers;
  private final Kernels kernels;

  /** For each layer, how many samples past the end of a block the later layers read. */
  private final int[] overhang;

  /** The layers write to these two in turn, their results {@link #stride} apart. */
  private final float[][] scratch;

  private final int stride;

  /** The first layer reads the input. The last has one sum, which is the output. */
  public GolayCorrelator(List<List<Sum>> layers, Kernels kernels) {
    this.kernels = kernels;
    this.layers = new Sum[layers.size()][];
    overhang = new int[layers.size()];
    int reach = 0;
    int widest = 1;
    for (int layer = layers.size() - 1; layer >= 0; layer--) {
      this.layers[layer] = layers.get(layer).toArray(new Sum[0]);
      overhang[layer] = reach;
      for (Sum sum : this.layers[layer]) {
        reach = Math.max(reach, overhang[layer] + sum.reach());
      }
      widest = Math.max(widest, this.layers[layer].length);
    }
    stride = BLOCK + overhang[0];
    scratch = new float[2][widest * stride];
  }

  /** {@code y[yAt+i] = sum_k sequence[k] * x[xAt+i+k]} for {@code i < n}. */
  public void apply(float[] x, int xAt, float[] y, int yAt, int n) {
    int last = layers.length - 1;
    for (int done = 0; done < n; done += BLOCK) {
      int count = Math.min(BLOCK, n - done);
      float[] in = x;
      int inAt = xAt + done;
      for (int layer = 0; layer < last; layer++) {
        float[] out = scratch[layer % 2];
        for (int s = 0; s < layers[layer].length; s++) {
          run(layers[layer][s], in, inAt, out, s * stride, count + overhang[layer]);
        }
        in = out;
        inAt = 0;
      }
      run(layers[last][0], in, inAt, y, yAt + done, count);
    }
  }

  private void run(Sum sum, float[] in, int at, float[] out, int outAt, int n) {
    kernels.golaySum(
        in,
        at + offset(sum.a),
        at + offset(sum.b),
        at + offset(sum.c),
        at + offset(sum.minus),
        out,
        outAt,
        n);
  }

  private int offset(Term term) {
    return term.source * stride + term.advanceSamples;
  }
}
