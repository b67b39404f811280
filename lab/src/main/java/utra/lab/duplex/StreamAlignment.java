package utra.lab.duplex;

import java.util.Optional;
import java.util.OptionalLong;
import utra.lab.air.ReadyTransmission;
import utra.sdr.RadioStream;
import utra.sdr.SampleTiming;
import utra.sdr.StreamStatus;
import utra.tx.stage.Timeline;

/** Places received samples on the transmitter's timeline. */
final class StreamAlignment {
  private static final String TWO_CLOCKS = "the two radios have no common clock";
  private static final String NO_TIMESTAMPS =
      "the radio gives no sound timestamps, or a loss has moved its samples against them";

  private final ReadyTransmission sent;
  private final RadioStream received;
  private final double receivedRateHz;
  private final boolean oneRadio;

  /** Kept, since a stream that has ended no longer shows where the other one is. */
  private Optional<Double> estimatedOffsetSamples = Optional.empty();

  private long sentAtEstimate = -1;

  StreamAlignment(
      ReadyTransmission sent, RadioStream received, double receivedRateHz, boolean oneRadio) {
    this.sent = sent;
    this.received = received;
    this.receivedRateHz = receivedRateHz;
    this.oneRadio = oneRadio;
  }

  /** Empty until the transmitter has started. */
  synchronized Optional<TransmitTime> at(double receivedSample) {
    Optional<SampleTiming> ofSent = sent.stream().timing();
    Optional<SampleTiming> ofReceived = received.timing();
    if (oneRadio && ofSent.isPresent() && ofReceived.isPresent()) {
      double offset = ofSent.get().originOf(ofReceived.get());
      return Optional.of(time(receivedSample, offset, Optional.empty()));
    }
    estimateOffset();
    Optional<String> doubt = Optional.of(oneRadio ? NO_TIMESTAMPS : TWO_CLOCKS);
    return estimatedOffsetSamples.map(offset -> time(receivedSample, offset, doubt));
  }

  OptionalLong framesSent() {
    return sent.timeline().frames();
  }

  /** Both converters' positions are taken at one moment of the host's clock. */
  private void estimateOffset() {
    StreamStatus out = sent.stream().status();
    StreamStatus in = received.status();
    if (out.running() && in.running() && out.samples() > sentAtEstimate) {
      sentAtEstimate = out.samples();
      estimatedOffsetSamples = Optional.of(out.samples() - atSentRate((double) in.samples()));
    }
  }

  private TransmitTime time(double receivedSample, double offsetSamples, Optional<String> doubt) {
    Timeline timeline = sent.timeline();
    double seconds = (atSentRate(receivedSample) + offsetSamples) / timeline.sampleRateHz();
    return new TransmitTime(seconds * Timeline.FRAMES_PER_SECOND, timeline.firstSfn(), doubt);
  }

  private double atSentRate(double receivedSamples) {
    return receivedSamples * sent.sampleRateHz() / receivedRateHz;
  }
}
