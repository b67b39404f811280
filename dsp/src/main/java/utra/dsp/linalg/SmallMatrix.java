package utra.dsp.linalg;

import utra.dsp.kernel.Buffers;

/**
 * A real matrix of a few rows, for fits that are repeated without end. A library's matrices would
 * make most of such a job's garbage, while these serve for one step: see {@link Buffers#STEP}.
 */
public final class SmallMatrix {
  /** A pivot under this counts as zero, so the caller scales a matrix to about 1. */
  private static final double LEAST_PIVOT = 1e-11;

  private final int rows;
  private final int columns;
  private final double[] values;

  /** All zeros. */
  public SmallMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    values = Buffers.STEP.doubles(rows * columns);
  }

  public static SmallMatrix identity(int size) {
    SmallMatrix identity = new SmallMatrix(size, size);
    for (int i = 0; i < size; i++) {
      identity.add(i, i, 1);
    }
    return identity;
  }

  public double get(int row, int column) {
    return values[row * columns + column];
  }

  public void add(int row, int column, double value) {
    values[row * columns + column] += value;
  }

  /** Adds {@code factor} times the product of two others to this one, and returns it. */
  public SmallMatrix addProduct(double factor, SmallMatrix left, SmallMatrix right) {
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < left.columns; k++) {
        addRow(row, factor * left.get(row, k), right, k);
      }
    }
    return this;
  }

  public SmallMatrix times(SmallMatrix right) {
    return new SmallMatrix(rows, right.columns).addProduct(1, this, right);
  }

  /** One entry of this matrix times the transpose of another. */
  public double dot(int row, SmallMatrix other, int otherRow) {
    double sum = 0;
    for (int column = 0; column < columns; column++) {
      sum += get(row, column) * other.get(otherRow, column);
    }
    return sum;
  }

  /** The trace of that product. */
  public double dot(SmallMatrix other) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += dot(row, other, row);
    }
    return sum;
  }

  /**
   * Puts this square matrix's inverse times {@code right} into {@code right}, by Gauss and Jordan's
   * method, which uses this one up. False if it is singular.
   */
  public boolean solve(SmallMatrix right) {
    for (int step = 0; step < rows; step++) {
      int pivot = step;
      for (int row = step + 1; row < rows; row++) {
        pivot = Math.abs(get(row, step)) > Math.abs(get(pivot, step)) ? row : pivot;
      }
      if (Math.abs(get(pivot, step)) < LEAST_PIVOT) {
        return false;
      }
      double scale = 1 / get(pivot, step);
      moveRow(pivot, step, scale);
      right.moveRow(pivot, step, scale);
      for (int row = 0; row < rows; row++) {
        if (row != step) {
          double factor = -get(row, step);
          addRow(row, factor, this, step);
          right.addRow(row, factor, right, step);
        }
      }
    }
    return true;
  }

  private void addRow(int row, double factor, SmallMatrix other, int otherRow) {
    for (int column = 0; column < columns; column++) {
      add(row, column, factor * other.get(otherRow, column));
    }
  }

  /** Swaps two rows, and scales the one that moves to {@code to}. */
  private void moveRow(int from, int to, double scale) {
    for (int column = 0; column < columns; column++) {
      double moved = scale * get(from, column);
      values[from * columns + column] = get(to, column);
      values[to * columns + column] = moved;
    }
  }
}
