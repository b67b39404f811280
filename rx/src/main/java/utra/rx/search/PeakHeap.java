package utra.rx.search;

import java.util.Arrays;

/**
 * Keeps the numbers of the highest few of very many positive scores, and makes no object for any.
 * Of equal scores the lower number wins, so threads may offer in any order.
 */
final class PeakHeap {
  /** Each has a score's bits, which order as it does, above the complement of its number. */
  private final long[] keys;

  private final long none;

  /** A score must be above {@code least} to be kept at all. */
  PeakHeap(int capacity, float least) {
    none = key(least, 0);
    keys = new long[capacity];
    Arrays.fill(keys, none);
  }

  /** Only a score above this need be offered. */
  synchronized float floor() {
    return Math.nextDown(scoreOf(keys[0]));
  }

  synchronized void offer(float score, int number) {
    long key = key(score, number);
    if (key > keys[0]) {
      replaceLowest(key, keys.length);
    }
  }

  /** The best first, for {@link #scoreOf} and {@link #numberOf}. It ends the heap's use. */
  synchronized long[] drain() {
    int count = 0;
    for (int size = keys.length - 1; size >= 0; size--) {
      long lowest = keys[0];
      replaceLowest(keys[size], size);
      keys[size] = lowest;
      count += lowest > none ? 1 : 0;
    }
    return Arrays.copyOf(keys, count);
  }

  static float scoreOf(long key) {
    return Float.intBitsToFloat((int) (key >> Integer.SIZE));
  }

  static int numberOf(long key) {
    return ~(int) key;
  }

  private static long key(float score, int number) {
    return (long) Float.floatToRawIntBits(score) << Integer.SIZE | Integer.toUnsignedLong(~number);
  }

  private void replaceLowest(long key, int size) {
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      keys[at] = keys[child];
      at = child;
    }
    keys[at] = key;
  }
}
