package utra.sdr;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What sending and receiving share. Any thread may call these, and none of them blocks. */
public interface RadioStream {
  /** Cheap. Once the stream is closed, it gives the final counts. */
  StreamStatus status();

  /** The settings in force after the radio's rounding, in the order to show them. */
  Map<String, String> applied();

  /**
   * Empty before the first sample, for a radio with no sound clock, and once the count of samples
   * has slipped against that clock.
   */
  default Optional<SampleTiming> timing() {
    return Optional.empty();
  }

  /** The power at a receiver's port that reads 0 dBFS, where that is known exactly. */
  default OptionalDouble fullScaleDbm() {
    return OptionalDouble.empty();
  }
}
