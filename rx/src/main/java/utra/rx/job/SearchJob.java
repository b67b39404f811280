package utra.rx.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Pipeline;
import utra.rx.content.TellingDwell;
import utra.rx.front.Capture;
import utra.rx.front.InputLevel;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.CutCarriers;
import utra.rx.report.Diagnosis;
import utra.rx.report.DropText;
import utra.rx.report.InterfererText;
import utra.rx.report.SearchReport;
import utra.rx.result.FoundCell;
import utra.rx.result.Interferer;
import utra.rx.result.SearchResult;
import utra.rx.result.StatedGap;
import utra.rx.search.CellFinder;
import utra.rx.search.Evidence;
import utra.rx.search.IqOrder;
import utra.rx.search.SearchSettings;
import utra.rx.search.SearchSteps;
import utra.rx.track.DropLog;
import utra.rx.track.DropWatch;

/** One run of a search over an input: its ring, its checks of the input, and its reports. */
public abstract class SearchJob {
  /** One frame, less a little for a slow clock. */
  private static final double FRAME_SECONDS = 0.00995;

  /** Three slots of FDD's pilot. A TDD cell is found if they hold its beacon. */
  private static final double KNOWN_CELL_SECONDS = 0.00199;

  /** Four frames hold a BCH block, so a part this long can stand for a capture with a drop. */
  static final double CLEAR_SECONDS = 0.04;

  final SampleSource source;
  final SearchSettings settings;
  final Evidence evidence = new Evidence();
  final DropLog drops;
  final DropWatch dropWatch;
  private final TellingDwell telling = new TellingDwell();
  private volatile @Nullable Pipeline<?> pipeline;
  private volatile boolean stopped;

  SearchJob(SampleSource source, SearchSettings settings) {
    this.source = source;
    this.settings = settings;
    drops = new DropLog(source.sampleRateHz());
    dropWatch = new DropWatch(drops);
  }

  /** Reads until the input ends or {@link #stop} is called. */
  public abstract SearchResult run();

  /** Any thread may call it, also before the run. */
  public final void stop() {
    stopped = true;
    Pipeline<?> started = pipeline;
    if (started != null) {
      started.stop();
    }
  }

  final CellFinder newFinder(Kernels kernels) {
    Map<Mode, SearchSteps> steps = new EnumMap<>(Mode.class);
    for (Mode mode : settings.modes()) {
      steps.put(mode, ModeReceivers.of(mode).searchSteps(settings, kernels));
    }
    return new CellFinder(steps, settings, evidence);
  }

  /** Whether a report with no cell is to say what the input holds. */
  abstract boolean wantsDiagnosis();

  final void noteNoCell(Capture capture) {
    if (wantsDiagnosis()) {
      telling.add(capture);
    }
  }

  final double leastSeconds() {
    return settings.cell().isPresent() ? KNOWN_CELL_SECONDS : FRAME_SECONDS;
  }

  final boolean isStopped() {
    return stopped;
  }

  final void runOnRing(Pipeline<?> started, int size) {
    pipeline = started;
    if (!stopped) {
      started.runOnRing(size);
    }
  }

  /** For under {@link #leastSeconds} of input, which is the user's mistake if that was all. */
  final SearchResult tooShort(InputLevel level, boolean ended) {
    String least = Math.round(1e3 * leastSeconds()) + " ms";
    if (!ended) {
      String diagnosis = "The search was stopped before " + least + " of signal had arrived.";
      return SearchReport.empty(source.warnings(), diagnosis);
    }
    throw level.samples() == 0
        ? UtraException.badInput(
            "the input holds no samples", "give a recording of " + least + " or more")
        : UtraException.badInput(
            String.format(
                Locale.ROOT,
                "the input is too short: %d samples are %.3f ms",
                level.samples(),
                1e3 * level.samples() / source.sampleRateHz()),
            Diagnosis.formatDoubt(source)
                .orElse("record " + least + " or more, and check the rate and the format"));
  }

  final SearchResult report(List<FoundCell> cells, double signalSeconds, InputLevel level) {
    List<String> warnings = new ArrayList<>(Diagnosis.warnings(level, source));
    if (level.faults().junkSamples() > 0
        && settings.iqOrder() == IqOrder.UNKNOWN
        && cells.stream().anyMatch(FoundCell::iqSwapped)) {
      warnings.add(
          "if that junk is a header that ends between an I and its Q, they only look swapped;"
              + " cut it off, or give --swap-iq if they really are");
    }
    if (cells.isEmpty()) {
      Diagnosis.ofModesLeftOut(source.sampleRateHz(), settings).ifPresent(warnings::add);
    }
    warnings.addAll(CutCarriers.warnings(cells, source.sampleRateHz()));
    warnings.addAll(DropText.warnings(drops.drops(), source.sampleRateHz()));
    List<StatedGap> gaps = drops.gaps(signalSeconds);
    warnings.addAll(DropText.gapWarnings(gaps, source.sampleRateHz()));
    List<Interferer> interferers = evidence.interferers().on(cells);
    interferers.stream().map(InterfererText::warning).forEach(warnings::add);
    return new SearchReport(
        cells,
        interferers,
        drops.drops(),
        gaps,
        signalSeconds,
        warnings,
        cells.isEmpty() && wantsDiagnosis()
            ? Optional.of(Diagnosis.ofFailure(telling, source, level, evidence, settings))
            : Optional.empty());
  }

  final void requireNumbers(InputLevel level) {
    // Integers read as floats give about a third.
    if (level.invalidSamples() > level.samples() / 4) {
      throw UtraException.badInput(
          "the input is filled with NaN, infinite or absurdly large values",
          Diagnosis.formatDoubt(source)
              .orElse(
                  "check that the format really is cf32 (--format), and that no header comes first"));
    }
  }
}
