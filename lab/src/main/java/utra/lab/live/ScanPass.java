package utra.lab.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import utra.core.UtraException;
import utra.lab.band.BandChannel;
import utra.lab.live.Scan.OnChannel;
import utra.lab.live.Scan.Outcome;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sdr.Radio;

/**
 * Goes through a scan's channels once, in one order of I and Q. The radio takes the next capture
 * while the last channels are searched. Each channel is judged in its turn, so the result does not
 * depend on how many are searched at once.
 */
final class ScanPass {
  /** What one search may hold, with its capture of signal. */
  private static final long WORKER_BYTES = 160L << 20;

  private final Radio radio;
  private final ScanSettings settings;
  private final boolean swapped;
  private final Scan.Listener listener;
  private final BooleanSupplier stopped;
  private final CellSearch search;
  private final ScanTally tally;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private boolean radioStarted;

  /** A channel, and where in a capture its cells may lie. */
  private record Cut(BandChannel channel, List<Double> offsetsHz, ChannelOccupancy occupancy) {
    double contrast(List<Double> chipRatesHz) {
      return offsetsHz.stream()
          .flatMap(hz -> chipRatesHz.stream().map(rate -> occupancy.contrast(hz, rate)))
          .reduce(Double.NEGATIVE_INFINITY, Math::max);
    }

    boolean looksEmpty(double chipRateHz) {
      return offsetsHz.stream().allMatch(hz -> occupancy.looksEmpty(hz, chipRateHz));
    }
  }

  private record Pending(Cut cut, List<CompletableFuture<SearchResult>> searches) {}

  ScanPass(
      Radio radio,
      ScanSettings settings,
      boolean swapped,
      Scan.Listener listener,
      BooleanSupplier stopped) {
    this.radio = radio;
    this.settings = settings;
    this.swapped = swapped;
    this.listener = listener;
    this.stopped = stopped;
    search = settings.search(swapped);
    tally = new ScanTally(settings);
  }

  Scan.Result run(List<BandChannel> channels) {
    double reachHz =
        settings.tuneEachChannel ? 0 : settings.reception.sharedHz(settings.widestChipRateHz());
    ExecutorService workers = Executors.newFixedThreadPool(workerCount());
    try {
      for (ChannelGroup group : ChannelGroup.of(channels, reachHz)) {
        if (group.channels().stream().allMatch(one -> tally.openChipRatesHz(one).isEmpty())) {
          group.channels().forEach(one -> listener.ended(tally.count(one, Outcome.RULED_OUT)));
          continue;
        }
        Optional<RadioCapture> capture = take(group);
        if (capture.isEmpty()) {
          break;
        }
        capture.get().warnings().forEach(warning -> tally.warn(group.channels(), warning));
        begin(group, capture.get(), workers);
      }
      pending.forEach(this::finish);
    } finally {
      workers.shutdownNow();
    }
    return tally.result(radio.warnings());
  }

  /** The likeliest channel goes first, since a cell there rules out the others of its carrier. */
  private void begin(ChannelGroup group, RadioCapture capture, ExecutorService workers) {
    ChannelOccupancy occupancy = capture.occupancy();
    List<Double> chipRatesHz = settings.chipRatesHz();
    List<Cut> cuts = new ArrayList<>();
    group.channels().forEach(one -> cuts.add(new Cut(one, offsetsHz(one, group), occupancy)));
    cuts.sort(Comparator.comparingDouble(cut -> -cut.contrast(chipRatesHz)));
    Map<Double, CompletableFuture<SearchResult>> byOffset = new HashMap<>();
    for (Cut cut : cuts) {
      if (stopped.getAsBoolean()) {
        return;
      }
      List<CompletableFuture<SearchResult>> searches = new ArrayList<>();
      if (outcome(cut) == Outcome.SEARCHED) {
        listener.searching(cut.channel());
        for (double offsetHz : cut.offsetsHz()) {
          searches.add(
              byOffset.computeIfAbsent(
                  offsetHz,
                  hz ->
                      CompletableFuture.supplyAsync(
                          () -> search.search(capture.open(hz)), workers)));
        }
      }
      pending.add(new Pending(cut, searches));
      while (!pending.isEmpty() && mustFinishOldest()) {
        finish(pending.remove());
      }
    }
  }

