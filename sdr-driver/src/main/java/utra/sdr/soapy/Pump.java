package utra.sdr.soapy;

import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.natives.ThreadPriority;
import utra.natives.soapy.SoapyStream;
import utra.sdr.HostClock;

/**
 * A stream's thread. However it ends, the radio is switched off, and nobody waits long for a module
 * that hangs. Its monitor guards the state that the thread shares with the stream's user.
 */
final class Pump {
  /** The timeout of every read and write. */
  static final long TIMEOUT_US = 100_000;

  private static final long SLICE_NANOS = TIMEOUT_US * 1000;
  private static final long SILENCE_NANOS = 600_000_000;
  private static final long FIRST_SILENCE_NANOS = 1_500_000_000;
  private static final long HANG_NANOS = 900_000_000;

  /** Some radios calibrate themselves as they start. */
  private static final long START_NANOS = 10_000_000_000L;

  private static final long END_MILLIS = 400;

  private final HostClock clock;
  private final Consumer<UtraException> onFailure;
  private final Runnable quieten;
  private final Object offLock = new Object();
  private volatile @Nullable SoapyStream stream;
  private @Nullable Thread thread;
  private @Nullable UtraException failure;
  private volatile boolean stopping;
  private final AtomicLong transfers = new AtomicLong();
  private volatile boolean deactivated;
  private boolean off;
  private boolean abandoned;
  private long silentNanos;

  /**
   * Has no stream yet.
   *
   * @param quieten lowers the gains and takes the power off the antenna
   * @param onFailure hears of the first failure under the monitor, and must not wait
   */
  Pump(HostClock clock, Runnable quieten, Consumer<UtraException> onFailure) {
    this.clock = clock;
    this.quieten = quieten;
    this.onFailure = onFailure;
  }

  /** From now on the stream is the pump's to switch off and to close. */
  SoapyStream adopt(SoapyStream opened) {
    stream = opened;
    return opened;
  }

  synchronized void start(String name, Runnable work) {
    thread = daemon(name, () -> run(work));
  }

  boolean isStopping() {
    return stopping;
  }

  boolean hasMovedSamples() {
    return transfers.get() > 0;
  }

  /** Whether the thread has gone, and with it every use of the device. */
  synchronized boolean hasEnded() {
    return thread == null || !thread.isAlive();
  }

  /** Whether a stopped stream may still run, with no failure to have said so. */
  synchronized boolean mayRunUnnoticed() {
    return hasMovedSamples() && !deactivated && failure == null;
  }

  /** Gives a module that is slow to stop more time, before the next stream. */
  boolean endsSoon() {
    Thread running;
    synchronized (this) {
      running = thread;
    }
    return running == null || ends(running, 3 * END_MILLIS);
  }

  /** For the thread: notes the result of a read or a write, and fails on a dead radio. */
  void note(int result, long beganNanos) {
    if (result > 0) {
      silentNanos = 0;
      transfers.incrementAndGet();
      return;
    }
    if (result == SoapyStream.STREAM_ERROR || result == SoapyStream.NOT_SUPPORTED) {
      throw failed("the radio's stream broke (SoapySDR code " + result + ")", null);
    }
    clock.sleep(100_000);
    // A pause of this process is not the radio's silence.
    silentNanos += Math.min(clock.nanos() - beganNanos, SLICE_NANOS);
    if (silentNanos > (hasMovedSamples() ? SILENCE_NANOS : FIRST_SILENCE_NANOS)) {
      throw failed("the radio has stopped streaming", null);
    }
  }

  /** For the user: waits for the condition, and returns false if the stream was stopped. */
  synchronized boolean await(BooleanSupplier condition) {
    boolean running = awaitQuietly(condition);
    throwFailure();
    return running;
  }

  /** The same, but it also returns false for a failure. */
  synchronized boolean awaitQuietly(BooleanSupplier condition) {
    long seen = transfers.get();
    long stillNanos = 0;
    while (!stopping && !condition.getAsBoolean()) {
      long began = clock.nanos();
      pause(SLICE_NANOS);
      stillNanos += Math.min(clock.nanos() - began, SLICE_NANOS);
      if (seen != transfers.get()) {
        seen = transfers.get();
        stillNanos = 0;
      } else if (stillNanos > (seen == 0 ? START_NANOS : HANG_NANOS)) {
        abort(failed("the radio's SoapySDR module hangs", null));
      }
    }
    return !stopping;
  }

