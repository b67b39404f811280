package utra.core.data;

/** One frame of one antenna of a cell, before pulse shaping. */
public interface SentChips extends Sent {
  /** 1 or 2. Each antenna that the run sends has its own chips, the first antenna first. */
  int antenna();

  /**
   * At the cell's power, where a full load has a power of 1. The cell's delay and carrier offset,
   * the antenna's paths and the back-off come later.
   */
  float[] chips();
}
