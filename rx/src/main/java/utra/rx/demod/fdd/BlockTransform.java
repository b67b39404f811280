package utra.rx.demod.fdd;

import utra.dsp.filter.RootRaisedCosine;

/** The transforms in which a block is equalised, with a margin on each side of it. */
enum BlockTransform {
  SHORT(2 * Cpich.BLOCK_CHIPS),

  /** For a filter that rings for long. It costs twice as much. */
  LONG(4 * Cpich.BLOCK_CHIPS);

  private final int bins;

  @SuppressWarnings("ImmutableEnumChecker") // Only copies leave it.
  private final float[] pulse;

  BlockTransform(int bins) {
    this.bins = bins;
    pulse = new float[2 * halfWidth() + 1];
    for (int i = 0; i < pulse.length; i++) {
      double chipRates = (double) (i - halfWidth()) / bins;
      pulse[i] = (float) Math.sqrt(RootRaisedCosine.powerResponse(chipRates));
    }
  }

  int bins() {
    return bins;
  }

  /** How far before and after its block the equaliser looks. */
  int marginChips() {
    return (bins - Cpich.BLOCK_CHIPS) / 2;
  }

  /** The bins on each side of the carrier that the pulse reaches. */
  int halfWidth() {
    return (int) (bins * (1 + RootRaisedCosine.ROLL_OFF) / 2);
  }

  /** The RRC filter's response over that width, from the lowest bin. */
  float[] pulse() {
    return pulse.clone();
  }
}
