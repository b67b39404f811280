package utra.core.data;

/** The bits of one TTI of a transport channel, after the steps of its coding. */
public interface EncodedTti {
  /** After channel coding: the code blocks end to end, each with its tail. */
  byte[] coded();

  /**
   * After rate matching. The FDD downlink matches a whole TTI, and its DTX comes later. TDD and the
   * FDD uplink match each frame after the first interleaver, and their frames lie end to end.
   */
  byte[] matched();
}
