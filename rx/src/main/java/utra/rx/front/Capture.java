package utra.rx.front;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.Kernels;

/**
 * Up to 100 ms of the input, as a window for each carrier. Any but the main one is cut out of the
 * input when it is asked for, so it costs nothing until then. Only the latest few are kept.
 */
public final class Capture {
  /** Of the windows that are kept: four of 3.84 Mcps, in 25 MB, or two beside a large input. */
  private static final double MOST_CHIP_RATES_HZ = 4 * 3.84e6;

  private final Window main;
  private final Cutter cutter;

  /** The one that was asked for longest ago comes first. */
  private final Map<Carrier, Window> cut = new LinkedHashMap<>(16, 0.75f, true);

  private final List<Window> spare = new ArrayList<>();

  /** A spare window that still has its samples. */
  private @Nullable Window released;

  private @Nullable InputHistory input;
  private @Nullable InputSpectrum spectrum;
  private @Nullable TimeBase timeBase;
  private boolean isCut;

  Capture(Window main, @Nullable InputHistory input) {
    this.main = main;
    this.input = input;
    cutter = new Cutter(main);
    if (input != null) {
      main.cutFromInputAt(input.rateHz());
    }
  }

  /** One that is not streamed, but filled by {@link #cutFrom}. */
  public Capture(Carrier main) {
    this(new Window(main), null);
  }

  /** One of the same input, whose main window has been made from one of this capture's. */
  public Capture holding(Window changed) {
    return new Capture(changed, input);
  }

  /** Becomes the last {@code seconds} of a snapshot, or all of a shorter input. */
  public Capture cutFrom(InputSnapshot snapshot, double seconds) {
    input = snapshot.history;
    double endSeconds = snapshot.seconds();
    if (timeBase != null) {
      input.keepTo(timeBase);
      endSeconds = timeBase.trueSeconds(endSeconds);
    }
    return cut(Math.max(0, endSeconds - seconds), endSeconds);
  }

  /** Becomes another part of the input that is still held, between two true times. */
  public Capture cut(double fromSeconds, double toSeconds) {
    double rateHz = main.carrier().sampleRateHz();
    long start = Math.round(fromSeconds * rateHz);
    long length = Math.min(main.capacity(), Math.round(toSeconds * rateHz) - start);
    main.span(main.carrier(), start, (int) length);
    main.cutFromInputAt(input().rateHz());
    cutter.renew();
    cutter.fill(main, input());
    isCut = true;
    return renewed();
  }

  /** Its windows are in this true time from now on. */
  public void keepTo(TimeBase shared) {
    timeBase = shared;
    main.removedDc().keepTo(shared);
    if (input != null) {
      input.keepTo(shared);
    }
  }

  /** Whether the main window was ever filled by {@link #cut}. */
  boolean isCut() {
    return isCut;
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
    double startSeconds = (double) main.start() / main.carrier().sampleRateHz();
    return input().isSilentSince(startSeconds) || input().lacksAll(startSeconds, main.endSeconds());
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
    Window window = carrier.equals(main.carrier()) ? main : cut.get(carrier);
    if (window == null) {
      window = cutOut(carrier);
      cut.put(carrier, window);
      double mostHz = MOST_CHIP_RATES_HZ / (input().isLarge() ? 2 : 1);
      // A caller may still be using the oldest, so its memory is not handed on.
      while (cut.keySet().stream().mapToDouble(Carrier::chipRateHz).sum() > mostHz) {
        cut.remove(cut.keySet().iterator().next());
      }
    }
    return window;
  }

  /** Lets another carrier have the window's memory. */
  public void release(Carrier carrier) {
    Window window = cut.remove(carrier);
    if (window != null) {
      spare.add(window);
      released = window;
    }
  }

  /** The main window has moved on. */
  Capture renewed() {
    spare.addAll(cut.values());
    cut.clear();
    released = null;
    cutter.renew();
    spectrum = null;
    return this;
  }

  private Window cutOut(Carrier carrier) {
    Optional<Window> twin = sameFrequencies(carrier);
    Window window = blank(carrier);
    if (twin.isPresent()) {
      boolean mirrored = twin.get().carrier().swapped() != carrier.swapped();
      if (!window.equals(twin.get())) {
        window.copyFrom(twin.get());
      }
      if (mirrored) {
        window.samples().swapIAndQ();
      }
    }
    double scale = carrier.sampleRateHz() / main.carrier().sampleRateHz();
    long end = Math.round((double) main.end() * scale);
    int length = (int) Math.min(Math.round(main.length() * scale), end);
    window.span(carrier, end - length, length);
    window.belongWith(main);
    if (twin.isEmpty()) {
      cutter.fill(window, input());
    }
    return window;
  }

  /** A window of the same part of the input, in either order of I and Q. */
  private Optional<Window> sameFrequencies(Carrier carrier) {
    return Stream.concat(Stream.of(main, released), cut.values().stream())
        .filter(Objects::nonNull)
        .filter(window -> window.carrier().chipRateHz() == carrier.chipRateHz())
        .filter(window -> window.carrier().recordedHz(0) == carrier.recordedHz(0))
        .findFirst();
  }

  private Window blank(Carrier carrier) {
    for (int i = spare.size() - 1; i >= 0; i--) {
      if (spare.get(i).carrier().chipRateHz() == carrier.chipRateHz()) {
        released = spare.get(i).equals(released) ? null : released;
        return spare.remove(i);
      }
    }
    return new Window(carrier, main.removedDc());
  }
}
