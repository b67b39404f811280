package utra.rx.content;

/** The highest of some powers, and the noise to both sides of it. */
@SuppressWarnings("ArrayRecordComponent")
record Peak(float[] powers, int index) {
  /** The neighbours lie within this share of the index: under half of a code's 1/16. */
  static final double NEAR = 0.03;

  /** The peak's own lobe lies within this: 2.6 lobes of the shortest burst, of 864 chips. */
  static final double LOBE = 0.003;

  /** Of the indices from one place to another, as far as there are any. */
  static Peak between(float[] powers, double from, double to) {
    int best = (int) Math.max(0, Math.min(from, powers.length - 1));
    for (int i = best; i <= Math.min(to, powers.length - 1); i++) {
      best = powers[i] > powers[best] ? i : best;
    }
    return new Peak(powers, best);
  }

  double power() {
    return powers[index];
  }

  /** Its amplitude over that at index 0. */
  double share() {
    return Math.sqrt(power() / powers[0]);
  }

  boolean isHighestNearby() {
    return between(powers, index * (1 - NEAR), index * (1 + NEAR)).index == index;
  }

  /** The index to a fraction, from a parabola through three amplitudes. */
  double place() {
    if (index == 0 || index == powers.length - 1) {
      return index;
    }
    double before = Math.sqrt(powers[index - 1]);
    double after = Math.sqrt(powers[index + 1]);
    double bend = 2 * Math.sqrt(power()) - before - after;
    return bend > Math.abs(after - before) ? index + (after - before) / (2 * bend) : index;
  }

  /** The mean of its neighbours. */
  double noise() {
    return moment(1) / moment(0);
  }

  /**
   * The same for noise. A signal that is looped has only lines, with gaps between them, and of that
   * it is the mean of the lines.
   */
  double noiseOfLines() {
    return moment(2) / moment(1) / 2;
  }

  private double moment(int order) {
    double sum = 0;
    for (int apart = 3 + (int) (LOBE * index); apart <= 12 + NEAR * index; apart++) {
      for (int i = index - apart; i <= index + apart; i += 2 * apart) {
        if (i > 0 && i < powers.length) {
          sum += order == 0 ? 1 : order == 1 ? powers[i] : (double) powers[i] * powers[i];
        }
      }
    }
    return sum;
  }
}
