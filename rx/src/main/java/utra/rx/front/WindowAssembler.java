package utra.rx.front;

import java.util.function.Consumer;
import utra.core.SampleFormat;
import utra.dsp.kernel.IqBuffer;

/**
 * Cuts the baseband into consecutive windows, in one buffer. A consumer may cut a capture anew, as
 * it must after a gap. The next then starts where that one ends, and all are cut from the input.
 */
public final class WindowAssembler {
  private static final double CAPTURE_SECONDS = 0.1;

  /** A resampler reads up to this far past the end of a window. */
  private static final int SAMPLES_AHEAD = 1024;

  private final Window window;
  private final int capacity;
  private final InputHistory input;
  private final Capture capture;
  private final double inputRateHz;
  private TimeBase timeBase;
  private long received;
  private int filled;

  public WindowAssembler(Carrier main, double inputRateHz, SampleFormat format) {
    this.inputRateHz = inputRateHz;
    window = new Window(main);
    capacity = window.capacity();
    input = new InputHistory(inputRateHz, format);
    capture = new Capture(window, input);
    timeBase = new TimeBase(inputRateHz);
  }

  public void keepTo(TimeBase shared) {
    timeBase = shared;
    capture.keepTo(shared);
  }

  /** Hands each capture that the block completes to {@code consumer}, which must not keep it. */
  public void add(SampleBlock block, Consumer<Capture> consumer) {
    window.removedDc().add(block, inputRateHz);
    input.add(block);
    int done = 0;
    while (done < block.basebandSamples && !cutsFromInput()) {
      if (filled == 0 && received > 0) {
        window.samples().copyTo(capacity, window.samples(), 0, Window.MARGIN);
      }
      int count = Math.min(block.basebandSamples - done, capacity - filled);
      block.baseband.copyTo(done, window.samples(), Window.MARGIN + filled, count);
      done += count;
      filled += count;
      received += count;
      if (filled == capacity) {
        filled = 0;
        window.span(window.carrier(), received - capacity, capacity);
        consumer.accept(capture.renewed());
      }
    }
    received += block.basebandSamples - done;
    catchUp(consumer);
  }

  /** Hands on the whole captures that follow one which was cut anew. */
  public void catchUp(Consumer<Capture> consumer) {
    while (cutsFromInput()
        && window.endSeconds() + CAPTURE_SECONDS + SAMPLES_AHEAD / inputRateHz < endSeconds()) {
      consumer.accept(capture.cut(window.endSeconds(), window.endSeconds() + CAPTURE_SECONDS));
    }
  }

  /** Whether the latest capture reaches to the end of the input so far. */
  public boolean isAtEnd() {
    return !cutsFromInput()
        || window.endSeconds() > endSeconds() - 1 / window.carrier().chipRateHz();
  }

  public double receivedSeconds() {
    return (double) received / window.carrier().sampleRateHz();
  }

  /** The streamed baseband knows nothing of gaps. */
  private boolean cutsFromInput() {
    return capture.isCut() || timeBase.hasGaps();
  }

  private double endSeconds() {
    return timeBase.trueSeconds((double) input.received() / inputRateHz);
  }

  /** The last 100 ms of the input, or all of a shorter one. Nothing may be added afterwards. */
  public Capture last() {
    if (cutsFromInput()) {
      return capture.cut(Math.max(0, endSeconds() - CAPTURE_SECONDS), endSeconds());
    }
    if (received > filled && filled > 0) {
      IqBuffer samples = window.samples();
      IqBuffer newest = new IqBuffer(filled);
      int older = capacity - filled;
      samples.copyTo(Window.MARGIN, newest, 0, filled);
      // The margin ends where the older samples end; it keeps what came before them.
      int kept = Math.max(0, Window.MARGIN - older);
      samples.copyTo(0, samples, Window.MARGIN - kept, kept);
      samples.clear(0, Window.MARGIN - kept);
      samples.copyTo(Window.MARGIN + filled, samples, Window.MARGIN, older);
      newest.copyTo(0, samples, Window.MARGIN + older, filled);
      filled = 0;
    }
    int length = (int) Math.min(received, capacity);
    window.span(window.carrier(), received - length, length);
    return capture.renewed();
  }
}
