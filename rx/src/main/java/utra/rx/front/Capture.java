package utra.rx.front;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Up to 100 ms of the input, as a window for each carrier. Any but the main one is cut out of the
 * input when it is first asked for, so it costs nothing until then.
 */
public final class Capture {
  private static final int CHUNK = 8192;

  /** Samples of a window that are made and thrown away, while the resampler's filter fills. */
  private static final int RUN_IN = 64;

  private final Window main;
  private final Map<Carrier, Window> cut = new HashMap<>();
  private final List<Window> spare = new ArrayList<>();
  private final IqBuffer chunk = new IqBuffer(CHUNK);
  private @Nullable InputHistory input;
  private @Nullable InputSpectrum spectrum;

  Capture(Window main, @Nullable InputHistory input) {
    this.main = main;
    this.input = input;
  }

  /** One that is not streamed, but filled by {@link #cutFrom}. */
  public Capture(Carrier main) {
    this(new Window(main), null);
  }

  /** Becomes the last {@code seconds} of a snapshot, or all of a shorter input. */
  public Capture cutFrom(InputSnapshot snapshot, double seconds) {
    input = snapshot.history;
    double rateHz = main.carrier().sampleRateHz();
    long end = Math.round(snapshot.seconds() * rateHz);
    int length = (int) Math.min(Math.round(seconds * rateHz), end);
    main.span(main.carrier(), end - length, length);
    fill(main);
    return renewed();
  }

  /** Chooses the twins for this capture's windows, before any is cut, and for all that follow. */
  public void use(Kernels kernels) {
    main.use(kernels);
  }

  /** It also tells the capture's place in time. */
  public Window main() {
    return main;
  }

  /** Whether the input held nothing but zeros or DC. */
  public boolean isSilent() {
    return input().isSilentSince((double) main.start() / main.carrier().sampleRateHz());
  }

  public InputHistory input() {
    return Objects.requireNonNull(input, "nothing was cut yet");
  }

  public InputSpectrum spectrum() {
    if (spectrum == null) {
      double scale = input().rateHz() / main.carrier().sampleRateHz();
      long first = (long) ((double) main.start() * scale);
      spectrum = new InputSpectrum(input(), first, (long) ((double) main.end() * scale));
    }
    return spectrum;
  }

  /** The window is good until the next capture, or until it is released. */
  public Window window(Carrier carrier) {
    return carrier.equals(main.carrier()) ? main : cut.computeIfAbsent(carrier, this::cutOut);
  }

  /** Lets another carrier have the window's memory. */
  public void release(Carrier carrier) {
    Window window = cut.remove(carrier);
    if (window != null) {
      spare.add(window);
    }
  }

  /** The main window has moved on. */
  Capture renewed() {
    spare.addAll(cut.values());
    cut.clear();
    spectrum = null;
    return this;
  }

  private Window cutOut(Carrier carrier) {
    Window window = blank(carrier);
    double scale = carrier.sampleRateHz() / main.carrier().sampleRateHz();
    long end = Math.round((double) main.end() * scale);
    int length = (int) Math.min(Math.round(main.length() * scale), end);
    window.span(carrier, end - length, length);
    window.use(main.kernels());
    fill(window);
    return window;
  }

  private void fill(Window window) {
    Kernels kernels = window.kernels();
    Carrier carrier = window.carrier();
    double rateHz = input().rateHz();
    double firstAt = (double) (window.start() - Window.MARGIN - RUN_IN) * rateHz;
    firstAt /= carrier.sampleRateHz();
    long next = (long) Math.floor(firstAt);
    Resampler resampler = carrier.resampler(rateHz, firstAt - (double) next, kernels);
    Mixer mixer = new Mixer(-carrier.centreHz() / rateHz, kernels);
    IqBuffer made = new IqBuffer(resampler.maxOutput(CHUNK));
    int total = Window.MARGIN + window.length();
    for (int at = -RUN_IN; at < total; next += CHUNK) {
      input().read(next, chunk);
      carrier.toCentre(chunk, next, mixer);
      int count = Math.min(resampler.process(chunk, 0, CHUNK, made, 0), total - at);
      int skipped = Math.min(count, Math.max(0, -at));
      made.copyTo(skipped, window.samples(), Math.max(0, at), count - skipped);
      at += count;
    }
    window.samples().clear(total, window.samples().length());
  }

  private Window blank(Carrier carrier) {
    for (int i = 0; i < spare.size(); i++) {
      if (spare.get(i).carrier().chipRateHz() == carrier.chipRateHz()) {
        return spare.remove(i);
      }
    }
    return new Window(carrier, main.removedDc());
  }
}
