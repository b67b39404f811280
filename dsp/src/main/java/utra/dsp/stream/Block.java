package utra.dsp.stream;

/** A reusable piece of a stream. Subclasses add preallocated buffers. */
public class Block {
  /** The place of this block's first sample in the stream. */
  public long sampleIndex;

  /** Whether samples were lost just before this block. */
  public boolean gap;
}
