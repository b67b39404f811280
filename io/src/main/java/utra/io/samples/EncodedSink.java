package utra.io.samples;

import utra.core.SampleFormat;
import utra.core.SampleSink;

/** A sink that may store its samples otherwise than it takes them, as cs16be does. */
public interface EncodedSink extends SampleSink {
  /** How the samples that any sink takes lie in its output. */
  static Encoding encodingOf(SampleSink sink) {
    return sink instanceof EncodedSink encoded ? encoded.encoding() : Encoding.of(sink.format());
  }

  Encoding encoding();

  @Override
  default SampleFormat format() {
    return encoding().delivered();
  }
}
