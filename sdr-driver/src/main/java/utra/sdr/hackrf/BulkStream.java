package utra.sdr.hackrf;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.natives.ThreadPriority;
import utra.sdr.HostClock;
import utra.sdr.RadioStream;
import utra.sdr.hackrf.Usb.Fault;

/**
 * What sending and receiving share: start, stop, failure, and two threads. The event thread hears
 * of the transfers' ends. The monitor reads the radio's counters, and switches it off on a failure.
 *
 * <p>A request waits for the listener, and the listener takes {@link #lock}. So no request is ever
 * sent under that lock.
 */
abstract class BulkStream implements RadioStream {
  private static final long POLL_NANOS = 20_000_000;
  private static final long URGENT_POLL_NANOS = 1_000_000;
  private static final long RECALL_MILLIS = 250;
  private static final int REPEATED_READINGS = 8;

  final Object lock = new Object();
  final Firmware firmware;
  final HackRfTuning tuning;
  final TransferPlan plan;
  final TransferRing ring;
  final Pacing pacing;
  final HostClock clock;
  final LinkWatch watch;

  /** Held while the radio is switched on or off, and taken before {@link #lock}. */
  private final Object switching = new Object();

  private final Usb.Pipe pipe;
  private final @Nullable CounterModel model;
  private final CountDownLatch ready = new CountDownLatch(2);
  private final Thread events = thread("events", this::handleEvents);
  private final Thread monitor = thread("monitor", this::monitor);
  private volatile boolean switchedOn;
  private volatile boolean ended;
  private volatile boolean recalled;
  private volatile @Nullable UtraException failure;
  private boolean broken;

  BulkStream(Usb.Link link, Firmware firmware, HackRfTuning tuning, HostClock clock) {
    this.clock = clock;
    this.firmware = firmware;
    this.tuning = tuning;
    plan = TransferPlan.of(tuning.direction, tuning.settings.sampleRateHz());
    pipe = link.pipe(tuning.direction, plan, this::transferEnded);
    ring = new TransferRing(pipe, plan.count());
    model =
        firmware.has(Request.COUNTERS)
            ? null
            : new CounterModel(tuning.direction, tuning.bytesPerSecond(), plan.bytes());
    pacing = new Pacing(ring, tuning.bytesPerSecond(), model != null);
    watch = new LinkWatch(tuning.direction, sampleRateHz(), ring, clock);
  }

  /** Called under the lock for each transfer that follows on from the last, also after the end. */
  abstract void moved(int slot, int bytes);

  /** Called under the lock for each reading, with the loss that it settled and where that lies. */
  abstract void counted(long lossBytes, long atBytes);

  /** Called under the lock after each reading while the stream runs. */
  abstract void keepFed();

  public final SampleFormat format() {
    return SampleFormat.CS8;
  }

  public final double sampleRateHz() {
    return tuning.settings.sampleRateHz();
  }

