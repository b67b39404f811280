package utra.lab.instrument.analyser;

import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import utra.core.ImportedTables;
import utra.core.UtraException;
import utra.lab.Daemons;
import utra.lab.instrument.AnalyserCommand;
import utra.lab.instrument.AnalyserEvent;
import utra.lab.instrument.AnalyserState;
import utra.lab.instrument.LiveMeasurement;
import utra.lab.instrument.ReceiverUse;
import utra.natives.ThreadPriority;

/**
 * Shows the spectrum and the cells of the receiver's samples, or of a recording. It only reads
 * them: the caller tunes the radio and fills the ring. Any thread may call any method.
 */
public final class LiveAnalyser implements AutoCloseable {
  private static final long SPECTRUM_PERIOD_MILLIS = 70;
  private static final long POLL_MILLIS = 20;

  /** A whole frame, so that a TDD cell's power does not depend on which slots are caught. */
  private static final double SPECTRUM_SECONDS = 0.01;

  /** They cover that span at the usual rate. */
  private static final int SPECTRUM_BLOCKS = 225;

  /** A receiver that restarts with the same tuning within so many periods keeps its results. */
  private static final int PERIODS_TO_FORGET = 6;

  private final RecentSamples radio;
  private final ScheduledExecutorService display = worker("utra-spectrum");
  private final ScheduledExecutorService measuring = worker("utra-analyser");
  private final SpectrumMeter spectra = new SpectrumMeter(SPECTRUM_BLOCKS);
  private final SingleRequests requests = new SingleRequests();
  private final AnalyserBoard board;
  private final MeasurementLoop loop;
  private volatile @Nullable RecordingPlayer player;
  private volatile boolean watched = true;
  private volatile boolean downlink = true;
  private volatile boolean closed;
  private int periodsWithoutInput;
  private long lastWritten;

