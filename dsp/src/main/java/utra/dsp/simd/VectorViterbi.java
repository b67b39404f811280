package utra.dsp.simd;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static utra.dsp.fec.ConvolutionalCode.STATES;
import static utra.dsp.fec.ViterbiTrellis.LABELS;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import utra.dsp.fec.ViterbiTrellis;

/** A Viterbi step with neighbouring places across the lanes. */
final class VectorViterbi {
  private static final VectorSpecies<Short> SHORTS = Vectors.SHORTS;
  private static final Class<? extends ShortVector> EXACT = Vectors.EXACT_SHORTS;
  private static final int LANES = SHORTS.length();

  private VectorViterbi() {}

  /**
   * The code is linear, so the branch metrics of any vector of places are those of the first, with
   * the soft bits turned by the label of its first lane. This lays them out for each label.
   */
  static void branchMetrics(ViterbiTrellis trellis, int step) {
    int[] soft = trellis.soft;
    int at = step * trellis.outputs;
    short[][] signs = trellis.signs;
    int table = ViterbiTrellis.table(step);
    short drift = trellis.metrics[ViterbiTrellis.row(step)];
    short[] out = trellis.branches;
    ShortVector a =
        EXACT.cast(broadcast(SHORTS, (short) soft[at])).mul(fromArray(SHORTS, signs[0], table));
    ShortVector b =
        EXACT.cast(broadcast(SHORTS, (short) soft[at + 1])).mul(fromArray(SHORTS, signs[1], table));
    ShortVector c =
        EXACT.cast(broadcast(SHORTS, (short) soft[at + 2])).mul(fromArray(SHORTS, signs[2], table));
    ShortVector centring = EXACT.cast(broadcast(SHORTS, (short) -drift));
    ShortVector sum = a.add(b);
    ShortVector difference = a.sub(b);
    ShortVector low = centring.add(c);
    ShortVector high = centring.sub(c);
    EXACT.cast(low.add(sum)).intoArray(out, 0);
    EXACT.cast(low.sub(difference)).intoArray(out, LANES);
    EXACT.cast(low.add(difference)).intoArray(out, 2 * LANES);
    EXACT.cast(low.sub(sum)).intoArray(out, 3 * LANES);
    EXACT.cast(high.add(sum)).intoArray(out, 4 * LANES);
    EXACT.cast(high.sub(difference)).intoArray(out, 5 * LANES);
    EXACT.cast(high.add(difference)).intoArray(out, 6 * LANES);
    EXACT.cast(high.sub(sum)).intoArray(out, 7 * LANES);
  }

  /** Needs this step's {@link #branchMetrics}. */
  static void select(ViterbiTrellis trellis, int step) {
    short[] metrics = trellis.metrics;
    short[] branches = trellis.branches;
    int row = ViterbiTrellis.row(step);
    int table = ViterbiTrellis.table(step);
    int distance = ViterbiTrellis.turningBit(step);
    for (int place = 0; place < STATES; place += LANES) {
      int label = trellis.labels[table + place];
      ShortVector below = fromArray(SHORTS, metrics, row + place - distance);
      ShortVector partner =
          fromArray(SHORTS, metrics, row + place + distance)
              .sub(below)
              .and(fromArray(SHORTS, trellis.partnerAbove, table + place))
              .add(below);
      ShortVector stay =
          fromArray(SHORTS, metrics, row + place).add(fromArray(SHORTS, branches, label * LANES));
      ShortVector cross = partner.add(fromArray(SHORTS, branches, (LABELS - 1 - label) * LANES));
      EXACT.cast(stay.max(cross)).intoArray(metrics, row + STATES + place);
    }
  }
}
