package utra.core.coding;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The turbo code's internal interleaver (TS 25.222 4.2.3.2.3). */
public final class TurboInterleaver {
  public static final int MIN_BITS = 40;
  public static final int MAX_BITS = 5114;

  private static final int[] USUAL_20_ROWS = {
    19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 10, 8, 13, 17, 3, 1, 16, 6, 15, 11
  };
  private static final int[] OTHER_20_ROWS = {
    19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 16, 13, 17, 15, 3, 1, 6, 11, 8, 10
  };

  private final int blockBits;

  /** T: the row that is read first, second and so on. */
  private final int[] rowOrder;

  private final int prime;
  private final int columns;

  private TurboInterleaver(int blockBits) {
    this.blockBits = blockBits;
    rowOrder = rowOrder();
    int rows = rowOrder.length;
    if (isBetween(481, 530)) {
      prime = 53;
      columns = prime;
    } else {
      int leastColumns = (blockBits + rows - 1) / rows;
      prime = primesFrom(leastColumns - 1).findFirst().orElseThrow();
      columns = Math.max(prime - 1, leastColumns);
    }
  }

  /** For each output bit, the index of the input bit that it is. */
  public static int[] permutation(int blockBits) {
    if (blockBits < MIN_BITS || blockBits > MAX_BITS) {
      throw new IllegalArgumentException("a turbo block has 40 to 5114 bits, not " + blockBits);
    }
    return new TurboInterleaver(blockBits).readByColumns();
  }

  private int[] rowOrder() {
    if (isBetween(2281, 2480) || isBetween(3161, 3210)) {
      return OTHER_20_ROWS;
    }
    if (blockBits > 200 && !isBetween(481, 530)) {
      return USUAL_20_ROWS;
    }
    int rows = blockBits < 160 ? 5 : 10;
    return IntStream.range(0, rows).map(i -> rows - 1 - i).toArray();
  }

  private int[] readByColumns() {
    int rows = rowOrder.length;
    int[] base = baseSequence();
    int[] strides =
        IntStream.concat(IntStream.of(1), primesFrom(7).filter(q -> (prime - 1) % q != 0))
            .limit(rows)
            .toArray();
    int[] matrix = new int[rows * columns];
    for (int i = 0; i < rows; i++) {
      int[] within = withinRow(rowOrder[i], base, strides[i]);
      for (int column = 0; column < columns; column++) {
        matrix[column * rows + i] = rowOrder[i] * columns + within[column];
      }
    }
    return Arrays.stream(matrix).filter(bit -> bit < blockBits).toArray();
  }

  /** U: the permutation within a row. */
  private int[] withinRow(int row, int[] base, int stride) {
    int[] within = new int[columns];
    for (int j = 0; j < prime - 1; j++) {
      within[j] = base[j * stride % (prime - 1)] - (columns == prime - 1 ? 1 : 0);
    }
    if (columns == prime + 1) {
      within[prime] = prime;
      if (row == rowOrder.length - 1 && blockBits == rowOrder.length * columns) {
        within[prime] = within[0];
        within[0] = prime;
      }
    }
    return within;
  }

  /** s: the powers of the least primitive root, which is the first to pass 1 only once. */
  private int[] baseSequence() {
    int[] powers = new int[prime - 1];
    powers[0] = 1;
    for (int root = 2; ; root++) {
      int count = 1;
      for (int power = root; power != 1; power = power * root % prime) {
        powers[count++] = power;
      }
      if (count == powers.length) {
        return powers;
      }
    }
  }

  private boolean isBetween(int least, int most) {
    return blockBits >= least && blockBits <= most;
  }

  private static IntStream primesFrom(int least) {
    return IntStream.iterate(least, n -> n + 1).filter(TurboInterleaver::isPrime);
  }

  private static boolean isPrime(int n) {
    for (int divisor = 2; divisor * divisor <= n; divisor++) {
      if (n % divisor == 0) {
        return false;
      }
    }
    return true;
  }
}
