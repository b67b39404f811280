package utra.io.samples;

import java.util.Optional;
import utra.core.SampleFormat;
import utra.core.SampleSink;

/** A sink that may store its samples otherwise than it takes them, as cs16be does. */
public interface EncodedSink extends SampleSink {
  /** How the samples that any sink takes lie in its output. */
  static Encoding encodingOf(SampleSink sink) {
    return sink instanceof EncodedSink encoded ? encoded.encoding() : Encoding.of(sink.format());
  }

  static Optional<String> roundingWarningOf(SampleSink sink) {
    return sink instanceof EncodedSink encoded ? encoded.roundingWarning() : Optional.empty();
  }

  Encoding encoding();

  /** The cause and the cure, if storing them in fewer bits has spoiled the samples so far. */
  Optional<String> roundingWarning();

  @Override
  default SampleFormat format() {
    return encoding().delivered();
  }
}