  /** Starts the threads, and waits until they are ready for the first transfer. */
  final void launch() {
    events.start();
    monitor.start();
    try {
      ready.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The mode first and then the queued transfers, since a mode request flushes the endpoints. */
  final void switchOn() {
    synchronized (switching) {
      if (ended || switchedOn) {
        return;
      }
      try {
        switchedOn = true;
        firmware.set(Request.MODE, tuning.direction.mode);
        tuning.finishOnceOn(firmware, clock);
        synchronized (lock) {
          ring.release();
        }
      } catch (RuntimeException e) {
        fail(e);
      }
    }
  }

  final boolean isPaceInDoubt() {
    synchronized (lock) {
      return mayHaveFallenShort() && watch.meter.isInDoubt();
    }
  }

  /** A radio whose own counters show no shortfall has a link that carries the rate. */
  private boolean mayHaveFallenShort() {
    return model != null || pacing.ledger.hasFallenShort();
  }

  final boolean hasEnded() {
    return ended;
  }

  final boolean hasFailed() {
    return failure != null;
  }

  final boolean isSwitchedOn() {
    return switchedOn;
  }

  final Usb.Pipe pipe() {
    return pipe;
  }

  /** Under the lock. If the answer is no, the monitor finds out why. */
  final boolean maySubmit() {
    boolean wasFlowing = pacing.isFlowing();
    boolean may = pacing.maySubmit(clock.nanos());
    if (wasFlowing && !may) {
      LockSupport.unpark(monitor);
    }
    return may;
  }

  /** Waits under the lock for any change. An interrupt ends the stream. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  final void awaitChange() {
    try {
      lock.wait();
    } catch (InterruptedException e) {
      end();
      Thread.currentThread().interrupt();
    }
  }

  /** Keeps the first failure. It may be called anywhere: the monitor does the switching off. */
  final void fail(Throwable thrown) {
    synchronized (lock) {
      if (!ended) {
        failure = Problems.ofAny(thrown);
      }
      end();
    }
  }

  private void end() {
    synchronized (lock) {
      ended = true;
      lock.notifyAll();
    }
    LockSupport.unpark(monitor);
  }

  /** Switches off, and then throws the failure if there was one. */
  final void closeAndReport() {
    close();
    UtraException first = failure;
    if (first != null) {
      throw UtraException.streamFailed(first.problem(), first.cure(), first);
    }
  }

  /** Returns once the radio is off, whichever thread did it. */
  public final void close() {
    boolean interrupted = Thread.interrupted();
    end();
    stop();
    interrupted |= join(monitor);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void stop() {
    synchronized (switching) {
      if (recalled) {
        return;
      }
      boolean allBack = false;
      try {
        allBack = recallTransfers();
      } finally {
        recalled = true;
        watch.meter.close();
        if (switchedOn) {
          switchOff();
        }
        join(events);
        // The system may still write to a transfer that has not come back.
        if (allBack) {
          pipe.free();
        }
      }
    }
  }

  private boolean recallTransfers() {
    synchronized (lock) {
      pacing.stop();
      ring.cancelAll();
      // Counted in steps, so that a pause of this process does not use the time up.
      for (long waited = 0; ring.hasInFlight() && waited < RECALL_MILLIS; waited += 5) {
        try {
          TimeUnit.MILLISECONDS.timedWait(lock, 5);
        } catch (InterruptedException e) {
          return false;
        }
      }
      return !ring.hasInFlight();
    }
  }

  private void switchOff() {
    try {
      firmware.switchOff();
      if (model == null) {
        readFinalCounts();
      }
    } catch (UtraException e) {
      // An unplugged radio often shows first as a transfer that merely failed.
      if (failure == null || Problems.isUnplugged(e)) {
        failure = e;
      }
    }
  }

  /** The radio takes the shortfall at the end of a stream out of its count as it goes idle. */
  private void readFinalCounts() {
    for (int i = 0; i < REPEATED_READINGS; i++) {
      Counters reading = Counters.read(firmware, tuning.direction, clock);
      if (reading.idle()) {
        synchronized (lock) {
          enter(reading);
        }
        return;
      }
      clock.sleep(URGENT_POLL_NANOS);
    }
  }

  private void enter(Counters reading) {
    long atBytes = pacing.ledger.cleanBytes();
    counted(pacing.enter(reading), atBytes);
  }

  private void transferEnded(int slot, int bytes, @Nullable Fault fault) {
    synchronized (lock) {
      try {
        ring.ended(slot, bytes);
        if (bytes > 0 && !broken) {
          watch.transferEnded(bytes);
          moved(slot, bytes);
        }
        // Those that are cancelled come back newest first, and only the oldest holds samples.
        broken |= fault != null && (fault != Fault.CANCELLED || bytes > 0);
        if (fault != null && !ended) {
          fail(new UsbFailure(fault, "bulk transfer"));
        }
      } catch (RuntimeException | Error e) {
        fail(e);
      }
      if (!ended || !ring.hasInFlight()) {
        lock.notifyAll();
      }
    }
  }

  private void handleEvents() {
    while (!recalled) {
      try {
        pipe.handleEvents();
      } catch (RuntimeException | Error e) {
        fail(e);
        clock.sleep(URGENT_POLL_NANOS);
      }
    }
  }

  private void monitor() {
    try {
      long lastNanos = clock.nanos();
      boolean urgent = false;
      while (!ended) {
        clock.sleep(urgent ? URGENT_POLL_NANOS : POLL_NANOS);
        long nowNanos = clock.nanos();
        if (switchedOn && !ended) {
          urgent = poll(nowNanos - lastNanos);
        }
        lastNanos = nowNanos;
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      stop();
    }
  }

  /** Tells whether the next poll is urgent. */
  private boolean poll(long elapsedNanos) {
    Counters reading = read();
    synchronized (lock) {
      if (ended) {
        return false;
      }
      // Until the radio has started, its counters are those of the stream before.
      if (!reading.idle()) {
        enter(reading);
        keepFed();
      } else if (pacing.isRunning()) {
        throw Problems.gaveUp(tuning.direction);
      }
      watch.requireRate(mayHaveFallenShort());
      if (!tuning.settings.trigger() || pacing.isRunning()) {
        watch.requireMovement(elapsedNanos);
      }
      lock.notifyAll();
      return !pacing.isFlowing();
    }
  }

  private Counters read() {
    if (model != null) {
      synchronized (lock) {
        return model.read(clock.nanos(), ring.queuedBytes(), ring.completedBytes());
      }
    }
    Counters best = Counters.read(firmware, tuning.direction, clock);
    for (int i = 0; i < REPEATED_READINGS && wouldEstimate(best); i++) {
      Counters next = Counters.read(firmware, tuning.direction, clock);
      if (!next.starved() && next.doubtNanos() < best.doubtNanos()) {
        best = next;
      }
    }
    return best;
  }

  private boolean wouldEstimate(Counters reading) {
    synchronized (lock) {
      return !reading.idle() && pacing.ledger.wouldEstimate(reading);
    }
  }

  private Thread thread(String job, Runnable work) {
    Runnable raised =
        () -> {
          try {
            ThreadPriority.raiseCurrentThread();
          } finally {
            ready.countDown();
          }
          work.run();
        };
    Thread thread = new Thread(raised, "utra-hackrf-" + job);
    thread.setDaemon(true);
    return thread;
  }

  /** Tells whether the caller was interrupted meanwhile. */
  private static boolean join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    return interrupted;
  }
}
