package utra.lab.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import utra.core.UtraException;
import utra.core.modes.AirInterfaces;
import utra.lab.band.BandChannel;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sdr.Radio;

/** Searches channel after channel. The radio takes the next while the last ones are searched. */
public final class Scan {
  /** A search with a wide range of ppm sees a cell from the neighbouring channels too. */
  private static final double SAME_CARRIER_HZ = 50e3;

  /**
   * The roll-off at one edge of a carrier repeats the other edge, so a strong cell is also found,
   * weakly, one chip rate away. No two channels of the raster are that far apart to within this.
   */
  private static final double IMAGE_TOLERANCE_HZ = 5e3;

  /** What one search may hold, with its capture of signal. */
  private static final long WORKER_BYTES = 160L << 20;

  private final Radio radio;
  private final RadioSearch search;
  private final double secondsAChannel;
  private volatile boolean stopped;

  /** A cell, on the channel nearest its carrier. */
  public record OnChannel(BandChannel channel, FoundCell cell) {
    double carrierHz() {
      return channel.frequencyHz() + LiveSearch.offsetOnAirHz(cell);
    }

    boolean isImageOf(OnChannel other) {
      double apartHz = Math.abs(carrierHz() - other.carrierHz());
      return cell.mode() == other.cell.mode()
          && cell.codeGroup() == other.cell.codeGroup()
          && cell.rscpDbfs() < other.cell.rscpDbfs()
          && Math.abs(apartHz - AirInterfaces.of(cell.mode()).chipRateHz()) < IMAGE_TOLERANCE_HZ;
    }
  }

  /** The cells by rising frequency. Fewer channels were searched than asked if it was stopped. */
  public record Result(List<OnChannel> cells, int channelsSearched, List<String> warnings) {}

  /** Hears of a scan's course, on the thread that runs it. */
  public interface Listener {
    /** The radio's settings on the first channel. */
    void applied(Map<String, String> settings);

    /** No channel had a cell, and they are all searched again. */
    void tryingSwapped();

    void searched(BandChannel channel, int channelsDone, int cellsFound);
  }

  private record Pending(
      BandChannel channel, List<String> warnings, CompletableFuture<SearchResult> result) {}

  public Scan(Radio radio, RadioSearch search, double secondsAChannel) {
    this.radio = radio;
    this.search = search;
    this.secondsAChannel = secondsAChannel;
  }

  /** The channels must be in order of frequency. */
  public Result run(List<BandChannel> channels, Listener listener) {
    Result result = pass(search, channels, listener);
    if (!result.cells().isEmpty() || stopped || search.swapped().isEmpty()) {
      return result;
    }
    listener.tryingSwapped();
    Result swapped = pass(search.swapped().get(), channels, listener);
    return swapped.cells().isEmpty() ? result : swapped;
  }

  private Result pass(RadioSearch how, List<BandChannel> channels, Listener listener) {
    int workerCount = workerCount();
    ExecutorService workers = Executors.newFixedThreadPool(workerCount);
    Deque<Pending> pending = new ArrayDeque<>();
    Tally tally = new Tally(listener);
    try {
      for (int i = 0; i < channels.size() && !stopped; i++) {
        BandChannel channel = channels.get(i);
        Optional<RadioCapture> taken = take(how.reception(), channel);
        if (taken.isEmpty()) {
          break;
        }
        RadioCapture capture = taken.get();
        if (i == 0) {
          listener.applied(capture.applied());
        }
        pending.add(
            new Pending(
                channel,
                capture.warnings(),
                CompletableFuture.supplyAsync(() -> how.search().search(capture.open()), workers)));
        if (pending.size() > workerCount) {
          tally.add(pending.remove());
        }
      }
      pending.forEach(tally::add);
    } finally {
      workers.shutdownNow();
    }
    return tally.result(radio.warnings());
  }

  /** Ends the scan after the channels under way. Any thread may call it. */
  public void stop() {
    stopped = true;
  }

  /** One for each core, as far as the heap allows. */
  private static int workerCount() {
    Runtime runtime = Runtime.getRuntime();
    long fitting = runtime.maxMemory() / WORKER_BYTES;
    return (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
  }

  /** Empty if Ctrl-C came first: the driver then closes the radio, without waiting for the scan. */
  private Optional<RadioCapture> take(Reception reception, BandChannel channel) {
    try {
      return Optional.of(
              RadioCapture.take(radio, reception, channel.frequencyHz(), secondsAChannel))
          .filter(capture -> !capture.isCutShort());
    } catch (UtraException e) {
      if (!stopped) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static final class Tally {
    private final Listener listener;
    private final List<OnChannel> cells = new ArrayList<>();

    /** One of each wording, since they differ only in their numbers from channel to channel. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private final Map<String, Integer> channelsWarned = new LinkedHashMap<>();
    private int done;

    Tally(Listener listener) {
      this.listener = listener;
    }

    void add(Pending pending) {
      try {
        pending
            .result()
            .join()
            .cells()
            .forEach(cell -> add(new OnChannel(pending.channel(), cell)));
      } catch (CompletionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
      for (String warning : pending.warnings()) {
        String wording = warning.replaceAll("[-\\d.]", "");
        warnings.putIfAbsent(wording, "UARFCN " + pending.channel().uarfcn() + ": " + warning);
        channelsWarned.merge(wording, 1, Integer::sum);
      }
      listener.searched(pending.channel(), ++done, cells.size());
    }

    private void add(OnChannel found) {
      if (cells.stream().anyMatch(found::isImageOf)) {
        return;
      }
      cells.removeIf(other -> other.isImageOf(found));
      for (OnChannel other : List.copyOf(cells)) {
        if (other.cell().mode() == found.cell().mode()
            && other.cell().cell() == found.cell().cell()
            && Math.abs(other.carrierHz() - found.carrierHz()) < SAME_CARRIER_HZ) {
          if (Math.abs(found.cell().frequencyOffsetHz())
              < Math.abs(other.cell().frequencyOffsetHz())) {
            cells.remove(other);
            cells.add(found);
          }
          return;
        }
      }
      cells.add(found);
    }

    Result result(List<String> ofRadio) {
      List<String> lines = new ArrayList<>(ofRadio);
      warnings.forEach(
          (wording, first) -> {
            int more = channelsWarned.getOrDefault(wording, 1) - 1;
            lines.add(more == 0 ? first : first + " (and on " + more + " more channels)");
          });
      return new Result(List.copyOf(cells), done, lines);
    }
  }
}
