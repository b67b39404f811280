package utra.core.air;

/** Pseudo-random bits that do not repeat. Each seed gives an independent stream. */
public record RandomPayload(long seed) implements Payload {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  @Override
  public void frame(long frameCount, int count, long[] words) {
    long state = mix(mix(seed + GOLDEN_GAMMA) + frameCount * GOLDEN_GAMMA);
    for (int bit = 0; bit < count; bit += Long.SIZE) {
      state += GOLDEN_GAMMA;
      words[bit / Long.SIZE] = mix(state);
    }
  }

  /** The output function of SplitMix64. The JDK's generators cannot jump without allocating. */
  private static long mix(long state) {
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
