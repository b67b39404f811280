package utra.rx.job;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.InputLevel;
import utra.rx.front.SampleBlock;
import utra.rx.front.WindowAssembler;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.CellFinder;
import utra.rx.search.SearchSettings;

/** A job that takes the whole input, in consecutive captures of 100 ms. */
public abstract class StreamJob extends SearchJob {
  private static final int RING_BLOCKS = 16;

  private final WindowAssembler windows;
  private final Carrier main;
  private final InputLevel level = new InputLevel();
  private final Consumer<Capture> dweller = this::checkAndDwell;
  private @Nullable CellFinder finder;
  private boolean done;
  private boolean ended;

  StreamJob(SampleSource source, SearchSettings settings) {
    super(source, settings);
    main = settings.mainCarrier();
    windows = new WindowAssembler(main, source.sampleRateHz(), source.format());
  }

  /** The twins that suit this job, if it searches one more window. */
  abstract Kernels kernels();

  /** Takes one whole capture. */
  abstract void dwell(Capture capture);

  /** Takes the last capture, which may be short or overlap the one before, and gives the result. */
  abstract SearchResult dwellLast(Capture capture, boolean inputEnded);

  @Override
  public final SearchResult run() {
    runOnRing(FrontEnd.pipeline(source, main, kernels(), this::process), RING_BLOCKS);
    return conclude();
  }

  /** How long a job is shows only as it goes on, so each search may bring other twins. */
  final CellFinder finderFor(Capture capture) {
    Kernels kernels = kernels();
    if (finder == null || !kernels.equals(capture.main().kernels())) {
      capture.use(kernels);
      finder = newFinder(kernels);
    }
    return finder;
  }

  final SearchResult report(List<FoundCell> cells, double signalSeconds) {
    return report(cells, signalSeconds, level);
  }

  private synchronized void process(SampleBlock block) {
    if (done) {
      return;
    }
    level.add(block);
    ended = block.isLast();
    windows.add(block, dweller);
  }

  private void checkAndDwell(Capture capture) {
    requireNumbers(level);
    dwell(capture);
  }

  /** After a stop, a window may still be in progress; the lock waits for it. */
  private synchronized SearchResult conclude() {
    done = true;
    requireNumbers(level);
    return windows.receivedSeconds() >= leastSeconds()
        ? dwellLast(windows.last(), ended)
        : tooShort(level, ended);
  }
}