  /** A radio that swaps I and Q mirrors about its own centre, and a sender about its carrier. */
  private List<Double> offsetsHz(BandChannel channel, ChannelGroup group) {
    double offsetHz = Math.rint(channel.frequencyHz() - group.centreHz());
    return swapped && group.isShared() ? List.of(offsetHz, -offsetHz) : List.of(offsetHz);
  }

  private boolean mustFinishOldest() {
    return settings.oneAtATime
        || pending.element().searches().stream().allMatch(CompletableFuture::isDone)
        || pending.stream().filter(one -> !one.searches().isEmpty()).count() > workerCount();
  }

  private Outcome outcome(Cut cut) {
    List<Double> open = tally.openChipRatesHz(cut.channel());
    if (open.isEmpty()) {
      return Outcome.RULED_OUT;
    }
    return settings.fast && open.stream().allMatch(cut::looksEmpty)
        ? Outcome.LOOKS_EMPTY
        : Outcome.SEARCHED;
  }

  private void finish(Pending one) {
    Cut cut = one.cut();
    List<FoundCell> cells = one.searches().stream().flatMap(ScanPass::cellsOf).toList();
    Outcome outcome = outcome(cut);
    if (outcome == Outcome.SEARCHED && !cells.isEmpty()) {
      if (cut.offsetsHz().size() == 1) {
        add(cut, cells);
      } else {
        searchAlone(cut.channel());
      }
    }
    listener.ended(tally.count(cut.channel(), outcome));
  }

  /** Only a tuning to the channel itself tells on which side of the centre a swapped cell is. */
  private void searchAlone(BandChannel channel) {
    take(new ChannelGroup(List.of(channel)))
        .ifPresent(
            capture ->
                add(
                    new Cut(channel, List.of(0.0), capture.occupancy()),
                    search.search(capture.open(0)).cells()));
  }

  private void add(Cut cut, List<FoundCell> cells) {
    for (FoundCell cell : cells) {
      OnChannel found = new OnChannel(cut.channel(), cell);
      tally.add(found, cut.contrast(List.of(found.chipRateHz())) > 0);
    }
  }

  private static Stream<FoundCell> cellsOf(CompletableFuture<SearchResult> search) {
    try {
      return search.join().cells().stream();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Empty if Ctrl-C came first: the driver then closes the radio, without waiting for the scan. */
  private Optional<RadioCapture> take(ChannelGroup group) {
    if (stopped.getAsBoolean()) {
      return Optional.empty();
    }
    Reception reception =
        group.isShared() || swapped
            ? settings.reception.centred(group.reachHz(), settings.widestChipRateHz())
            : settings.reception;
    RadioCapture capture;
    try {
      capture = RadioCapture.take(radio, reception, group.centreHz(), settings.captureSeconds);
    } catch (UtraException e) {
      if (!stopped.getAsBoolean()) {
        throw e;
      }
      return Optional.empty();
    }
    if (capture.isCutShort()) {
      return Optional.empty();
    }
    if (!radioStarted) {
      radioStarted = true;
      listener.applied(capture.applied());
    }
    listener.tuned(group.centreHz() - reception.tuneOffsetHz(), group.channels());
    if (group.isShared()) {
      capture.removeCentreFaults();
    }
    return Optional.of(capture);
  }

  /** One for each core, as far as the heap allows. */
  private int workerCount() {
    Runtime runtime = Runtime.getRuntime();
    long fitting = settings.oneAtATime ? 1 : runtime.maxMemory() / WORKER_BYTES;
    return (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
  }
}
