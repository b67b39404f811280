package utra.rx.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Capture;
import utra.rx.front.Pause;
import utra.rx.front.Skimmer;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.Diagnosis;
import utra.rx.report.SearchReport;
import utra.rx.result.SearchResult;
import utra.rx.search.CellFinder.Reach;
import utra.rx.search.SearchSettings;
import utra.rx.track.Tracker;

/**
 * Looks at the input twice a second, and leaves the rest of it unconverted. Each look measures the
 * cells and searches for more; every other one is reported.
 */
public final class FollowJob extends SearchJob {
  private static final double WHOLE_SECONDS = 0.1;

  /**
   * While a cell is held. Four frames hold a BCH block, and tell what repeats from what is noise.
   */
  private static final double BRIEF_SECONDS = 0.04;

  private static final int LOOKS_A_REPORT = 2;

  /** At the other looks, new cells are looked for only at the held cells' tunings. */
  private static final int LOOKS_A_WIDE_SEARCH = 10 * LOOKS_A_REPORT;

  /** An input that ends this soon after a report has nothing to add to it. */
  private static final double SAME_MOMENT_SECONDS = 0.001;

  /** One is looked at while the next is read. */
  private static final int RING_PAUSES = 2;

  private final Consumer<SearchResult> reports;
  private final Kernels kernels = Kernels.fastest();
  private final Capture capture;
  private final Tracker tracker;
  private @Nullable SearchResult latest;

  /** That of the last look that had a cell, whether or not it was reported. */
  private @Nullable SearchResult lastWithCell;

  private long looks;
  private boolean done;

  public FollowJob(SampleSource source, SearchSettings settings, Consumer<SearchResult> reports) {
    super(source, settings);
    this.reports = reports;
    capture = new Capture(ModeReceivers.mainCarrier(settings.modes()));
    tracker = new Tracker(newFinder(kernels), kernels);
  }

  @Override
  public SearchResult run() {
    Skimmer skimmer =
        new Skimmer(source, look -> look == 0 ? WHOLE_SECONDS : (double) look / LOOKS_A_REPORT);
    runOnRing(skimmer.pipeline(this::look), RING_PAUSES);
    // Closing the input, as a stop may, can be what made a read fail.
    if (!isStopped()) {
      skimmer.throwIfFailed();
    }
    return conclude(skimmer.close());
  }

  private synchronized void look(Pause pause) {
    if (done) {
      return;
    }
    requireNumbers(pause.level());
    boolean due = looks > 0 && looks % LOOKS_A_REPORT == 0;
    Reach reach = looks % LOOKS_A_WIDE_SEARCH == 0 ? Reach.EVERYWHERE : Reach.NEAR;
    double seconds = tracker.isEmpty() || settings.deep() ? WHOLE_SECONDS : BRIEF_SECONDS;
    looks++;
    Tracker.View view = tracker.look(capture.cutFrom(pause, seconds, kernels), reach);
    // A cell that came on just before a report would wait over a second for the next.
    if (due || (view.hasNewCell() && latest != null)) {
      publish(view, pause);
    } else if (!view.cells().isEmpty()) {
      lastWithCell = report(view.cells(), pause.seconds(), pause.level());
    }
  }

  /** After a stop, a look may still be in progress; the lock waits for it. */
  private synchronized SearchResult conclude(Pause last) {
    done = true;
    requireNumbers(last.level());
    if (last.seconds() < LEAST_SECONDS) {
      return tooShort(last.level(), last.endsInput());
    }
    if (latest != null && last.seconds() - latest.signalSeconds() < SAME_MOMENT_SECONDS) {
      return latest;
    }
    Reach reach = tracker.isEmpty() ? Reach.EVERYWHERE : Reach.NEAR;
    return publish(tracker.look(capture.cutFrom(last, WHOLE_SECONDS, kernels), reach), last);
  }

  private SearchResult publish(Tracker.View view, Pause pause) {
    SearchResult result = report(view.cells(), pause.seconds(), pause.level());
    if (!result.cells().isEmpty()) {
      lastWithCell = result;
    } else if (lastWithCell != null) {
      if (latest == null) { // Cells that went before the first report would never be told of.
        reports.accept(lastWithCell);
      }
      result = withDiagnosis(result, Diagnosis.ofLoss(lastWithCell.signalSeconds()));
    } else if (pause.seconds() > 2 * WHOLE_SECONDS) {
      result = withDiagnosis(result, result.diagnosis().orElseThrow() + " " + Diagnosis.SKIMMED);
    }
    latest = result;
    reports.accept(result);
    return result;
  }

  private static SearchResult withDiagnosis(SearchResult empty, String diagnosis) {
    return new SearchReport(
        List.of(), empty.signalSeconds(), empty.warnings(), Optional.of(diagnosis));
  }
}
