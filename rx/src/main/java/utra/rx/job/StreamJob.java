package utra.rx.job;

import java.util.List;
import java.util.function.Consumer;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.InputLevel;
import utra.rx.front.SampleBlock;
import utra.rx.front.WindowAssembler;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.SearchSettings;

/** A job that takes the whole input, in consecutive captures of 100 ms. */
public abstract class StreamJob extends SearchJob {
  private static final int RING_BLOCKS = 16;

  private final WindowAssembler windows;
  private final Carrier main;
  private final InputLevel level = new InputLevel();
  private final Consumer<Capture> looker = this::checkAndLook;
  private boolean done;
  private boolean ended;

  StreamJob(SampleSource source, SearchSettings settings) {
    super(source, settings);
    main = ModeReceivers.mainCarrier(settings.modes());
    windows = new WindowAssembler(main, source.sampleRateHz(), source.format());
  }

  /** The twins for the front end. */
  abstract Kernels kernels();

  /** Sees each block before any capture that it completes. */
  void see(SampleBlock block) {}

  /** Takes one whole capture. */
  abstract void look(Capture capture);

  /** Takes the last capture, which may be short or overlap the one before, and gives the result. */
  abstract SearchResult lookLast(Capture capture, boolean inputEnded);

  @Override
  public final SearchResult run() {
    runOnRing(FrontEnd.pipeline(source, main, kernels(), this::process), RING_BLOCKS);
    return conclude();
  }

  final SearchResult report(List<FoundCell> cells, double signalSeconds) {
    return report(cells, signalSeconds, level);
  }

  private synchronized void process(SampleBlock block) {
    if (done) {
      return;
    }
    level.add(block);
    see(block);
    ended = block.isLast();
    windows.add(block, looker);
  }

  private void checkAndLook(Capture capture) {
    requireNumbers(level);
    look(capture);
  }

  /** After a stop, a window may still be in progress; the lock waits for it. */
  private synchronized SearchResult conclude() {
    done = true;
    requireNumbers(level);
    return windows.receivedSeconds() >= LEAST_SECONDS
        ? lookLast(windows.last(), ended)
        : tooShort(level, ended);
  }
}
