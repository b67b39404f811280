package utra.dsp.linalg;

import utra.dsp.kernel.IqBuffer;

/** A movable view of a buffer as a matrix. A row's elements are adjacent, and rows may overlap. */
public final class Matrix {
  private IqBuffer values = new IqBuffer(0);
  private int at;
  private int rowStep;

  /** Moves the view, so that element (i, j) is {@code values[at + i * rowStep + j]}. */
  public Matrix over(IqBuffer values, int at, int rowStep) {
    this.values = values;
    this.at = at;
    this.rowStep = rowStep;
    return this;
  }

  public IqBuffer values() {
    return values;
  }

  public int rowStart(int row) {
    return at + row * rowStep;
  }

  public int rowStep() {
    return rowStep;
  }
}
