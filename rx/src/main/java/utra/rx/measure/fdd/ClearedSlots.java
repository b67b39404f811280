package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

/**
 * Spares a steady signal most searches for a ripple or a late echo. Either makes a slot take more
 * nats to state, so a slot that takes as many as those in which none was found has none.
 */
final class ClearedSlots {
  /** Noise alone moves a slot's nats by about 70, and an error that is 10 % stronger by this. */
  private static final double ALIKE_NATS = 250;

  /** One search may miss a fault. */
  private static final int LEAST_SEARCHES = 3;

  private int searches;
  private long lastSlot;
  private double lastNats;

  boolean vouchFor(long slot, double nats) {
    return searches >= LEAST_SEARCHES
        && slot < lastSlot + SLOTS_PER_FRAME
        && Math.abs(nats - lastNats) < ALIKE_NATS;
  }

  /** A search of this slot found nothing. */
  void add(long slot, double nats) {
    searches = Math.min(LEAST_SEARCHES, searches + 1);
    lastSlot = slot;
    lastNats = nats;
  }

  /** A search found something. */
  void forget() {
    searches = 0;
  }
}
