package utra.lab.instrument.generator;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import utra.core.UtraException;
import utra.lab.Daemons;
import utra.lab.air.AirStatus;
import utra.lab.air.AirSummary;
import utra.lab.air.ControlCommand;
import utra.lab.air.OnAir;
import utra.lab.air.ReadyTransmission;
import utra.lab.instrument.Problem;
import utra.sdr.Radio;
import utra.tx.stage.Timeline;

/** One signal on air, on threads of its own. One thread steers it, and any may stop it. */
public final class Transmission {
  private final OnAir onAir;
  private final Radio radio;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private GeneratorSettings sent;
  private long changedFrame;
  private boolean running;
  private volatile boolean stopped;
  private volatile Optional<UtraException> failure = Optional.empty();

  /** Sends nothing yet. It closes the radio at its end. */
  public Transmission(GeneratorSettings settings, Radio radio) {
    this.radio = radio;
    sent = settings;
    onAir = new OnAir(settings.request());
  }

  /** Sets the radio up, and returns. {@code onEnd} is called however it ends. */
  public void start(Runnable onEnd) {
    attempt(() -> onAir.prepareWarm(radio, warning -> {}).ifPresent(ready -> launch(ready, onEnd)));
    if (!running) {
      end(onEnd);
    }
  }

  /** Whether it can get to these settings with no restart. */
  public boolean canFollow(GeneratorSettings settings) {
    return !stopped && settings.signal().equals(sent.signal());
  }

  /** Returns the time on air by which the first frame with all of these settings has been sent. */
  public double follow(GeneratorSettings settings) {
    long frame = 0;
    try {
      for (ControlCommand command : settings.commandsSince(sent)) {
        frame = Math.max(frame, onAir.apply(command).frame());
      }
    } catch (UtraException e) {
      // One that has just ended refuses too, and its own failure says why.
      if (!stopped && !onAir.isOver()) {
        failure = Optional.of(e);
        stop();
      }
      return Double.POSITIVE_INFINITY;
    }
    sent = settings;
    changedFrame = Math.max(changedFrame, frame);
    return (frame + 1.0) / Timeline.FRAMES_PER_SECOND;
  }

  /** The frame from which it sends the settings that it last followed. */
  public long changedFrame() {
    return changedFrame;
  }

  public Optional<AirStatus> status() {
    return onAir.status();
  }

  /** Why it ended by itself. */
  public Optional<UtraException> failure() {
    return failure;
  }

  /** Switches off at once, also before or during the start. */
  public void stop() {
    stopped = true;
    onAir.stop();
    radio.close();
  }

  /** After {@link #start} and {@link #stop}, waits for its threads. */
  public void awaitEnd() {
    ended.join();
  }

  private void launch(ReadyTransmission ready, Runnable onEnd) {
    Daemons.start(
        "utra-generator",
        () -> {
          attempt(() -> send(ready));
          end(onEnd);
        });
    running = true;
  }

  private static void send(ReadyTransmission ready) {
    AirSummary summary = ready.run().get();
    throw UtraException.streamFailed(
        "the radio took no more samples after " + summary.frames() + " frames",
        "check its cable, and switch the output on again",
        null);
  }

  /** Whatever a stop makes a step throw is no failure. */
  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      if (!stopped) {
        failure = Optional.of(Problem.asFailure(e));
      }
    }
  }

  private void end(Runnable onEnd) {
    attempt(radio::close);
    ended.complete(null);
    onEnd.run();
  }
}
