package utra.lab.duplex;

import java.util.Optional;
import java.util.OptionalLong;
import utra.core.SampleSource;
import utra.sdr.RadioStream;

/** The receiving side of a {@link DuplexSession}. */
public final class ReceivedStream {
  private final SampleSource samples;
  private final RadioStream stream;
  private final StreamAlignment alignment;

  ReceivedStream(SampleSource samples, RadioStream stream, StreamAlignment alignment) {
    this.samples = samples;
    this.stream = stream;
    this.alignment = alignment;
  }

  /**
   * With the carrier at the centre, and zeros for lost samples. It starts a little before the
   * transmitter, and ends with it.
   */
  public SampleSource samples() {
    return samples;
  }

  /** The transmission's set length, which the samples may outlast a little. */
  public OptionalLong framesSent() {
    return alignment.framesSent();
  }

  /** The radio's counts and settings. */
  public RadioStream stream() {
    return stream;
  }

  /**
   * For a sample that has been read; the delay of the radio's filters is in it. Empty until the
   * transmitter has started.
   */
  public Optional<TransmitTime> transmitTimeAt(double sample) {
    return alignment.at(sample);
  }
}
