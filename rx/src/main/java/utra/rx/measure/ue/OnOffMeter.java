package utra.rx.measure.ue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.dsp.Decibels;
import utra.rx.front.Excerpt;
import utra.rx.measure.Measurand;
import utra.rx.measure.TransmitterRules;
import utra.rx.measure.recording.QuietMeter;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.result.Figure;

/**
 * OFF power and the ON/OFF time mask (TS 25.101 6.5), from the times between what the receivers
 * found. Those may hold another signal, such as a TDD downlink, so the OFF power is their median,
 * and an edge counts only if the power has gone by the far end of the slot beside it.
 */
final class OnOffMeter {
  /** The power is free for so long on both sides of an edge. */
  static final double TRANSIENT_SECONDS = 25e-6;

  /** 2368 chips at 3.84 Mcps: a slot without its transients. */
  private static final double SNAPSHOT_SECONDS = 2368 / 3.84e6 - 2e-6;

  private static final double SETTLING_SECONDS = 100e-6;
  private static final double GONE = 0.1;

  /** Of the strongest. What is louder is a signal, and no silence. */
  private static final double LOUD = 0.25;

  /** They leave a snapshot's noise a scatter of 0.3 dB, which the median takes away. */
  private static final int SEGMENTS_A_SNAPSHOT = 16;

  private static final double BINS_A_DB = 20;

  private final UeLimits limits;
  private final QuietMeter meter;

  /** How many snapshots have each level. */
  private final NavigableMap<Long, Long> snapshots = new TreeMap<>();

  private Optional<On> last = Optional.empty();
  private double silentFrom;
  private double takenTo;
  private Extreme loudestEdge = Extreme.NONE;
  private Extreme leastSettledDb = Extreme.NONE;

  /** A time in which the UE sent. */
  record On(double from, double to, double power) {}

  OnOffMeter(UeLimits limits, Excerpt like) {
    this.limits = limits;
    meter = new QuietMeter(limits.rules().radio(), like);
  }

  /** Nothing is known of what came before. */
  void startAt(double seconds) {
    last = Optional.empty();
    silentFrom = seconds;
    takenTo = seconds;
  }

  /** They come in time order. */
  void add(Excerpt input, On on) {
    silenceUpTo(input, on.from);
    double before = on.from - TRANSIENT_SECONDS - SNAPSHOT_SECONDS;
    if (before >= silentFrom && isEdge(input, before, before, on)) {
      settling(input, on.from + TRANSIENT_SECONDS, on);
    }
    last = Optional.of(on);
    silentFrom = Math.max(silentFrom, on.to + TRANSIENT_SECONDS);
    takenTo = Math.max(takenTo, silentFrom);
  }

  /** Nothing more will be found that starts before then. */
  void silenceUpTo(Excerpt input, double seconds) {
    for (; takenTo + SNAPSHOT_SECONDS + TRANSIENT_SECONDS <= seconds; takenTo += SNAPSHOT_SECONDS) {
      double farEnd = takenTo + SNAPSHOT_SECONDS - SETTLING_SECONDS;
      last.filter(on -> isEdge(input, takenTo, farEnd, on))
          .ifPresent(on -> settling(input, on.to - TRANSIENT_SECONDS - SETTLING_SECONDS, on));
      last = Optional.empty();
      meter
          .sample(input, takenTo, takenTo + SNAPSHOT_SECONDS, SEGMENTS_A_SNAPSHOT)
          .ifPresent(power -> snapshots.merge(binOf(power), 1L, Long::sum));
    }
  }

  /** For how long something was on, at about this power or more, that no receiver found. */
  double foreignSeconds(double strongest) {
    return SNAPSHOT_SECONDS * (double) count(snapshots.tailMap(binOf(LOUD * strongest)));
  }

  /** The median through the RRC filter. Empty unless the UE was seen to switch. */
  OptionalDouble offPower(double strongest) {
    SortedMap<Long, Long> quiet = snapshots.headMap(binOf(LOUD * strongest));
    long left = (count(quiet) + 1) / 2;
    for (Map.Entry<Long, Long> bin : quiet.entrySet()) {
      left -= bin.getValue();
      if (left <= 0 && loudestEdge.isPresent()) {
        return OptionalDouble.of(Decibels.toPower((double) bin.getKey() / BINS_A_DB));
      }
    }
    return OptionalDouble.empty();
  }

