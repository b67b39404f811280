package utra.tx.stage;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import utra.core.air.Powers;

/** Carries changes into a running ring, at frame borders. It serves one run. */
public final class Steering {
  private record Change(long firstIndex, Runnable effect) {}

  private final Queue<Change> due = new ArrayDeque<>();
  private LongSupplier earliestIndex = () -> 0;
  private Powers powers = Powers.AS_PLANNED;
  private double backoffDb = Double.NaN;
  private double iorIocDb = Double.NaN;
  private long firstOpenIndex;

  /** Holds each later change back until the frame that this then gives, which never falls. */
  public synchronized void notBefore(LongSupplier index) {
    earliestIndex = index;
  }

  /** Returns the index of the first frame that has these powers. */
  public long setPowers(Powers value) {
    return schedule(() -> powers = value);
  }

  /** The same for the back-off. */
  public long setBackoffDb(double value) {
    return schedule(() -> backoffDb = value);
  }

  /** The same for the noise. Infinity is none. */
  public long setIorIocDb(double value) {
    return schedule(() -> iorIocDb = value);
  }

  private synchronized long schedule(Runnable effect) {
    long index = Math.max(firstOpenIndex, earliestIndex.getAsLong());
    if (index == firstOpenIndex && due.isEmpty()) {
      effect.run();
    } else {
      due.add(new Change(index, effect));
    }
    return index;
  }

  /** Closes a frame to changes, and puts those made so far into {@code setting}. */
  synchronized void settle(long index, FrameSetting setting) {
    firstOpenIndex = index + 1;
    while (!due.isEmpty() && due.element().firstIndex() <= index) {
      due.remove().effect().run();
    }
    setting.powers = powers;
    if (!Double.isNaN(iorIocDb)) {
      setting.iorIocDb = iorIocDb;
    }
    if (!Double.isNaN(backoffDb)) {
      setting.backoffDb = backoffDb;
    }
  }
}