  /** {@code events} is called by one thread of the analyser's, which holds no lock. */
  @SuppressWarnings("FutureReturnValueIgnored") // Each job reports its own failure.
  public LiveAnalyser(RecentSamples radio, ImportedTables tables, Consumer<AnalyserEvent> events) {
    this.radio = radio;
    board = new AnalyserBoard(event -> display.execute(() -> events.accept(event)));
    loop = new MeasurementLoop(board, requests, tables, CpuBudget.ofProcess());
    display.scheduleWithFixedDelay(
        () -> guarded(this::sweep), 0, SPECTRUM_PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    measuring.scheduleWithFixedDelay(
        () -> guarded(this::measureIfDue), 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  public AnalyserState state() {
    return board.state();
  }

  /**
   * A command to the receiver is only noted in the state. The caller checks it and carries it out.
   *
   * @return completes when the change is in effect; for a recording, once it is being shown
   * @throws UtraException if a recording cannot be opened, and then nothing has changed
   */
  public CompletableFuture<Void> apply(AnalyserCommand command) {
    if (command instanceof AnalyserCommand.OfReceiver change) {
      board.change(change);
    } else if (command instanceof AnalyserCommand.ChooseCell choice) {
      board.choose(choice.cell());
    } else if (command instanceof AnalyserCommand.SetContinuous continuous) {
      board.setContinuous(continuous.on());
    } else if (command instanceof AnalyserCommand.OpenRecording recording) {
      return play(recording);
    } else if (player != null) {
      use(null, Optional.empty());
    }
    return CompletableFuture.completedFuture(null);
  }

  /**
   * Measures 100 ms that all come after this call, also while held or not watched. Call it once
   * earlier changes are on air. A result with no cell is a result too.
   *
   * @throws UtraException if the receiver is off, the recording has failed, or too many requests
   *     wait
   */
  public CompletableFuture<LiveMeasurement> measure() {
    RecordingPlayer playing = player;
    if (playing != null) {
      playing.throwIfFailed();
    } else if (state().receiver().use() == ReceiverUse.OFF) {
      throw UtraException.badInput("the receiver is off", "set it to the cells");
    }
    CompletableFuture<LiveMeasurement> result = requests.add(input().map(AnalyserInput::run));
    loop.makeWay();
    if (closed) {
      failRequests();
    }
    return result;
  }

  /** While nobody looks, it makes only single measurements. It starts as watched. */
  public void setWatched(boolean on) {
    watched = on;
  }

  /** False while the radio is on a carrier that only a UE uses, which is then not searched. */
  public void setDownlink(boolean on) {
    downlink = on;
  }

  /**
   * Saves the last second, or what there is of it, in at most {@link LastSecond#MOST_BYTES}.
   *
   * @param out gets a .sigmf archive, but nothing before all samples are safe on disk
   * @return the seconds that were saved
   */
  public double saveLastSecond(OutputStream out) {
    return lastSecond().writeArchive("capture", out);
  }

  /** Fails the requests that wait. It does not wait for a job that is under way. */
  @Override
  public void close() {
    closed = true;
    use(null, Optional.empty());
    display.shutdown();
    measuring.shutdown();
    failRequests();
  }

  private void failRequests() {
    requests.failAll(UtraException.streamFailed("the analyser has ended", "start it again", null));
  }

  private LastSecond lastSecond() {
    return input()
        .map(AnalyserInput::run)
        .filter(run -> run.written() > 0)
        .map(LastSecond::new)
        .orElseThrow(
            () ->
                UtraException.badInput(
                    "there are no samples to save", "switch the receiver on, or open a recording"));
  }

  private CompletableFuture<Void> play(AnalyserCommand.OpenRecording recording) {
    RecordingPlayer opened = new RecordingPlayer(recording);
    use(opened, Optional.of(recording.name()));
    BooleanSupplier wanted = () -> (watched && state().continuous()) || requests.any();
    lowThread("utra-player", () -> opened.play(wanted, board::fail)).start();
    return opened.loaded().thenRun(this::followInput);
  }

  private synchronized void use(@Nullable RecordingPlayer next, Optional<String> name) {
    RecordingPlayer last = player;
    player = next;
    if (last != null) {
      last.close();
    }
    loop.makeWay();
    if (!closed) {
      board.startAnew(name);
    } else if (next != null) {
      next.close();
    }
  }

  private Optional<AnalyserInput> input() {
    RecordingPlayer playing = player;
    return playing != null
        ? playing.input()
        : radio.current().map(run -> new AnalyserInput(run, AnalyserInput.Kind.RADIO));
  }

  /** The input, once the state names its origin. */
  private synchronized Optional<AnalyserInput> followInput() {
    Optional<AnalyserInput> input = input();
    input.ifPresent(now -> board.setOrigin(Optional.of(now.origin())));
    return input;
  }

  private void measureIfDue() {
    loop.step(followInput(), watched && (downlink || player != null));
  }

  private void sweep() {
    Optional<AnalyserInput> input = followInput();
    periodsWithoutInput = input.isPresent() ? 0 : periodsWithoutInput + 1;
    if (periodsWithoutInput == PERIODS_TO_FORGET && player == null) {
      board.setOrigin(Optional.empty());
    }
    AnalyserState state = state();
    if (input.isEmpty() || !watched || !state.continuous()) {
      return;
    }
    if (input.get().isWhole()) {
      state.measurement().map(LiveMeasurement::spectrum).ifPresent(board::offer);
      return;
    }
    SampleRun run = input.get().run();
    long end = run.written();
    long count = run.origin().samplesIn(SPECTRUM_SECONDS);
    if (end >= count && end != lastWritten) {
      lastWritten = end;
      double widthHz =
          SpectrumMeter.channelWidthHz(state.measurement().flatMap(LiveMeasurement::cell));
      spectra.measure(run, end - count, count, widthHz).ifPresent(board::offer);
    }
  }

  /** A periodic job that throws is never run again, and nobody would hear why. */
  private void guarded(Runnable job) {
    try {
      job.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      UtraException why =
          UtraException.streamFailed("the analyser failed with " + e, "please report it", e);
      requests.failAll(why);
      board.fail(why);
    }
  }

  private static ScheduledExecutorService worker(String name) {
    return new ScheduledThreadPoolExecutor(
        1, job -> lowThread(name, job), new ThreadPoolExecutor.DiscardPolicy());
  }

  /** The threads that it starts inherit its priority. */
  private static Thread lowThread(String name, Runnable job) {
    return Daemons.thread(
        name,
        () -> {
          ThreadPriority.lowerCurrentThread();
          job.run();
        });
  }
}
