package utra.rx.job;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.Detection;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.InputLevel;
import utra.rx.front.SampleBlock;
import utra.rx.front.Window;
import utra.rx.front.WindowAssembler;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.CellFinder;
import utra.rx.search.SearchSettings;
import utra.rx.track.DropLog;
import utra.rx.track.DropWatch;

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
    windows.keepTo(drops.timeBase());
  }

  /** The twins that suit this job, if it searches one more window. */
  abstract Kernels kernels();

  /** Takes one whole capture. */
  abstract void dwell(Capture capture);

  /** Takes the capture at the input's end, which may be short or overlap the one before. */
  abstract void dwellLast(Capture capture);

  /** Whether it wants no more captures. */
  abstract boolean isFinished();

  abstract SearchResult result(Capture last);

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

  /**
   * For the first cells of an input. If they show that samples are missing, the capture is cut to a
   * part with no drop, and searched again; or, if that is too little for them, with its gaps.
   */
  final List<Detection> withoutDrops(
      Capture capture,
      List<Detection> seen,
      double enoughSeconds,
      Supplier<List<Detection>> search) {
    DropLog.Interval input = dropWatch.inputOf(capture);
    if (seen.isEmpty()) {
      return seen;
    }
    if (!dropWatch.examine(capture, DropWatch.Subject.of(seen))) {
      if (!dropWatch.hasStatedGap(capture)) {
        return seen;
      }
      DropLog.Interval part = dropWatch.clearPart(input, enoughSeconds);
      if (!done && leavesToNext(capture, part)) {
        return List.of();
      }
      if (part.seconds() < leastSeconds()) {
        return done ? seen : List.of();
      }
    }
    dropWatch.cutClear(capture, input, enoughSeconds);
    List<Detection> again = search.get();
    if (again.isEmpty()) {
      dropWatch.cutWhole(capture, input);
      return search.get();
    }
    return again;
  }

  /** A short part that only the capture's end cuts off is left to start the next one. */
  private static boolean leavesToNext(Capture capture, DropLog.Interval part) {
    Window main = capture.main();
    boolean leaves =
        part.seconds() < CLEAR_SECONDS
            && part.toSeconds() > main.endSeconds() - 1 / main.carrier().chipRateHz();
    if (leaves) {
      capture.cut((double) main.start() / main.carrier().sampleRateHz(), part.fromSeconds());
    }
    return leaves;
  }

  /** False if a drop was found in the last capture, which then ends before the input does. */
  final boolean isAtEnd() {
    return windows.isAtEnd();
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
    drops.takeStated(source.gaps(), level.samples());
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
    if (windows.receivedSeconds() < leastSeconds()) {
      return tooShort(level, ended);
    }
    Capture last = windows.last();
    while (ended && !isFinished()) {
      dwellLast(last);
      if (isAtEnd() || isFinished()) {
        break;
      }
      windows.catchUp(dweller);
      last = windows.last();
    }
    return result(last);
  }
}
