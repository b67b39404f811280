package utra.core;

/** A file, a pipe or a radio, written by one thread at a time. */
public interface SampleSink extends AutoCloseable {
  SampleFormat format();

  double sampleRateHz();

  /**
   * Takes the first {@code samples} samples of {@code bytes}, and may block to set the pace.
   *
   * @return false if the reader has gone, which ends the transmission quietly
   * @throws UtraException if writing fails
   */
  boolean write(byte[] bytes, int samples);

  /** Called once after the last sample, unless something failed. A file appears only now. */
  default void commit() {}

  /** Frees the sink. A file that was not committed is discarded. */
  @Override
  default void close() {}
}
