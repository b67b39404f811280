package utra.rx.front;

import java.util.function.Consumer;
import utra.dsp.kernel.IqBuffer;

/** Cuts the baseband into consecutive windows, in one buffer. */
public final class WindowAssembler {
  private final Window window = new Window();
  private long received;
  private int filled;

  /** Hands each window that the block completes to {@code consumer}, which must not keep it. */
  public void add(SampleBlock block, Consumer<Window> consumer) {
    int done = 0;
    while (done < block.basebandSamples) {
      if (filled == 0 && received > 0) {
        window.samples().copyTo(Window.CAPACITY, window.samples(), 0, Window.MARGIN);
      }
      int count = Math.min(block.basebandSamples - done, Window.CAPACITY - filled);
      block.baseband.copyTo(done, window.samples(), Window.MARGIN + filled, count);
      done += count;
      filled += count;
      received += count;
      if (filled == Window.CAPACITY) {
        filled = 0;
        window.span(received - Window.CAPACITY, Window.CAPACITY);
        consumer.accept(window);
      }
    }
  }

  /** Baseband samples so far. */
  public long received() {
    return received;
  }

  /** The last 100 ms of the input, or all of a shorter one. Nothing may be added afterwards. */
  public Window last() {
    if (received > filled && filled > 0) {
      IqBuffer samples = window.samples();
      IqBuffer newest = new IqBuffer(filled);
      int older = Window.CAPACITY - filled;
      samples.copyTo(Window.MARGIN, newest, 0, filled);
      // The margin ends where the older samples end; it keeps what came before them.
      int kept = Math.max(0, Window.MARGIN - older);
      samples.copyTo(0, samples, Window.MARGIN - kept, kept);
      samples.clear(0, Window.MARGIN - kept);
      samples.copyTo(Window.MARGIN + filled, samples, Window.MARGIN, older);
      newest.copyTo(0, samples, Window.MARGIN + older, filled);
      filled = 0;
    }
    int length = (int) Math.min(received, Window.CAPACITY);
    window.span(received - length, length);
    return window;
  }
}
