package utra.dsp.stream;

/** One step of a pipeline: a single-threaded object that sees every block, in order. */
@FunctionalInterface
public interface Stage<B> {
  /** Works on a block that earlier stages are done with. It must not keep the block. */
  void process(B block);

  /** Called after the last block and the earlier stages' finish; not after a failure or a stop. */
  default void finish() {}
}
