package utra.rx.measure.recording;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import utra.dsp.Decibels;
import utra.rx.measure.Chart;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.EmissionMask.Range;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.Requirement;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** The least distance under one section of the mask, outwards from both outermost carriers. */
final class MaskGauge implements Gauge {
  /** A hundred filters then have one chance in 300 of reading higher. */
  private static final double SIGMAS = 4;

  /** So many places of a filter lie within its own width, or one in each half of a bin. */
  private static final int STEPS_A_FILTER = 32;

  private static final double TRACE_STEP_HZ = 50e3;

  private final RecordingSetup setup;
  private final Emission emission;
  private final Measurand measurand;
  private final Optional<Limit> limit;
  private final List<Flank> flanks;
  private final String remark;

  /** One range on one side: -1 is below the carriers, and 1 above. */
  record Flank(int side, Range range) {
    static List<Flank> onBothSides(List<Range> ranges) {
      return ranges.stream()
          .flatMap(range -> Stream.of(new Flank(-1, range), new Flank(1, range)))
          .toList();
    }
  }

  /**
   * What a mask asks.
   *
   * @param marginDb unknown if the mask may not apply
   * @param remark goes with the limit's source, or says why there is none
   */
  record Demand(Measurand name, List<Flank> flanks, Requirement marginDb, String remark) {}

  /** The power that counts in a flank's filter at a frequency. */
  private interface Filter {
    double power(Flank flank, double hz);
  }

  MaskGauge(RecordingSetup setup, Emission emission, Demand demand) {
    this.setup = setup;
    this.emission = emission;
    measurand = demand.name;
    flanks = demand.flanks;
    remark = demand.remark;
    limit =
        demand
            .marginDb
            .limit(setup.conditions())
            .map(one -> remark.isEmpty() ? one : one.noting(remark));
  }

  @Override
  public Measurand measurand() {
    return measurand;
  }

  @Override
  public double filterHz() {
    return flanks.stream().mapToDouble(flank -> flank.range.filterHz()).min().orElseThrow();
  }

  @Override
  public double badness(Spectrum interval, Spectrum whole) {
    return excessDb(interval, whole, (flank, hz) -> interval.bandPower(hz, flank.range.filterHz()));
  }

  @Override
  public Figure figure(Measurand name, Spectrum interval, Spectrum whole) {
    Optional<String> cutOff = cutOff();
    if (cutOff.isPresent()) {
      return name.notMeasured(cutOff.orElseThrow());
    }
    double reachHz = flanks.stream().mapToDouble(this::reachHz).max().orElseThrow();
    String wider = RecordingSetup.needsRate(reachHz, 0);
    double marginDb = -badness(interval, whole);
    if (Double.isNaN(marginDb)) {
      return name.notMeasured(wider);
    }
    Optional<String> doubt = marginDb < 0 ? doubt(interval, whole) : Optional.empty();
    if (doubt.isPresent()) {
      return name.notMeasured(doubt.orElseThrow());
    }
    if (limit.isEmpty()) {
      return name.notJudged(marginDb, remark);
    }
    if (!MaskScale.of(setup.conditions(), emission, whole).stated()) {
      return name.notJudged(
          marginDb, "as if the power were 43 dBm; a verdict needs the true one (--power)");
    }
    return marginDb < 0 || interval.holds(reachHz, 0)
        ? name.atLeast(marginDb, limit.orElseThrow())
        : name.notJudged(marginDb, "of the offsets that were recorded; for a verdict " + wider);
  }

  /** The mask in dBFS in 30 kHz, by the frequency in the input. None for a cut carrier. */
  Map<Double, Double> trace(Spectrum whole) {
    Map<Double, Double> levels = new HashMap<>();
    if (limit.isEmpty() || cutOff().isPresent()) {
      return levels;
    }
    MaskScale scale = MaskScale.of(setup.conditions(), emission, whole);
    for (Flank flank : flanks) {
      double carrierHz = emission.outermostHz(flank.side);
      double powerDbm = scale.dbm(emission.power(whole, carrierHz));
      double narrowingDb = Decibels.ofPower(EmissionMask.NARROW_FILTER_HZ / flank.range.filterHz());
      for (double offsetHz : flank.range.offsetsHz(TRACE_STEP_HZ)) {
        double hz = carrierHz + flank.side * offsetHz;
        if (whole.holds(hz, 0)) {
          levels.put(
              hz, flank.range.level().dbm(offsetHz, powerDbm) - scale.fullScaleDbm() + narrowingDb);
        }
      }
    }
    return levels;
  }

