package utra.dsp.stream;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import utra.dsp.kernel.BufferPool;

/** One run of a pipeline on a Disruptor ring: a circle of threads, each waking the next. */
final class Ring<B> {
  private static final long STAGE_GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long PRODUCER_GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final RingBuffer<Slot<B>> slots;
  private final List<Thread> stageThreads = new ArrayList<>();
  private final List<SequenceBarrier> barriers = new ArrayList<>();
  private final Thread producerThread;
  private final CountDownLatch over = new CountDownLatch(1);
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile boolean halted;
  private boolean callerInterrupted;

  private static final class Slot<B> {
    final B block;
    boolean end;

    Slot(B block) {
      this.block = block;
    }
  }

  Ring(String name, int size, Supplier<B> blocks, Producer<B> producer, List<Stage<B>> stages) {
    slots =
        RingBuffer.createSingleProducer(() -> new Slot<>(blocks.get()), size, new ParkingWait());
    Sequence[] upstream = {};
    for (Stage<B> stage : stages) {
      int index = barriers.size();
      Sequence done = new Sequence();
      barriers.add(slots.newBarrier(upstream));
      stageThreads.add(daemon(name + "-stage-" + index, () -> consume(stage, index, done)));
      upstream = new Sequence[] {done};
    }
    slots.addGatingSequences(upstream);
    producerThread = daemon(name + "-producer", () -> produce(producer));
  }

  void run() {
    try {
      stageThreads.forEach(Thread::start);
      producerThread.start();
      over.await();
    } catch (InterruptedException e) {
      callerInterrupted = true;
    } finally {
      halt();
    }
    long haltNanos = System.nanoTime();
    stageThreads.forEach(thread -> join(thread, haltNanos + STAGE_GRACE_NANOS));
    join(producerThread, System.nanoTime() + PRODUCER_GRACE_NANOS);
    // Read first, so that whatever the interrupts provoke is not taken for a failure.
    Throwable first = failure.get();
    stageThreads.forEach(Thread::interrupt);
    producerThread.interrupt();
    if (callerInterrupted) {
      Thread.currentThread().interrupt();
    }
    if (first != null) {
      rethrow(first);
    }
  }

  void halt() {
    halted = true;
    barriers.forEach(SequenceBarrier::alert);
    stageThreads.forEach(LockSupport::unpark);
    LockSupport.unpark(producerThread);
    over.countDown();
  }

  private void produce(Producer<B> producer) {
    try {
      boolean end = false;
      while (!end && awaitFreeSlot()) {
        long sequence = slots.next();
        Slot<B> slot = slots.get(sequence);
        end = !producer.fill(slot.block);
        slot.end = end;
        slots.publish(sequence);
        LockSupport.unpark(stageThreads.get(0));
      }
    } catch (Throwable e) {
      // Nobody wants what is read after a stop, and closing the input may be what failed.
      if (!halted) {
        fail(e);
      }
    }
  }

  private boolean awaitFreeSlot() {
    while (!halted && !slots.hasAvailableCapacity(1)) {
      ParkingWait.park();
    }
    return !halted;
  }

  private void consume(Stage<B> stage, int index, Sequence done) {
    boolean last = index == stageThreads.size() - 1;
    Thread next = last ? producerThread : stageThreads.get(index + 1);
    try {
      boolean end = false;
      for (long sequence = 0; !end && awaitBlock(barriers.get(index), sequence); sequence++) {
        Slot<B> slot = slots.get(sequence);
        end = slot.end;
        if (end) {
          stage.finish();
        } else {
          stage.process(slot.block);
        }
        done.set(sequence);
        LockSupport.unpark(next);
      }
      if (last) {
        over.countDown();
      }
    } catch (Throwable e) {
      fail(e);
    }
  }

  private boolean awaitBlock(SequenceBarrier barrier, long sequence)
      throws InterruptedException, TimeoutException {
    try {
      barrier.waitFor(sequence);
      return !halted;
    } catch (AlertException e) {
      return false;
    }
  }

  private void fail(Throwable e) {
    failure.compareAndSet(null, e);
    halt();
  }

  private void join(Thread thread, long deadlineNanos) {
    while (thread.isAlive() && deadlineNanos - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
      } catch (InterruptedException e) {
        callerInterrupted = true;
      }
    }
  }

  private static void rethrow(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
  }

  private static Thread daemon(String name, Runnable work) {
    // On Java 25 an ended thread keeps its task, and with it every block of the ring.
    AtomicReference<Runnable> task = new AtomicReference<>(BufferPool.shared(work));
    Thread thread = new Thread(() -> task.getAndSet(() -> {}).run(), name);
    thread.setDaemon(true);
    return thread;
  }
}
