package utra.dsp.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the arrays of work that repeats without end, such as dwells or live measurements, so that
 * it leaves no garbage. Its owner runs each round through {@link #lendTo}. What the round takes
 * from {@link Buffers} then comes from here, and comes back when the round ends. Where assertions
 * are on, as in every test, it is then spoilt, so that any later use of it shows.
 */
public final class BufferPool {
  /** Arrays of a length that so many rounds have not asked for are let go. */
  static final int IDLE_ROUNDS = 64;

  /** Beyond this, arrays are made and dropped as usual, so that a small heap still does. */
  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private static final ThreadLocal<@Nullable Loan> LOAN = new ThreadLocal<>();

  private final Buffers round;

  /** By length, and then by kind. A map would box its key at every loan. */
  private final List<Shelf> shelves = new ArrayList<>();

  private long heldBytes;
  private long rounds;

  /** The arrays of one kind and length that are not lent. */
  private static final class Shelf {
    final Deque<Held> free = new ArrayDeque<>();
    final ArrayKind kind;
    final int length;
    long lastRound;

    Shelf(ArrayKind kind, int length) {
      this.kind = kind;
      this.length = length;
    }
  }

  /** An array, as a link in the chain of its loan. */
  private static final class Held {
    final Object array;
    final Shelf shelf;
    @Nullable Held next;

    Held(Object array, Shelf shelf) {
      this.array = array;
      this.shelf = shelf;
    }
  }

  /** What one round or step has taken. It ends when the last thread that works on it leaves. */
  private final class Loan {
    /** The loan that lasts as long as the job; none where the job outlives every round. */
    final @Nullable Loan ofJob;

    @Nullable Held taken;
    int threads = 1;

    Loan(Buffers time, @Nullable Loan outerJob) {
      ofJob = time == Buffers.JOB ? this : outerJob;
    }

    BufferPool pool() {
      return BufferPool.this;
    }
  }

  /** {@code round} tells what a round is: one step of a job that goes on, or a whole job. */
  public BufferPool(Buffers round) {
    this.round = round;
  }

  public <T> T lendTo(Supplier<T> work) {
    beginRound();
    return under(new Loan(round, null), work);
  }

  /** The same for a round that has no result. */
  public void run(Runnable work) {
    lendTo(withoutResult(work));
  }

  /** Does a part of a round, whose {@link Buffers#STEP} arrays come back as soon as it ends. */
  public static <T> T step(Supplier<T> work) {
    return within(Buffers.STEP, work);
  }

  /**
   * Does a part of a round as a job of its own, all of whose arrays come back as soon as it ends.
   * It must make the tools that it uses, and leave none behind.
   */
  public static <T> T job(Supplier<T> work) {
    return within(Buffers.JOB, work);
  }

  /** The same for a step that has no result. */
  public static void runStep(Runnable work) {
    step(withoutResult(work));
  }

  /**
   * The same work for another thread, which borrows as this one does. If it is never run, what the
   * round took is left to the collector.
   */
  public static Runnable shared(Runnable work) {
    Loan loan = LOAN.get();
    if (loan == null) {
      return work;
    }
    loan.pool().join(loan);
    return () -> under(loan, withoutResult(work));
  }

  private static Supplier<Runnable> withoutResult(Runnable work) {
    return () -> {
      work.run();
      return work;
    };
  }

  static Object take(Buffers time, ArrayKind kind, int length) {
    Loan loan = LOAN.get();
    if (loan != null && time == Buffers.JOB) {
      loan = loan.ofJob;
    }
    if (loan == null) {
      return kind.make(length);
    }
    Object array = loan.pool().lend(loan, kind, length);
    kind.clear(array);
    return array;
  }

  private static <T> T within(Buffers time, Supplier<T> work) {
    Loan outer = LOAN.get();
    return outer == null ? work.get() : under(outer.pool().new Loan(time, outer.ofJob), work);
  }

  private static <T> T under(Loan loan, Supplier<T> work) {
    Loan before = LOAN.get();
    LOAN.set(loan);
    try {
      return work.get();
    } finally {
      LOAN.set(before);
      loan.pool().leave(loan);
    }
  }

  private synchronized void beginRound() {
    rounds++;
    // Counted afresh, since a round may have failed to give back what it took.
    heldBytes = 0;
    shelves.removeIf(shelf -> rounds - shelf.lastRound > IDLE_ROUNDS);
    for (Shelf shelf : shelves) {
      heldBytes += shelf.free.size() * shelf.kind.bytesOf(shelf.length);
    }
  }

  private Shelf shelfOf(ArrayKind kind, int length) {
    int low = 0;
    for (int high = shelves.size(); low < high; ) {
      int middle = (low + high) / 2;
      Shelf shelf = shelves.get(middle);
      int order = shelf.length == length ? shelf.kind.compareTo(kind) : shelf.length - length;
      if (order == 0) {
        return shelf;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    shelves.add(low, new Shelf(kind, length));
    return shelves.get(low);
  }

  private synchronized Object lend(Loan loan, ArrayKind kind, int length) {
    Shelf shelf = shelfOf(kind, length);
    shelf.lastRound = rounds;
    Held held = shelf.free.poll();
    if (held == null) {
      if (heldBytes + kind.bytesOf(length) > MOST_BYTES) {
        return kind.make(length);
      }
      held = new Held(kind.make(length), shelf);
      heldBytes += kind.bytesOf(length);
    }
    held.next = loan.taken;
    loan.taken = held;
    return held.array;
  }

  private synchronized void join(Loan loan) {
    loan.threads++;
  }

  private synchronized void leave(Loan loan) {
    if (--loan.threads == 0) {
      for (Held held = loan.taken; held != null; held = held.next) {
        assert ArrayKind.spoil(held.array);
        held.shelf.free.push(held);
      }
      loan.taken = null;
    }
  }
}
