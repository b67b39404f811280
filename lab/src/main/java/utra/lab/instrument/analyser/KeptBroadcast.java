package utra.lab.instrument.analyser;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import utra.core.ImportedTables;
import utra.core.UtraException;
import utra.dsp.kernel.BufferPool;
import utra.lab.instrument.CellKey;
import utra.lab.instrument.LiveMeasurement;
import utra.lab.instrument.SampleOrigin;
import utra.rx.Analyzer;
import utra.rx.report.AnalysisReading;
import utra.rx.report.BroadcastReport;
import utra.rx.result.Analysis;
import utra.rx.result.FoundCell;
import utra.rx.result.SystemInformation;

/**
 * The shown cell's system information. It takes a longer span than a snapshot, so it is read apart,
 * and kept from one measurement to the next. For one thread.
 */
final class KeptBroadcast {
  private static final double REFRESH_SECONDS = 20;
  private static final double RETRY_SECONDS = 5;

  /** A reading starts so far back, so that it seldom waits for samples. */
  private static final double BACK_SECONDS = 0.5;

  /** Live networks were seen to use periods of up to 128 frames. */
  private static final double MOST_SECONDS = 3;

  private record Reading(SampleOrigin origin, CellKey cell, SystemInformation information) {}

  private final ImportedTables tables;
  private final BufferPool buffers;
  private Optional<Reading> kept = Optional.empty();
  private Optional<CellKey> tried = Optional.empty();
  private double dueSeconds;

  KeptBroadcast(ImportedTables tables, BufferPool buffers) {
    this.buffers = buffers;
    this.tables = tables;
  }

  /** The measurement with what is kept, unless its own blocks show that to be out of date. */
  LiveMeasurement addTo(LiveMeasurement made) {
    if (kept.isEmpty()) {
      return made;
    }
    Reading reading = kept.get();
    Optional<SystemInformation> own =
        made.analysis().systemInformation().stream()
            .filter(one -> made.origin().equals(reading.origin) && reading.cell.matches(one.cell()))
            .filter(one -> agrees(one, reading.information))
            .findFirst();
    if (own.isEmpty()) {
      forget();
      return made;
    }
    return new LiveMeasurement(
            made.number(),
            made.spectrum(),
            with(made.analysis(), own.get(), reading.information),
            made.cell(),
            made.systemInformation())
        .showing(made.cell().map(CellKey::of));
  }

  void forget() {
    kept = Optional.empty();
    tried = Optional.empty();
  }

  /** For a new run, whose cell may have the same number and other blocks. */
  void refreshSoon() {
    tried = Optional.empty();
  }

  boolean isDue(FoundCell shown) {
    return tried.filter(cell -> cell.matches(shown)).isEmpty()
        || CpuBudget.nowSeconds() >= dueSeconds;
  }

  /**
   * Reads until the cell's blocks are whole.
   *
   * @param notBefore the first sample that may be used
   * @param onOpen is given the source, which another thread may close to end the reading early
   */
  void read(AnalyserInput input, FoundCell cell, long notBefore, Consumer<RunReader> onOpen) {
    SampleRun run = input.run();
    SampleOrigin origin = run.origin();
    long back = Math.min(origin.samplesIn(BACK_SECONDS), run.capacity() / 2);
    CellKey key = CellKey.of(cell);
    tried = Optional.of(key);
    dueSeconds = CpuBudget.nowSeconds() + RETRY_SECONDS;
    Analyzer reader =
        Analyzer.builder()
            .tables(tables)
            .search(input.search().mode(cell.mode()).diagnose(false).build())
            .measure(false)
            .build();
    try (RunReader source =
        run.span(Math.max(notBefore, run.written() - back), origin.samplesIn(MOST_SECONDS))) {
      onOpen.accept(source);
      buffers.lendTo(() -> reader.analyze(source)).systemInformation().stream()
          .filter(read -> key.matches(read.cell()))
          .findFirst()
          .ifPresent(read -> keep(new Reading(origin, key, read)));
    } catch (UtraException cutShort) {
      // A retune or a request ended the samples. The snapshots tell of any other fault.
    }
  }

  private void keep(Reading reading) {
    List<SystemInformation.ScheduledBlock> schedule = reading.information.schedule();
    boolean whole =
        !schedule.isEmpty()
            && schedule.stream().allMatch(SystemInformation.ScheduledBlock::received);
    if (whole) {
      dueSeconds = CpuBudget.nowSeconds() + REFRESH_SECONDS;
    }
    if (whole || kept.filter(old -> old.cell.matches(reading.information.cell())).isEmpty()) {
      kept = Optional.of(reading);
    }
  }

  private static boolean agrees(SystemInformation part, SystemInformation whole) {
    return whole.values().entrySet().containsAll(part.values().entrySet())
        && (part.cell().plmn().isEmpty() || part.cell().plmn().equals(whole.cell().plmn()));
  }

  private static Analysis with(Analysis made, SystemInformation own, SystemInformation read) {
    SystemInformation fuller =
        new BroadcastReport(
            own.cell(), read.values(), read.schedule(), read.neighbours(), read.messages());
    return AnalysisReading.of(made)
        .withSystemInformation(
            made.systemInformation().stream().map(one -> one.equals(own) ? fuller : one).toList());
  }
}
