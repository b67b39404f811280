package utra.rx;

import static utra.core.air.Checks.requireInRange;

import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.data.ReceiveListener;
import utra.core.modes.AirInterfaces;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.HsdpaUser;
import utra.rx.front.SpanSource;
import utra.rx.job.AnalysisJob;
import utra.rx.job.AnalysisRequest;
import utra.rx.measure.Conditions;
import utra.rx.measure.MeasureSettings.Extent;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.Analysis;
import utra.rx.result.BaseStationClass;
import utra.rx.search.SearchSettings;

/**
 * Takes the cells of a recording apart, in constant memory. Given what to expect, it decodes every
 * described channel to the end of the input; without, it lists the codes in the first 100 ms that
 * hold a cell, and reads on for its system information. It never closes a source.
 */
public final class Analyzer {
  private final CellSearch search;
  private final AnalysisRequest request;
  private final double startSeconds;
  private final double durationSeconds;

  private Analyzer(Builder builder) {
    search = builder.search;
    startSeconds = builder.startSeconds;
    durationSeconds = builder.durationSeconds.orElse(Double.POSITIVE_INFINITY);
    boolean bounded = builder.durationSeconds.isPresent();
    Extent measured = builder.limits || bounded ? Extent.EVERY_SLOT : Extent.FIRST_WINDOW;
    request =
        new AnalysisRequest(
            builder.expected,
            builder.hsdpaUser(),
            new DecodeSettings(
                builder.turboIterations, builder.blocks, builder.listener, builder.tables),
            builder.measure ? measured : Extent.NONE,
            new Conditions(
                builder.lockedReference,
                builder.powerDbm,
                builder.fullScaleDbm,
                builder.stationClass,
                builder.testLimits),
            builder.limits,
            builder.strict,
            builder.allBchBlocks,
            bounded || (builder.limits && !builder.openEnded));
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads the source.
   *
   * @throws UtraException as {@link CellSearch#search} does, or if what is expected is not valid
   */
  public Analysis analyze(SampleSource source) {
    SearchSettings settings =
        request
            .expected()
            .map(
                scenario ->
                    search.settingsFor(
                        source,
                        modes(Set.of(scenario.mode())),
                        AirInterfaces.plan(scenario).usesSchCase3()))
            .orElseGet(() -> search.settingsFor(source, modes(search.modes()), false));
    return new AnalysisJob(new SpanSource(source, startSeconds, durationSeconds), settings, request)
        .analyze();
  }

  /** With an H-RNTI, only those that have HSDPA. */
  private Set<Mode> modes(Set<Mode> wanted) {
    if (request.hsdpaUser().isEmpty()) {
      return wanted;
    }
    Set<Mode> withHsdpa = EnumSet.allOf(Mode.class);
    withHsdpa.removeIf(mode -> ModeReceivers.of(mode).hsdpaFollowers().isEmpty());
    String cure = "leave out the H-RNTI, which is for " + withHsdpa.iterator().next().id();
    withHsdpa.retainAll(wanted);
    if (withHsdpa.isEmpty()) {
      throw UtraException.badInput(
          "there is no HSDPA receiver for " + wanted.iterator().next().id(), cure);
    }
    return withHsdpa;
  }

  /** The settings of an analysis. */
  public static final class Builder {

    private CellSearch search = CellSearch.builder().build();
    private Optional<Scenario> expected = Optional.empty();
    private Optional<ReceiveListener> listener = Optional.empty();
    private ImportedTables tables = ImportedTables.NONE;
    private OptionalInt hRnti = OptionalInt.empty();
    private OptionalInt softBits = OptionalInt.empty();
    private int turboIterations = 8;
    private long blocks = Long.MAX_VALUE;

    private boolean allBchBlocks;
    private boolean measure = true;
    private boolean lockedReference;
    private OptionalDouble powerDbm = OptionalDouble.empty();
    private OptionalDouble fullScaleDbm = OptionalDouble.empty();
    private BaseStationClass stationClass = BaseStationClass.WIDE_AREA;
    private boolean testLimits;
    private boolean limits;
    private boolean strict;
    private boolean openEnded;
    private double startSeconds;
    private OptionalDouble durationSeconds = OptionalDouble.empty();

    private Builder() {}

    /** Takes the settings with which cells are looked for. */
    public Builder search(CellSearch settings) {
      search = settings;
      return this;
    }

    public Builder expect(Scenario scenario) {
      expected = Optional.of(scenario);
      return this;
    }

    /**
     * Hands blocks, soft bits, symbols and channel estimates to the listener as they come. The
     * source is then read to its end, also with nothing to expect.
     */
    public Builder listener(ReceiveListener listener) {
      this.listener = Optional.of(listener);
      return this;
    }

    /**
     * The standard's codes in place of stand-ins, where nothing is expected. A scenario that is
     * expected has its own.
     */
    public Builder tables(ImportedTables tables) {
      this.tables = tables;
      return this;
    }

    /**
     * Decodes what each FDD cell sends on its HS-DSCH to this identity, 0 to 65535, to the end of
     * the source: see {@link Analysis#hsdpa}. No other mode is then searched for.
     */
    public Builder hRnti(int identity) {
      requireInRange("H-RNTI", identity, 0, 0xFFFF);
      hRnti = OptionalInt.of(identity);
      return this;
    }

    /** With {@link #hRnti}: the soft buffer of one process, to be tried before the usual ones. */
    public Builder softBits(int bits) {
      requireInRange("soft buffer in bits", bits, 1, 1_000_000);
      softBits = OptionalInt.of(bits);
      return this;
    }

    /** 1 to 32; 8 by default. A block that has settled takes fewer. */
    public Builder turboIterations(int iterations) {
      requireInRange("number of turbo iterations", iterations, 1, 32);
      turboIterations = iterations;
      return this;
    }

    /**
     * Counts so many blocks of a transport channel at most, and ends once the first dedicated one
     * has had them.
     */
    public Builder blocks(long count) {
      requireInRange("number of blocks", count, 1, 1_000_000_000);
      blocks = count;
      return this;
    }

    /** Reads the BCHs to the end of the input, and not only until their blocks are whole. */
    public Builder allBchBlocks(boolean all) {
      allBchBlocks = all;
      return this;
    }

    /**
     * Whether to make figures and plots, and to watch described cells for drop-outs and new cells,
     * as by default. Without, decoding is faster.
     */
    public Builder measure(boolean on) {
      measure = on;
      return this;
    }

    /**
     * States that the recorder's reference is locked, so that the frequency error gets a verdict.
     */
    public Builder lockedReference(boolean locked) {
      lockedReference = locked;
      return this;
    }

    /** States the transmitter's output power, so that the spectrum mask gets a verdict. */
    public Builder powerDbm(double dbm) {
      powerDbm = Statements.powerDbm(dbm);
      return this;
    }

    /** States the transmitter's power that 0 dBFS stands for, so that levels come in dBm too. */
    public Builder fullScaleDbm(double dbm) {
      fullScaleDbm = Statements.fullScaleDbm(dbm);
      return this;
    }

    /** Wide area by default. */
    public Builder baseStationClass(BaseStationClass stationClass) {
      this.stationClass = stationClass;
      return this;
    }

    /** Judges by the test limits, which add a tolerance to the minimum requirements. */
    public Builder testLimits(boolean on) {
      testLimits = on;
      return this;
    }

    /**
     * Judges every slot to the end of the source, and not only the first 100 ms. The verdict then
     * covers the limits also where something is expected.
     */
    public Builder limits(boolean on) {
      limits = on;
      return this;
    }

    /** States that the source may never end, so that {@link #limits} alone reads no further. */
    public Builder openEnded(boolean open) {
      openEnded = open;
      return this;
    }

    /** Makes a difference of what is otherwise only a warning about the description. */
    public Builder strict(boolean on) {
      strict = on;
      return this;
    }

    /**
     * Leaves out what comes before. Times still count from the source's first sample, but a cell's
     * timing and SFN from this one.
     */
    public Builder start(double seconds) {
      startSeconds = Statements.startSeconds(seconds);
      return this;
    }

    /** Reads and measures just so much from the start, or to the end of a shorter source. */
    public Builder duration(double seconds) {
      durationSeconds = OptionalDouble.of(Statements.durationSeconds(seconds));
      return this;
    }

    public Analyzer build() {
      return new Analyzer(this);
    }

    private Optional<HsdpaUser> hsdpaUser() {
      return hRnti.stream().mapToObj(identity -> new HsdpaUser(identity, softBits)).findAny();
    }
  }
}
