package utra.lab.instrument.analyser;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.ImportedTables;
import utra.core.UtraException;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.lab.instrument.AnalyserState;
import utra.lab.instrument.LiveMeasurement;

/**
 * The analyser's costly work, one job at a time and within the budget: single measurements first,
 * then system information, then continuous measurements. Nothing queues but requests.
 */
final class MeasurementLoop {
  private static final double PERIOD_SECONDS = 1;

  /** Work that nobody asked for leaves this much, so that a single measurement seldom waits. */
  private static final double RESERVE_SECONDS = 0.3;

  /** A brief snapshot finds a cell above this with a wide margin. */
  private static final double STRONG_EC_IO_DB = -14;

  /** So that a weak cell beside strong ones is found too. */
  private static final int SNAPSHOTS_A_WHOLE_ONE = 10;

  private final AnalyserBoard board;
  private final SingleRequests requests;
  private final SnapshotMeter meter;
  private final KeptBroadcast broadcast;
  private final CpuBudget budget;
  private volatile @Nullable RunReader longReading;
  private Optional<SampleRun> lastRun = Optional.empty();
  private double dueSeconds;
  private long snapshots;
  private boolean lastWasBroadcast;

  /** System information from before the last single measurement's samples may be out of date. */
  private long freshFromSample;

  MeasurementLoop(
      AnalyserBoard board, SingleRequests requests, ImportedTables tables, CpuBudget budget) {
    this.budget = budget;
    this.board = board;
    this.requests = requests;
    BufferPool buffers = new BufferPool(Buffers.JOB);
    meter = new SnapshotMeter(tables, buffers);
    broadcast = new KeptBroadcast(tables, buffers);
  }

  /** Ends a reading of system information, which may wait for samples. Any thread may call. */
  void makeWay() {
    RunReader reading = longReading;
    if (reading != null) {
      reading.close();
    }
  }

  /** Does the job that is due, if any. */
  void step(Optional<AnalyserInput> input, boolean wanted) {
    if (requests.any()) {
      List<SingleRequests.Request> ready = requests.ready(input);
      if (!ready.isEmpty() && (budget.credit() > 0 || input.orElseThrow().isBench())) {
        budget.spendOn(() -> measureFor(ready, input.orElseThrow()));
      }
    } else if (wanted && input.isPresent() && budget.credit() > RESERVE_SECONDS) {
      keepUp(input.get(), board.state());
    }
  }

  private void keepUp(AnalyserInput input, AnalyserState state) {
    if (!state.continuous() || !state.origin().equals(Optional.of(input.origin()))) {
      return;
    }
    boolean isNewRun = !lastRun.equals(Optional.of(input.run()));
    Optional<LiveMeasurement> lacksBroadcast =
        state.measurement().filter(shown -> shown.cell().filter(broadcast::isDue).isPresent());
    if (lacksBroadcast.isPresent() && !isNewRun && !input.isWhole() && !lastWasBroadcast) {
      lastWasBroadcast = true;
      budget.spendOn(() -> readBroadcast(input, lacksBroadcast.get()));
    } else if ((isNewRun || isDue(input, state)) && holdsASnapshot(input)) {
      lastWasBroadcast = false;
      budget.spendOn(() -> measureOn(input, state));
    }
  }

  /** A whole recording gives the same result each time. */
  private boolean isDue(AnalyserInput input, AnalyserState state) {
    boolean isKnown =
        input.isWhole() && (state.measurement().isPresent() || state.problem().isPresent());
    return !isKnown && CpuBudget.nowSeconds() >= dueSeconds;
  }

  private static boolean holdsASnapshot(AnalyserInput input) {
    return input.isWhole()
        || input.run().written() >= input.origin().samplesIn(SnapshotMeter.WHOLE_SECONDS);
  }

  private void measureFor(List<SingleRequests.Request> ready, AnalyserInput input) {
    try {
      Optional<LiveMeasurement> made = measure(input, SnapshotMeter.WHOLE_SECONDS);
      freshFromSample = ready.get(ready.size() - 1).firstSample(input.run());
      made.ifPresent(board::show);
      made.ifPresent(result -> ready.forEach(request -> request.result().complete(result)));
    } catch (UtraException why) {
      ready.forEach(request -> request.result().completeExceptionally(why));
    }
  }

  private void measureOn(AnalyserInput input, AnalyserState state) {
    boolean allStrong =
        !state.cells().isEmpty()
            && state.cells().stream().allMatch(cell -> cell.latest().ecIoDb() > STRONG_EC_IO_DB);
    boolean brief = allStrong && ++snapshots % SNAPSHOTS_A_WHOLE_ONE != 0;
    try {
      measure(input, brief ? SnapshotMeter.BRIEF_SECONDS : SnapshotMeter.WHOLE_SECONDS)
          .ifPresent(board::offer);
    } catch (UtraException why) {
      if (!input.run().isOver()) {
        board.fail(why);
      }
    }
  }

  private Optional<LiveMeasurement> measure(AnalyserInput input, double seconds) {
    if (!lastRun.equals(Optional.of(input.run()))) {
      lastRun = Optional.of(input.run());
      freshFromSample = 0;
      broadcast.refreshSoon();
    }
    if (input.isWhole()) {
      broadcast.forget();
    }
    dueSeconds = CpuBudget.nowSeconds() + PERIOD_SECONDS;
    return meter
        .take(input, seconds)
        .flatMap(snapshot -> meter.measure(input, snapshot, board.state().chosen()))
        .map(broadcast::addTo);
  }

  private void readBroadcast(AnalyserInput input, LiveMeasurement shown) {
    broadcast.read(
        input,
        shown.cell().orElseThrow(),
        freshFromSample,
        reading -> {
          longReading = reading;
          if (requests.any()) {
            reading.close();
          }
        });
    longReading = null;
    board.amend(broadcast.addTo(shown));
  }
}
