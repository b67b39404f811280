package utra.rx;

import static utra.core.air.Checks.requireInRange;

import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.Kernels;
import utra.rx.job.FirstCellsJob;
import utra.rx.job.FollowJob;
import utra.rx.job.SearchJob;
import utra.rx.result.SearchResult;
import utra.rx.result.Trial;
import utra.rx.search.IqOrder;
import utra.rx.search.SearchSettings;

/**
 * Finds and measures cells, in constant memory. One instance may run any number of searches, also
 * at the same time. It never closes a source.
 */
public final class CellSearch {

  private static final double MAX_RATE_HZ = 122.88e6;
  private static final double ASSUMED_CARRIER_HZ = 2.2e9;

  /** For any input. Each search narrows them to its own. */
  private final SearchSettings settings;

  private final boolean diagnose;
  private final AtomicLong windowsSearched = new AtomicLong();
  private final Set<SearchJob> running = ConcurrentHashMap.newKeySet();
  private volatile boolean stopped;

  private CellSearch(Builder builder) {
    settings =
        new SearchSettings(
            builder.modes,
            builder.maxPpm / 1e6,
            ASSUMED_CARRIER_HZ,
            builder.oneCrystal,
            builder.deep,
            builder.schCase3,
            builder.carriersWithinHz,
            builder.iqOrder,
            builder.cell,
            builder.trials,
            builder.progress);
    diagnose = builder.diagnose;
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * Looks at 100 ms at a time, until a capture holds a cell or the input ends.
   *
   * @throws UtraException if the rate is under the chip rate or over 122.88 MS/s, the input is
   *     under 10 ms (2 ms for a known cell) or is not numbers, or reading fails
   */
  public SearchResult search(SampleSource source) {
    return run(new FirstCellsJob(source, settingsFor(source), windowsSearched, diagnose));
  }

  /**
   * Reads to the end, tracks the cells, and keeps looking for new ones. It fails as {@link #search}
   * does, or with what {@code reports} throws.
   *
   * @param reports is called once a second of signal, at the end, and half-way between if a new
   *     cell has come on or if every cell goes within the first second; by one thread at a time
   * @return the last report
   */
  public SearchResult follow(SampleSource source, Consumer<SearchResult> reports) {
    return run(new FollowJob(source, settingsFor(source), Kernels.fastest(), reports));
  }

  /** Makes this instance's searches, now and later, return what they have. Any thread may call. */
  public void stop() {
    stopped = true;
    stopRunning();
  }

  /** Makes the searches in progress return what they have. Later ones run as usual. */
  public void stopRunning() {
    running.forEach(SearchJob::stop);
  }

  private SearchResult run(SearchJob job) {
    running.add(job);
    try {
      if (stopped) {
        job.stop();
      }
      return job.run();
    } finally {
      running.remove(job);
    }
  }

  /** Those of the modes that the rate can carry: it takes one sample a chip. */
  private static Set<Mode> carried(Set<Mode> wanted, double rateHz) {
    String refusal = "a sample rate of " + Checks.plain(rateHz) + " S/s cannot be searched";
    if (rateHz > MAX_RATE_HZ) {
      throw UtraException.badInput(
          refusal,
          "if that is the true rate, lower it to 122.88 MS/s or less with utra convert --out-rate");
    }
    Set<Mode> carried = EnumSet.copyOf(wanted);
    carried.removeIf(mode -> !(rateHz >= AirInterfaces.of(mode).chipRateHz()));
    if (carried.isEmpty()) {
      String least =
          wanted.stream()
              .map(mode -> megaChips(mode) + " MS/s for " + mode.id())
              .collect(Collectors.joining(", "));
      throw UtraException.badInput(
          refusal + ": it is under the chip rate",
          "give the recording's true rate, or record again at up to 122.88 MS/s and at least "
              + least);
    }
    return carried;
  }

  private static String megaChips(Mode mode) {
    return Checks.plain(AirInterfaces.of(mode).chipRateHz() / 1e6);
  }

  Set<Mode> modes() {
    return settings.modes();
  }

  SearchSettings settingsFor(SampleSource source) {
    return settingsFor(source, settings.modes(), false);
  }

  SearchSettings settingsFor(SampleSource source, Set<Mode> wanted, boolean usesCase3) {
    if (settings.cell().isPresent() && !wanted.equals(settings.modes())) {
      throw UtraException.badInput(
          "the cell to look for is of "
              + settings.modes().iterator().next().id()
              + ", but the signal is described as "
              + wanted.iterator().next().id(),
          "give the description's mode, or leave out --cell");
    }
    double rateHz = source.sampleRateHz();
    // Some programs write a frequency of zero when they do not know it.
    double carrierHz = source.centreFrequencyHz().orElse(0);
    return settings.narrowedTo(
        carried(wanted, rateHz), carrierHz > 0 ? carrierHz : ASSUMED_CARRIER_HZ, usesCase3);
  }

  /** The settings of a search. */
  public static final class Builder {
    private Set<Mode> modes = EnumSet.allOf(Mode.class);
    private double maxPpm = 20;
    private boolean oneCrystal;
    private boolean deep;
    private boolean diagnose = true;
    private boolean schCase3;
    private double carriersWithinHz = Double.POSITIVE_INFINITY;
    private IqOrder iqOrder = IqOrder.UNKNOWN;
    private OptionalInt cell = OptionalInt.empty();
    private Optional<Consumer<Trial>> trials = Optional.empty();
    private ObjDoubleConsumer<String> progress = (stage, share) -> {};

    private Builder() {}

    /** Tries only this mode, instead of all. */
    public Builder mode(Mode mode) {
      cell = modes.equals(EnumSet.of(mode)) ? cell : OptionalInt.empty();
      modes = EnumSet.of(mode);
      return this;
    }

    /**
     * Looks for this cell alone, by its pilots. It needs no synchronisation channel, and may be
     * weaker and briefer than an unknown one. A later {@link #mode} that differs undoes this.
     */
    public Builder cell(Mode mode, int number) {
      requireInRange(mode.id() + " cell", number, 0, AirInterfaces.of(mode).cellCount() - 1);
      modes = EnumSet.of(mode);
      cell = OptionalInt.of(number);
      return this;
    }

    /**
     * The largest error of the radio's crystal: 20 by default, and up to 100. It is taken of the
     * source's centre frequency, else of 2.2 GHz.
     */
    public Builder maxPpm(double ppm) {
      requireInRange("maximum ppm", ppm, 0, 100);
      maxPpm = ppm;
      return this;
    }

    /**
     * Says that one crystal drives both the radio's carrier and its sample clock. An input with no
     * cell is then searched in half the time.
     */
    public Builder oneCrystal(boolean on) {
      oneCrystal = on;
      return this;
    }

    /** Spends more time, to find weaker cells. */
    public Builder deep(boolean on) {
      deep = on;
      return this;
    }

    /** Tries the withdrawn SCH Case 3 of 3.84 Mcps TDD, as well as Cases 1 and 2. */
    public Builder schCase3(boolean on) {
      schCase3 = on;
      return this;
    }

    /**
     * For an input that is tuned to a channel: looks for 1.28 Mcps carriers only this far from the
     * centre, and for 3.84 Mcps ones only at it. By default the whole input is searched.
     */
    public Builder carriersWithinHz(double hz) {
      requireInRange("distance of carriers from the centre in MHz", hz / 1e6, 0, MAX_RATE_HZ / 1e6);
      carriersWithinHz = hz;
      return this;
    }

    /** Says whether I and Q are swapped. By default a swap is tried once nothing else is found. */
    public Builder swapIq(boolean swapped) {
      iqOrder = swapped ? IqOrder.SWAPPED : IqOrder.STRAIGHT;
      return this;
    }

    /**
     * Is told of each long stage as it begins: words for people, and the share of one capture's
     * search that is done, from 0 to 1. A search that ends at its first dwell tells nothing.
     */
    public Builder progress(ObjDoubleConsumer<String> listener) {
      progress = listener;
      return this;
    }

    /** Is told of each hypothesis in turn, once it has ended. */
    public Builder trials(Consumer<Trial> listener) {
      trials = Optional.of(listener);
      return this;
    }

    /**
     * On by default. Off, a {@link CellSearch#search} that finds nothing gives no diagnosis, which
     * saves time where many such results go unread.
     */
    public Builder diagnose(boolean on) {
      diagnose = on;
      return this;
    }

    public CellSearch build() {
      return new CellSearch(this);
    }
  }
}