  synchronized boolean hasFailed() {
    return failure != null;
  }

  synchronized void throwFailure() {
    if (failure != null) {
      throw failure;
    }
  }

  /** Ends the stream, whose thread then switches off. */
  void fail(UtraException cause) {
    end(cause);
  }

  /** The same, for a stream whose thread may be stuck in the module. It does not wait. */
  void abort(UtraException cause) {
    end(cause);
    daemon("utra-soapy-off", this::switchOff);
  }

  /** Waits on the monitor. An interrupt stops the stream. */
  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  synchronized void pause(long nanos) {
    try {
      clock.await(this, nanos);
    } catch (InterruptedException e) {
      end(null);
      Thread.currentThread().interrupt();
    }
  }

  /** Changes a setting, unless the radio has been switched off. */
  void whileOn(Runnable change) {
    synchronized (offLock) {
      if (off) {
        return;
      }
      try {
        change.run();
      } catch (UncheckedIOException e) {
        UtraException cause = failed(e);
        end(cause);
        throw cause;
      }
    }
  }

  void stop() {
    Thread running;
    synchronized (this) {
      end(null);
      running = abandoned ? null : thread;
    }
    if (running != null && !ends(running, END_MILLIS)) {
      ends(daemon("utra-soapy-off", this::switchOff), END_MILLIS / 2);
      synchronized (this) {
        abandoned = true;
      }
    }
  }

  static UtraException failed(UncheckedIOException e) {
    return failed("the radio failed (" + e.getMessage() + ")", e);
  }

  /** Runs one step of a shutdown, in which a failure must not keep back the next. */
  static void attempt(Runnable step) {
    try {
      step.run();
    } catch (UncheckedIOException e) {
      // The device has gone, or will be reset by the steps that follow.
    }
  }

  static Thread daemon(String name, Runnable work) {
    Thread started = new Thread(work, name);
    started.setDaemon(true);
    started.start();
    return started;
  }

  /** An interrupt does not cut the wait short: the radio must be off on return. */
  static boolean ends(Thread awaited, long millis) {
    boolean interrupted = Thread.interrupted();
    try {
      awaited.join(millis);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !awaited.isAlive();
  }

  private void run(Runnable work) {
    try {
      ThreadPriority.raiseCurrentThread();
      work.run();
    } catch (UtraException e) {
      end(e);
    } catch (UncheckedIOException e) {
      end(failed(e));
    } catch (RuntimeException | Error e) {
      end(
          UtraException.streamFailed(
              "the radio's thread ended (" + e + ")", "please report it", e));
    } finally {
      release();
    }
  }

  /** For the thread as it ends, or in its place if it was never started. */
  void release() {
    end(null);
    boolean wasOn = switchOff();
    SoapyStream opened = stream;
    if (opened != null) {
      if (!wasOn) {
        // Another thread has switched off, perhaps while this one was still switching on.
        deactivate(opened);
      }
      attempt(opened::close);
    }
  }

  private synchronized void end(@Nullable UtraException cause) {
    if (!stopping && cause != null) {
      failure = cause;
      onFailure.accept(cause);
    }
    stopping = true;
    notifyAll();
  }

  /** Returns false if it has been done already. */
  private boolean switchOff() {
    synchronized (offLock) {
      if (off) {
        return false;
      }
      off = true;
      SoapyStream opened = stream;
      if (opened != null) {
        deactivate(opened);
      }
      attempt(quieten);
      return true;
    }
  }

  private void deactivate(SoapyStream opened) {
    attempt(
        () -> {
          opened.deactivate();
          deactivated = true;
        });
  }

  private static UtraException failed(String problem, @Nullable Throwable origin) {
    return UtraException.streamFailed(
        problem, "check its cable and its power, plug it in again, and start again", origin);
  }
}