  /** {@code rounding} is the least power in the channel that the sample format resolves. */
  List<Figure> figures(double strongest, double rounding) {
    OptionalDouble median = offPower(strongest);
    if (median.isEmpty()) {
      String why = "the UE was not seen to switch on or off";
      return List.of(
          new Measurand("off_power_dbfs", "OFF power", "dBFS").notMeasured(why),
          new Measurand("time_mask_off_dbfs", "ON/OFF time mask", "dBFS").notMeasured(why));
    }
    double off = Math.max(median.getAsDouble(), rounding);
    // Without a view beside the channel, all of a steady silence may be the recorder's.
    double recorder = Math.max(meter.mostOfRecorder().orElse(1.5 * off), 4 * rounding);
    List<Figure> figures = new ArrayList<>(judged("off_power", "OFF power", off, recorder));
    double edge = Math.max(loudestEdge.value(), rounding);
    judged("time_mask_off", "Time mask: OFF power by an edge, worst", edge, recorder)
        .forEach(figure -> figures.add(Measurand.at(loudestEdge.seconds(), figure)));
    if (leastSettledDb.isPresent()) {
      Measurand name =
          new Measurand("time_mask_on_db", "Time mask: ON power by an edge, worst", "dB");
      figures.add(
          leastSettledDb.figure(db -> name.notJudged(db, "in 100 us, against its slot or burst")));
    }
    return figures;
  }

  /** In dBFS, and in dBm if the full scale is known. */
  private List<Figure> judged(String id, String title, double power, double recorder) {
    OptionalDouble fullScale = limits.conditions().fullScaleDbm();
    double db = Decibels.ofPowerFloored(power);
    Measurand relative = new Measurand(id + "_dbfs", title, "dBFS");
    if (fullScale.isEmpty()) {
      boolean known = limits.limit(Bound.OFF_POWER_DBM).isPresent();
      String note = known ? "a verdict needs --full-scale" : UeLimits.NO_LIMIT;
      return List.of(relative.notJudged(db, "it includes the recorder's floor; " + note));
    }
    Measurand name = new Measurand(id + "_dbm", title, "dBm");
    Figure figure = limits.offPower(name, db + fullScale.getAsDouble());
    double ownDbm = Decibels.ofPowerFloored(power - recorder) + fullScale.getAsDouble();
    if (figure.verdict() == Figure.Verdict.FAIL
        && limits.offPower(name, ownDbm).verdict() == Figure.Verdict.PASS) {
      figure =
          Measurand.withoutVerdict(
              figure, "or less: the recorder's floor hides the limit; record with more gain");
    }
    return List.of(relative.notJudged(db, ""), figure);
  }

  /** Takes the snapshot that starts at {@code from}, if the power has gone at {@code farEnd}. */
  private boolean isEdge(Excerpt input, double from, double farEnd, On on) {
    OptionalDouble far = meter.power(input, farEnd, farEnd + SETTLING_SECONDS);
    OptionalDouble power = meter.power(input, from, from + SNAPSHOT_SECONDS);
    if (power.isEmpty() || far.isEmpty() || far.getAsDouble() > GONE * on.power) {
      return false;
    }
    loudestEdge = loudestEdge.max(new Extreme(power.getAsDouble(), from));
    meter.addSilence(input, from, from + SNAPSHOT_SECONDS);
    return true;
  }

  private void settling(Excerpt input, double from, On on) {
    if (on.to - on.from < 2 * TRANSIENT_SECONDS + SETTLING_SECONDS) {
      return;
    }
    meter
        .power(input, from, from + SETTLING_SECONDS)
        .ifPresent(
            power -> {
              double db =
                  Decibels.ofPowerFloored(power / on.power) - TransmitterRules.FILTER_LOSS_DB;
              leastSettledDb = leastSettledDb.furthest(new Extreme(db, from));
            });
  }

  private static long binOf(double power) {
    return Math.round(BINS_A_DB * Decibels.ofPowerFloored(power));
  }

  private static long count(Map<Long, Long> bins) {
    return bins.values().stream().mapToLong(Long::longValue).sum();
  }
}