  /** Traces as one line, which is broken at the carrier. */
  static Plot.Series series(String name, SortedMap<Double, Double> levelsByHz, double carrierHz) {
    levelsByHz.put(carrierHz, Double.NaN);
    return Chart.Trace.limit(
        name,
        levelsByHz.keySet().stream().mapToDouble(hz -> hz / 1e6).toArray(),
        levelsByHz.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Why an excess may not be the transmitter's. */
  private Optional<String> doubt(Spectrum interval, Spectrum whole) {
    Filter lessRounding =
        (flank, hz) ->
            interval.bandPower(hz, flank.range.filterHz())
                - setup.mostOwnNoise(flank.range.filterHz());
    Filter lessSpread =
        (flank, hz) -> lessRounding.power(flank, hz) - mostSpread(interval, flank, hz);
    Filter lessScatter =
        (flank, hz) ->
            lessSpread.power(flank, hz) / unsafeScatter(interval, flank.range.filterHz());
    if (excessDb(interval, whole, lessRounding) <= 0) {
      return Optional.of(setup.blameRecording());
    }
    if (excessDb(interval, whole, lessSpread) <= 0) {
      return Optional.of(
          "the carrier's skirt touches the mask, closer than a spectrum of this resolution can tell");
    }
    return excessDb(interval, whole, lessScatter) <= 0
        ? Optional.of("so short a signal scatters by more than it is over the mask; record more")
        : Optional.empty();
  }

  /**
   * What the window may have spread into a filter from a skirt that falls steeply towards it. It
   * reaches two bins, and gives the next bin a sixth of a tone.
   */
  private static double mostSpread(Spectrum interval, Flank flank, double hz) {
    double outwardsHz = flank.side * (flank.range.filterHz() / 2 + interval.binHz());
    double inner = interval.bandPower(hz - outwardsHz, 2 * interval.binHz());
    double outer = interval.bandPower(hz + outwardsHz, 2 * interval.binHz());
    return Math.max(0, inner - outer) / 6;
  }

  /** The part of a filter's scatter that could fail a transmitter which is safely inside. */
  private static double unsafeScatter(Spectrum interval, double filterHz) {
    double scatter = WorstInterval.scatter(SIGMAS, interval.terms(filterHz));
    return Math.max(1, scatter / Decibels.toPower(WorstInterval.SAFE_DB));
  }

  /** The most by which a filter is over the mask; NaN if none was recorded. */
  private double excessDb(Spectrum interval, Spectrum whole, Filter filter) {
    MaskScale scale = MaskScale.of(setup.conditions(), emission, whole);
    double mostDb = Double.NEGATIVE_INFINITY;
    for (Flank flank : flanks) {
      double carrierHz = emission.outermostHz(flank.side);
      double powerDbm = scale.dbm(emission.power(whole, carrierHz));
      double filterHz = flank.range.filterHz();
      double stepHz = Math.max(interval.binHz() / 2, filterHz / STEPS_A_FILTER);
      for (double offsetHz : flank.range.offsetsHz(stepHz)) {
        double hz = carrierHz + flank.side * offsetHz;
        if (interval.holds(hz, filterHz)) {
          double dbm = scale.dbm(filter.power(flank, hz));
          mostDb = Math.max(mostDb, dbm - flank.range.level().dbm(offsetHz, powerDbm));
        }
      }
    }
    return Double.isInfinite(mostDb) ? Double.NaN : mostDb;
  }

  private Optional<String> cutOff() {
    return setup
        .cutOff(emission.outermostHz(-1), emission.rules())
        .or(() -> setup.cutOff(emission.outermostHz(1), emission.rules()));
  }

  /** How far from the input's centre its last filter ends. */
  private double reachHz(Flank flank) {
    double lastHz = emission.outermostHz(flank.side) + flank.side * flank.range.toHz();
    return Math.abs(lastHz) + flank.range.filterHz() / 2;
  }
}
