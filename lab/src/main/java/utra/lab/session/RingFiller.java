package utra.lab.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.dsp.kernel.Kernels;
import utra.lab.Daemons;
import utra.lab.instrument.Problem;
import utra.lab.instrument.SampleOrigin;
import utra.lab.instrument.analyser.RecentSamples;
import utra.lab.live.CentredSource;
import utra.lab.live.ReceiveRequest;
import utra.lab.live.Reception;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;

/** The reader thread of one receive stream. It only fills the ring, so nothing can delay it. */
final class RingFiller {
  private final ReceiverPlanner.Tuning tuning;
  private final RecentSamples ring;
  private final CentredSource source;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean stopped;
  private volatile Optional<UtraException> failure = Optional.empty();

  /** Starts the radio and a new run of the ring. {@code onEnd} is called however it ends. */
  RingFiller(
      Radio radio,
      ReceiveRequest request,
      ReceiverPlanner.Tuning tuning,
      RecentSamples ring,
      Runnable onEnd) {
    this.tuning = tuning;
    this.ring = ring;
    RadioInfo info = radio.info();
    // No converter has over 16 bits, but the bench spans 130 dB at one gain.
    SampleFormat format = info.simulated() ? SampleFormat.CF32 : SampleFormat.CS16;
    Reception reception = request.on(radio.capabilities(), note -> {});
    source = new CentredSource(radio, reception, tuning.carrierHz(), format, Kernels.fastest());
    try {
      ring.start(
          new SampleOrigin(
              info.name(),
              format,
              source.sampleRateHz(),
              source.centreFrequencyHz(),
              source.stream().fullScaleDbm(),
              info.simulated()));
    } catch (OutOfMemoryError e) {
      source.close();
      throw UtraException.streamFailed(
          "the heap has no room for a second of samples", "give Java more, or lower the rate", e);
    }
    Daemons.start("utra-receiver", this::fill, onEnd);
  }

  ReceiverPlanner.Tuning tuning() {
    return tuning;
  }

  /** Why it ended by itself. */
  Optional<UtraException> failure() {
    return failure;
  }

  /** Returns once the thread has let go of the radio and the ring. */
  void stop() {
    stopped = true;
    source.close();
    ended.join();
    ring.clear();
  }

  private void fill() {
    try (source) {
      boolean more = true;
      while (more && !stopped) {
        more = ring.readFrom(source);
      }
      throw UtraException.streamFailed("the radio gave no more samples", "check its cable", null);
    } catch (RuntimeException | Error e) {
      failure = stopped ? Optional.empty() : Optional.of(Problem.asFailure(e));
    } finally {
      ended.complete(null);
    }
  }
}
