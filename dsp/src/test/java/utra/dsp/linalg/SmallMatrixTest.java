package utra.dsp.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SmallMatrixTest {
  /** The large entries lie off the diagonal, so that rows must be swapped. */
  @Property(tries = 50)
  void solvingUndoesAProduct(@ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
    Random random = new Random(seed);
    SmallMatrix square = random(size, size, random);
    for (int row = 0; row < size; row++) {
      square.add(row, row, -square.get(row, row));
      square.add(row, (row + 1) % size, 2 * size);
    }
    SmallMatrix wanted = random(size, 3, random);
    SmallMatrix product = square.times(wanted);

    assertThat(square.solve(product)).isTrue();

    SmallMatrix error = product.addProduct(-1, SmallMatrix.identity(size), wanted);
    assertThat(error.dot(error)).isCloseTo(0, within(1e-24));
    assertThat(wanted.dot(wanted)).isPositive();
  }

  @Example
  void aMatrixOfLowerRankIsSingular() {
    Random random = new Random(1);
    SmallMatrix square = random(3, 2, random).times(random(2, 3, random));

    assertThat(square.solve(SmallMatrix.identity(3))).isFalse();
  }

  private static SmallMatrix random(int rows, int columns, Random random) {
    SmallMatrix matrix = new SmallMatrix(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      matrix.add(i / columns, i % columns, random.nextDouble());
    }
    return matrix;
  }
}
