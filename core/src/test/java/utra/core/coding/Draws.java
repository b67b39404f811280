package utra.core.coding;

/** The same bits and noise as itpp.cpp gives to IT++. */
final class Draws {
  private long state;

  Draws(long seed) {
    state = seed;
  }

  byte[] bits(int count) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) (uniform() >= 0.5 ? 1 : 0);
    }
    return bits;
  }

  double gaussian() {
    double radius = Math.sqrt(-2 * Math.log(uniform()));
    return radius * Math.cos(2 * Math.PI * uniform());
  }

  private double uniform() {
    state = state * 6364136223846793005L + 1442695040888963407L;
    return ((state >>> 12) + 0.5) / 0x1p52;
  }
}
