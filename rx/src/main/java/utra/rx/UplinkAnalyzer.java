package utra.rx;

import static utra.core.air.Checks.requireInRange;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.air.CellPlan;
import utra.core.modes.AirInterfaces;
import utra.rx.front.SpanSource;
import utra.rx.job.UplinkJob;
import utra.rx.measure.Conditions;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.BaseStationClass;
import utra.rx.result.UplinkAnalysis;
import utra.rx.search.IqOrder;
import utra.rx.search.SearchSettings;
import utra.rx.uplink.UplinkSettings;

/**
 * Measures what one UE sends, against a UE's limits, to the end of a source and in constant memory.
 * It is told the UE's scrambling code in FDD, and its cell in TDD. It never closes a source.
 */
public final class UplinkAnalyzer {
  private final CellSearch search;
  private final Scenario cell;
  private final int scramblingCode;
  private final String subject;
  private final Conditions conditions;
  private final double startSeconds;
  private final double durationSeconds;

  private UplinkAnalyzer(Builder builder) {
    search = builder.search;
    cell = builder.cell;
    AirInterface air = AirInterfaces.of(cell.mode());
    CellPlan plan = AirInterfaces.plan(cell).cells().get(0);
    if (air.isPaired()) {
      scramblingCode =
          builder.scramblingCode.orElseGet(
              () -> ModeReceivers.of(cell.mode()).uplinkCode(plan).orElseThrow(this::noCode));
      subject = "scrambling code " + scramblingCode;
    } else if (builder.scramblingCode.isPresent()) {
      throw UtraException.badInput(
          "a UE of " + cell.mode().id() + " has no scrambling code of its own",
          "leave out --scrambling-code, and give its cell with --cell");
    } else {
      scramblingCode = 0;
      subject = "cell " + plan.placed().content().number();
    }
    conditions =
        new Conditions(
            builder.lockedReference,
            builder.powerDbm,
            builder.fullScaleDbm,
            BaseStationClass.WIDE_AREA,
            builder.testLimits);
    startSeconds = builder.startSeconds;
    durationSeconds = builder.durationSeconds;
  }

  /**
   * Starts the settings.
   *
   * @param cell the mode; in TDD the cell too, with its edition, cycling and imported tables; in
   *     FDD it may describe an uplink, whose scrambling code is then taken
   */
  public static Builder builder(Scenario cell) {
    return new Builder(cell);
  }

  /**
   * Reads the source, whose centre is the uplink's carrier.
   *
   * @throws UtraException if the rate is under the chip rate or over 122.88 MS/s, the input is
   *     empty, or reading fails
   */
  public UplinkAnalysis analyze(SampleSource source) {
    SearchSettings range = search.settingsFor(source, Set.of(cell.mode()), false);
    UplinkSettings uplink =
        new UplinkSettings(
            cell,
            scramblingCode,
            UplinkSettings.Wanted.EVERYTHING,
            range.maxOffsetHz(),
            range.maxClockError());
    boolean swapped = range.iqOrder() == IqOrder.SWAPPED;
    return new UplinkJob(
            new SpanSource(source, startSeconds, durationSeconds),
            new UplinkJob.Request(uplink, subject, conditions, swapped))
        .analyze();
  }

  private UtraException noCode() {
    return UtraException.badInput(
        "the UE's scrambling code is not known, and it is never searched for",
        "give --scrambling-code N; for preambles, N is the preamble code's number");
  }

  /** The settings of an uplink's analysis. */
  public static final class Builder {
    private static final int MOST_CODE = (1 << 24) - 1;

    private final Scenario cell;
    private CellSearch search = CellSearch.builder().build();
    private OptionalInt scramblingCode = OptionalInt.empty();
    private boolean lockedReference;
    private boolean testLimits;
    private OptionalDouble powerDbm = OptionalDouble.empty();
    private OptionalDouble fullScaleDbm = OptionalDouble.empty();
    private double startSeconds;
    private double durationSeconds = Double.POSITIVE_INFINITY;

    private Builder(Scenario cell) {
      this.cell = cell;
    }

    /** In FDD: the number of the UE's code, or of the preambles' code. */
    public Builder scramblingCode(int number) {
      requireInRange("uplink scrambling code", number, 0, MOST_CODE);
      scramblingCode = OptionalInt.of(number);
      return this;
    }

    /** Takes the crystal's largest error and the order of I and Q. A swap is not tried unasked. */
    public Builder search(CellSearch settings) {
      search = settings;
      return this;
    }

    /** States that recorder and cell share a reference, so that the frequency gets a verdict. */
    public Builder lockedReference(boolean locked) {
      lockedReference = locked;
      return this;
    }

    /** Judges by the test limits, which add a tolerance to the minimum requirements. */
    public Builder testLimits(boolean on) {
      testLimits = on;
      return this;
    }

    /**
     * States the UE's mean power while it is on, for the parts of mask and ACLR that are in dBm.
     */
    public Builder powerDbm(double dbm) {
      powerDbm = Statements.powerDbm(dbm);
      return this;
    }

    /** States the UE's power that 0 dBFS stands for, so that all limits in dBm apply. */
    public Builder fullScaleDbm(double dbm) {
      fullScaleDbm = Statements.fullScaleDbm(dbm);
      return this;
    }

    /** Leaves out what comes before. Times still count from the source's first sample. */
    public Builder start(double seconds) {
      startSeconds = Statements.startSeconds(seconds);
      return this;
    }

    /** Reads just so much from the start, or to the end of a shorter source. */
    public Builder duration(double seconds) {
      durationSeconds = Statements.durationSeconds(seconds);
      return this;
    }

    /**
     * Checks the settings.
     *
     * @throws UtraException if FDD has no scrambling code, TDD has one, or the cell is not valid
     */
    public UplinkAnalyzer build() {
      return new UplinkAnalyzer(this);
    }
  }
}
