package utra.core;

import java.util.List;
import java.util.OptionalDouble;

/** A recording, a pipe or a radio, read once from start to end by one thread. */
public interface SampleSource extends AutoCloseable {
  SampleFormat format();

  double sampleRateHz();

  /** The radio frequency at the centre of the samples, where it is known. */
  default OptionalDouble centreFrequencyHz() {
    return OptionalDouble.empty();
  }

  /**
   * Waits for at least one sample, and puts whole samples at the start of {@code bytes}.
   *
   * @return how many samples, or -1 at the end
   * @throws UtraException if reading fails
   */
  int read(byte[] bytes, int maxSamples);

  /**
   * Where samples are known to be lost, in order and with no overlap. A search and an analysis keep
   * their timing across these, and judge nothing in them. The list may grow, but has each gap
   * before the samples that follow its start are read. Any thread may ask, and often.
   */
  default List<SampleGap> gaps() {
    return List.of();
  }

  /** What the user should know about the input so far. Any thread may ask. */
  default List<String> warnings() {
    return List.of();
  }

  /** May be called while another thread waits in {@link #read}, and must not wait for it. */
  @Override
  default void close() {}
}
