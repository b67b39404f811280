package utra.lab.instrument.ue;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import utra.core.UtraException;
import utra.lab.instrument.Problem;
import utra.lab.instrument.UeTestRun;
import utra.lab.uetest.CallBurst;
import utra.lab.uetest.UeTest;
import utra.lab.uetest.UeTestChoice;
import utra.lab.uetest.UeTestEvent;
import utra.lab.uetest.UeTestResult;

/** Keeps the progress of one test, and logs the bursts that it hears. For any thread. */
final class RunningTest {
  /** More than a search of the sensitivity takes. */
  private static final int MOST_STEPS = 60;

  private final int number;
  private final UeTestChoice choice;
  private final UeTest test;
  private final HeardLog log;
  private final Instant started = Instant.now();
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private final Deque<UeTestEvent> steps = new ArrayDeque<>();
  private Optional<HeardLog.Track> track = Optional.empty();
  private double seconds;

  RunningTest(int number, UeTestChoice choice, UeTest test, HeardLog log) {
    this.number = number;
    this.choice = choice;
    this.test = test;
    this.log = log;
  }

  /** Runs it on the caller's thread, and throws nothing. */
  UeTestRun run(UeHost host) {
    try {
      // The result has the warnings.
      UeTestResult result =
          host.withRadios(
              radios ->
                  test.run(
                      radios,
                      warning -> {},
                      event -> {
                        note(event);
                        host.changed();
                      }));
      note(new UeTestEvent.Elapsed(result.course().seconds()));
      return snapshot(Optional.of(result), Optional.empty());
    } catch (RuntimeException | OutOfMemoryError e) {
      return snapshot(Optional.empty(), Optional.of(Problem.asFailure(e)));
    }
  }

  /** Switches the transmitter off at once. */
  void stop() {
    test.stop();
  }

  /** For whoever runs it to complete. */
  CompletableFuture<Void> end() {
    return end;
  }

  UeTestRun progress() {
    return snapshot(Optional.empty(), Optional.empty());
  }

  private synchronized UeTestRun snapshot(
      Optional<UeTestResult> result, Optional<UtraException> failure) {
    return new UeTestRun(number, choice, started, seconds, List.copyOf(steps), result, failure);
  }

  private synchronized void note(UeTestEvent event) {
    if (event instanceof UeTestEvent.Listening listening) {
      track = Optional.of(log.track(0, listening.uplink().fullScaleDbm()));
    } else if (event instanceof UeTestEvent.Elapsed elapsed) {
      seconds = Math.max(seconds, elapsed.seconds());
      track.ifPresent(known -> known.reached(elapsed.seconds(), 0));
    } else if (event instanceof UeTestEvent.Heard heard) {
      CallBurst burst = heard.burst();
      seconds = Math.max(seconds, burst.seconds());
      track.ifPresent(known -> known.burst(burst.seconds(), burst.cell(), burst.measured()));
      if (steps.peekLast() instanceof UeTestEvent.Waiting wait && wait.isEndedBy(burst)) {
        HeardLog.add(steps, event, MOST_STEPS);
      }
    } else {
      HeardLog.add(steps, event, MOST_STEPS);
    }
  }
}
