package utra.rx.front;

import java.util.function.Consumer;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/**
 * The window that lies across two consecutive ones, and so holds whole what their join cuts. There
 * is one for each carrier, so it keeps no more of the older window than it must.
 */
public final class Seam {
  /** A quarter of a window holds a BCH block of 20 ms. */
  private static final int PARTS = 4;

  private final IqBuffer tail;
  private long end = -1;

  public Seam(Carrier carrier) {
    tail = Buffers.JOB.iq(Window.MARGIN + Window.capacityAt(carrier.chipRateHz()) / PARTS);
  }

  /** Hands on the seam before this window, if it has one. */
  public void advance(Window next, Consumer<Window> consumer) {
    int capacity = next.capacity();
    int older = capacity / PARTS;
    if (next.length() < capacity) {
      return;
    }
    if (next.start() == end) {
      Window across = new Window(next.carrier());
      tail.copyTo(0, across.samples(), 0, tail.length());
      next.samples().copyTo(Window.MARGIN, across.samples(), tail.length(), capacity - older);
      across.span(next.carrier(), end - older, capacity);
      across.belongWith(next);
      consumer.accept(across);
    }
    next.samples().copyTo(capacity - older, tail, 0, tail.length());
    end = next.end();
  }
}
