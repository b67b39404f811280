package utra.rx.front;

import java.util.function.Consumer;

/** The window that lies across two consecutive ones, and so holds whole what their join cuts. */
public final class Seam {
  private final Window across;
  private long end = -1;

  public Seam(Carrier carrier) {
    across = new Window(carrier);
  }

  /** Hands on the seam before this window, if it has one. The consumer must not keep it. */
  public void advance(Window next, Consumer<Window> consumer) {
    int half = across.capacity() / 2;
    if (next.length() < across.capacity()) {
      return;
    }
    if (next.start() == end) {
      next.samples().copyTo(Window.MARGIN, across.samples(), Window.MARGIN + half, half);
      across.span(next.carrier(), end - half, across.capacity());
      across.use(next.kernels());
      consumer.accept(across);
    }
    next.samples().copyTo(half, across.samples(), 0, Window.MARGIN + half);
    end = next.end();
  }
}
