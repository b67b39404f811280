package utra.lab.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.Kernels;
import utra.rx.CellSearch;
import utra.rx.front.Carrier;
import utra.rx.report.SearchReport;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sdr.Radio;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A search of one carrier on a radio. Offsets in its results are relative to that carrier. */
public final class LiveSearch {
  private static final double CAPTURE_SECONDS = 0.1;
  private static final double WARM_UP_SECONDS = 0.4;
  private static final long PATIENCE_NANOS = 2_000_000_000L;

  private final Radio radio;
  private final Reception reception;
  private final double carrierHz;
  private final CellSearch search;
  private final Optional<RadioSearch> swapped;
  private final List<String> warnings;
  private final Consumer<Map<String, String>> onApplied;
  private volatile boolean stopped;

  /** {@code onApplied} is told the radio's settings once. Every result carries {@code warnings}. */
  public LiveSearch(
      Radio radio,
      double carrierHz,
      RadioSearch how,
      List<String> warnings,
      Consumer<Map<String, String>> onApplied) {
    this.radio = radio;
    reception = how.reception();
    this.carrierHz = carrierHz;
    search = how.search();
    swapped = how.swapped();
    this.warnings = warnings;
    this.onApplied = onApplied;
  }

  /**
   * Searches one fresh capture after another, until one holds a cell or one was taken after 2 s.
   */
  public SearchResult search() {
    long start = System.nanoTime();
    for (int captures = 1; ; captures++) {
      boolean last = System.nanoTime() - start >= PATIENCE_NANOS;
      RadioCapture capture = RadioCapture.take(radio, reception, carrierHz, CAPTURE_SECONDS);
      if (captures == 1) {
        onApplied.accept(capture.applied());
      }
      SearchResult result = search.search(capture.open(0));
      double seconds = captures * CAPTURE_SECONDS;
      if (!result.cells().isEmpty()) {
        return completed(result, seconds, capture.warnings());
      }
      if (last) {
        return swapped
            .flatMap(how -> cellsInOneCapture(how, seconds + CAPTURE_SECONDS))
            .orElseGet(() -> completed(result, seconds, capture.warnings()));
      }
    }
  }

  private Optional<SearchResult> cellsInOneCapture(RadioSearch how, double seconds) {
    RadioCapture capture = RadioCapture.take(radio, how.reception(), carrierHz, CAPTURE_SECONDS);
    return Optional.of(how.search().search(capture.open(0)))
        .filter(result -> !result.cells().isEmpty())
        .map(result -> completed(result, seconds, capture.warnings()));
  }

  /** Follows the cells for that long, or until {@link #stop}. */
  public SearchResult follow(OptionalDouble seconds, Consumer<SearchResult> reports) {
    radio.keepPace();
    warmUp();
    AtomicBoolean reported = new AtomicBoolean();
    try {
      return track(seconds, reports.andThen(report -> reported.set(true)));
    } catch (UtraException e) {
      // On Ctrl-C the driver closes the radio, which may not have given a sample yet.
      if (!stopped || reported.get()) {
        throw e;
      }
      String diagnosis = "The search was stopped before the radio had given enough signal.";
      SearchResult none = SearchReport.empty(warnings, diagnosis);
      reports.accept(none);
      return none;
    }
  }

  /** Ends {@link #follow} with a last report. Any thread may call it. */
  public void stop() {
    stopped = true;
    search.stop();
  }

  private SearchResult track(OptionalDouble seconds, Consumer<SearchResult> reports) {
    try (CentredSource source =
        new CentredSource(radio, reception, carrierHz, SampleFormat.CF32, Kernels.scalar())) {
      onApplied.accept(source.applied());
      seconds.ifPresent(source::limitTo);
      SearchResult last =
          search.follow(
              source,
              report -> reports.accept(completed(report, report.signalSeconds(), List.of())));
      if (!stopped) {
        source.confirmRate();
      }
      return completed(last, last.signalSeconds(), List.of());
    }
  }

  /** A cold JVM is slower than the signal, and a radio does not wait. */
  private void warmUp() {
    Mode mode =
        AirInterfaces.all().stream()
            .filter(air -> air.chipRateHz() <= reception.sampleRateHz())
            .map(AirInterface::mode)
            .findFirst()
            .orElse(AirInterfaces.DEFAULT_MODE);
    SimulatedCell cell =
        new SimulatedCell(Scenario.builder().mode(mode).build(), 0, 0, -15, 1000, 0, List.of());
    Simulation signal =
        Simulation.builder(reception.sampleRateHz(), WARM_UP_SECONDS)
            .add(cell)
            .noiseDbfs(-30)
            .build();
    search.follow(signal.open(), report -> {});
  }

  private SearchResult completed(SearchResult result, double seconds, List<String> ofStream) {
    List<String> all =
        Stream.of(warnings, radio.warnings(), ofStream, result.warnings())
            .flatMap(List::stream)
            .distinct()
            .toList();
    return new SearchReport(
        result.cells(),
        result.interferers(),
        result.drops(),
        result.gaps(),
        seconds,
        all,
        result.diagnosis());
  }

  /**
   * The {@code --ppm} that would put the strongest cell on its carrier, if that cell's own
   * frequency is exact. A fast crystal puts a carrier below the centre.
   */
  public OptionalDouble ppmToUse(SearchResult result) {
    double ppmInUse = reception.radioSettings(carrierHz).ppm();
    return result.cells().stream()
        .mapToDouble(
            cell ->
                (1e6 + ppmInUse) * (1 - errorHz(cell) / (carrierHz + offsetOnAirHz(cell))) - 1e6)
        .findFirst();
  }

  static double offsetOnAirHz(FoundCell cell) {
    return cell.iqSwapped() ? -cell.frequencyOffsetHz() : cell.frequencyOffsetHz();
  }

  /** A 1.28 Mcps cell may be on another carrier of the raster than the one asked for. */
  public static double errorHz(FoundCell cell) {
    double offsetHz = offsetOnAirHz(cell);
    AirInterface air = AirInterfaces.of(cell.mode());
    return air.isNarrowband() && Math.abs(offsetHz) > air.chipRateHz() / 2
        ? Math.IEEEremainder(offsetHz, Carrier.RASTER_HZ)
        : offsetHz;
  }
}
