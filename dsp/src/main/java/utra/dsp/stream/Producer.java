package utra.dsp.stream;

/** The head of a pipeline, called by one thread. */
@FunctionalInterface
public interface Producer<B> {
  /**
   * Overwrites a used block with the next part of the stream, and may wait for it.
   *
   * @return false at the end, in which case no stage sees the block
   */
  boolean fill(B block);
}
