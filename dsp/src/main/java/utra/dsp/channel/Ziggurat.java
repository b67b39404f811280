package utra.dsp.channel;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Normal deviates from 32 random bits, by Marsaglia and Tsang's ziggurat. */
final class Ziggurat {
  private static final int LAYER_BITS = 8;
  private static final int LAYERS = 1 << LAYER_BITS;

  /** The other 24 bits of 32 are a signed place within the layer. */
  private static final float PLACE_UNIT = 0x1p-23f;

  // With these, 256 layers of equal area just cover exp(-x^2 / 2) for positive x.
  private static final double TAIL_START = 3.654152885361009;
  private static final double LAYER_AREA = 4.92867323399e-3;

  /** Each layer's, from the bottom, whose width stands for the tail too; then 0. */
  private static final float[] WIDTHS = widths();

  private static final double[] HEIGHTS =
      IntStream.rangeClosed(0, LAYERS).mapToDouble(layer -> curve(WIDTHS[layer])).toArray();

  private Ziggurat() {}

  /** Nearly every place lies under the layer above, and so under the curve. */
  static float normal(int bits, SplittableRandom random) {
    int layer = bits & (LAYERS - 1);
    float x = (bits >> LAYER_BITS) * PLACE_UNIT * WIDTHS[layer];
    return Math.abs(x) < WIDTHS[layer + 1] ? x : atTheEdge(layer, x, random);
  }

  private static float atTheEdge(int layer, float x, SplittableRandom random) {
    if (layer == 0) {
      return Math.copySign((float) tail(random), x);
    }
    double height = HEIGHTS[layer] + random.nextDouble() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
    return height < curve(x) ? x : normal(random.nextInt(), random);
  }

  private static double tail(SplittableRandom random) {
    double excess;
    do {
      excess = random.nextExponential() / TAIL_START;
    } while (2 * random.nextExponential() < excess * excess);
    return TAIL_START + excess;
  }

  private static double curve(double x) {
    return Math.exp(-x * x / 2);
  }

  private static float[] widths() {
    float[] widths = new float[LAYERS + 1];
    widths[0] = (float) (LAYER_AREA / curve(TAIL_START));
    double width = TAIL_START;
    for (int layer = 1; layer < LAYERS; layer++) {
      widths[layer] = (float) width;
      width = Math.sqrt(-2 * Math.log(curve(width) + LAYER_AREA / width));
    }
    return widths;
  }
}
