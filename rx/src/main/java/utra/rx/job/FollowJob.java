package utra.rx.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Capture;
import utra.rx.front.DecimatingReader;
import utra.rx.front.InputSnapshot;
import utra.rx.report.Diagnosis;
import utra.rx.report.SearchReport;
import utra.rx.result.SearchResult;
import utra.rx.search.Scope;
import utra.rx.search.SearchSettings;
import utra.rx.track.DropLog;
import utra.rx.track.Tracker;

/**
 * Dwells on the input twice a second, and leaves the rest of it unconverted. Each dwell measures
 * the cells and searches for more; every other one is reported.
 */
public final class FollowJob extends SearchJob {
  private static final double WHOLE_SECONDS = 0.1;

  /**
   * While a cell is held. Four frames hold a BCH block, and tell what repeats from what is noise.
   */
  private static final double BRIEF_SECONDS = 0.04;

  private static final int DWELLS_A_REPORT = 2;

  /** At the other dwells, new cells are looked for only at the held cells' tunings. */
  private static final int DWELLS_A_WIDE_SEARCH = 10 * DWELLS_A_REPORT;

  /** An input that ends this soon after a report has nothing to add to it. */
  private static final double SAME_MOMENT_SECONDS = 0.001;

  /** One is searched while the next is read. */
  private static final int RING_SNAPSHOTS = 2;

  private final Consumer<SearchResult> reports;

  private final Capture capture;
  private final Tracker tracker;
  private final BufferPool buffers = new BufferPool(Buffers.STEP);
  private @Nullable SearchResult latest;

  /** That of the last dwell that had a cell, whether or not it was reported. */
  private @Nullable SearchResult lastWithCell;

  private Tracker.View lastView = new Tracker.View(List.of(), false);
  private long dwells;
  private boolean done;

  public FollowJob(
      SampleSource source,
      SearchSettings settings,
      Kernels kernels,
      Consumer<SearchResult> reports) {
    super(source, settings);
    this.reports = reports;
    capture = new Capture(settings.mainCarrier());
    capture.keepTo(drops.timeBase());
    capture.use(kernels);
    tracker = new Tracker(newFinder(kernels));
  }

  @Override
  public SearchResult run() {
    DecimatingReader reader =
        new DecimatingReader(
            source, dwell -> dwell == 0 ? WHOLE_SECONDS : (double) dwell / DWELLS_A_REPORT);
    runOnRing(reader.pipeline(snapshot -> buffers.run(() -> dwell(snapshot))), RING_SNAPSHOTS);
    // Closing the input, as a stop may, can be what made a read fail.
    if (!isStopped()) {
      reader.throwIfFailed();
    }
    return conclude(reader.close());
  }

  private synchronized void dwell(InputSnapshot snapshot) {
    if (done) {
      return;
    }
    requireNumbers(snapshot.level());
    boolean due = dwells > 0 && dwells % DWELLS_A_REPORT == 0;
    Scope brief = tracker.isEmpty() ? Scope.LIKELY : Scope.KNOWN;
    Scope scope = dwells % DWELLS_A_WIDE_SEARCH == 0 ? Scope.ALL : brief;
    double seconds = tracker.isEmpty() || settings.deep() ? WHOLE_SECONDS : BRIEF_SECONDS;
    dwells++;
    if (!cutClearOfGaps(snapshot, seconds)) {
      return; // It tells nothing of the cells, so there is nothing to report.
    }
    Tracker.View view = search(scope);
    // A cell that came on just before a report would wait over a second for the next.
    if (due || (view.hasNewCell() && latest != null)) {
      publish(view, snapshot);
    } else if (!view.cells().isEmpty()) {
      lastWithCell = report(view.cells(), snapshot.seconds(), snapshot.level());
    }
  }

  /** After a stop, a dwell may still be in progress; the lock waits for it. */
  private synchronized SearchResult conclude(InputSnapshot last) {
    done = true;
    requireNumbers(last.level());
    if (last.seconds() < leastSeconds()) {
      return tooShort(last.level(), last.endsInput());
    }
    if (latest != null && last.seconds() - latest.signalSeconds() < SAME_MOMENT_SECONDS) {
      return latest;
    }
    Scope scope = tracker.isEmpty() ? Scope.ALL : Scope.KNOWN;
    boolean isCut = last.isWhole() && cutClearOfGaps(last, WHOLE_SECONDS);
    return publish(isCut ? search(scope) : lastView, last);
  }

  /** Cuts the capture out of a snapshot. False if the gaps that are stated leave too little. */
  private boolean cutClearOfGaps(InputSnapshot snapshot, double seconds) {
    drops.takeStated(source.gaps(), Math.round(snapshot.seconds() * source.sampleRateHz()));
    if (!dropWatch.hasStatedGap(capture.cutFrom(snapshot, seconds))) {
      return true;
    }
    DropLog.Interval held =
        new DropLog.Interval(Math.max(0, snapshot.seconds() - WHOLE_SECONDS), snapshot.seconds());
    if (dropWatch.clearPart(held, CLEAR_SECONDS).seconds() < leastSeconds()) {
      return false;
    }
    dropWatch.cutClear(capture, held, CLEAR_SECONDS);
    return true;
  }

  /** Held cells are measured only once the capture is back on their time base. */
  private Tracker.View search(Scope scope) {
    DropLog.Interval input = dropWatch.inputOf(capture);
    boolean isFirst = tracker.isEmpty();
    if (!isFirst) {
      avoidDrops(input);
    }
    Tracker.View view = tracker.dwell(capture, scope);
    if (isFirst && avoidDrops(input)) {
      tracker.forget();
      view = tracker.dwell(capture, scope);
    }
    dropWatch.resume(capture, tracker.subjects(capture));
    if (view.cells().isEmpty()) {
      noteNoCell(capture);
    }
    lastView = view;
    return view;
  }

  private boolean avoidDrops(DropLog.Interval input) {
    boolean dropped = dropWatch.examine(capture, tracker.subjects(capture));
    if (dropped) {
      dropWatch.cutClear(capture, input, CLEAR_SECONDS);
    }
    return dropped;
  }

  /** After a cell, a report tells only when it was last seen. */
  @Override
  boolean wantsDiagnosis() {
    return lastWithCell == null;
  }

  private SearchResult publish(Tracker.View view, InputSnapshot snapshot) {
    SearchResult result = report(view.cells(), snapshot.seconds(), snapshot.level());
    if (!result.cells().isEmpty()) {
      lastWithCell = result;
    } else if (lastWithCell != null) {
      if (latest == null) { // Cells that went before the first report would never be told of.
        reports.accept(lastWithCell);
      }
      result = withDiagnosis(result, Diagnosis.ofLoss(lastWithCell.signalSeconds()));
    } else if (snapshot.seconds() > 2 * WHOLE_SECONDS) {
      result =
          withDiagnosis(result, result.diagnosis().orElseThrow() + " " + Diagnosis.ONLY_DWELLS);
    }
    latest = result;
    reports.accept(result);
    return result;
  }

  private static SearchResult withDiagnosis(SearchResult empty, String diagnosis) {
    return new SearchReport(
        List.of(),
        empty.interferers(),
        empty.drops(),
        empty.gaps(),
        empty.signalSeconds(),
        empty.warnings(),
        Optional.of(diagnosis));
  }
}
