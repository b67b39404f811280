package utra.lab.live;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;
import utra.rx.CellSearch;

/** How to scan. A {@link Scan} reads them when it runs. */
public final class ScanSettings {
  private static final double SECONDS = 0.06;
  private static final double DEEP_SECONDS = 0.1;

  final Reception reception;
  Optional<Mode> mode = Optional.empty();
  Optional<Boolean> swapIq = Optional.empty();
  double captureSeconds = SECONDS;
  boolean deep;
  boolean fast;
  boolean tuneEachChannel;
  boolean oneAtATime;

  private final CellSearch.Builder search;

  /** {@code search} has what the scan need not know, such as the crystal's error. */
  public ScanSettings(Reception reception, CellSearch.Builder search) {
    this.reception = reception;
    this.search = search;
  }

  public ScanSettings mode(Mode only) {
    mode = Optional.of(only);
    return this;
  }

  /** By default a swap is tried once no channel has a cell. */
  public ScanSettings swapIq(boolean swapped) {
    swapIq = Optional.of(swapped);
    return this;
  }

  public ScanSettings deep(boolean on) {
    deep = on;
    captureSeconds = on ? DEEP_SECONDS : SECONDS;
    return this;
  }

  /** Passes over the channels whose spectrum looks empty. */
  public ScanSettings fast(boolean on) {
    fast = on;
    return this;
  }

  /** Gives each channel a capture of its own, at the reception's offset. */
  public ScanSettings tuneEachChannel(boolean on) {
    tuneEachChannel = on;
    return this;
  }

  /** Ends each search before the next begins, so that their hypotheses are told in order. */
  public ScanSettings oneAtATime(boolean on) {
    oneAtATime = on;
    return this;
  }

  CellSearch search(boolean swapped) {
    mode.ifPresent(search::mode);
    return search
        .diagnose(false)
        .deep(deep)
        .oneCrystal(true)
        .carriersWithinHz(0)
        .swapIq(swapped)
        .build();
  }

  /**
   * Of the modes that are searched. A mode that the rate cannot carry is for a search to refuse.
   */
  List<Double> chipRatesHz() {
    return AirInterfaces.all().stream()
        .filter(
            air ->
                mode.map(only -> only == air.mode())
                    .orElse(air.minSampleRateHz() <= reception.sampleRateHz()))
        .map(AirInterface::chipRateHz)
        .distinct()
        .sorted()
        .toList();
  }

  double widestChipRateHz() {
    return chipRatesHz().stream().reduce(0.0, Math::max);
  }
}
