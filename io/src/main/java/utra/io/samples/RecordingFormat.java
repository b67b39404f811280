package utra.io.samples;

import java.nio.file.Path;
import java.util.List;
import utra.core.SampleSink;

/** One way to write samples to files. What the user has {@code given} beats what a name says. */
public interface RecordingFormat {
  SampleSink write(Path path, SignalFacts given);

  /** Whether a reader of the file learns the sample rate and the centre frequency. */
  default boolean keepsTuning() {
    return true;
  }

  /** The files that writing to this name replaces. */
  default List<Path> files(Path path) {
    return List.of(path);
  }
}
