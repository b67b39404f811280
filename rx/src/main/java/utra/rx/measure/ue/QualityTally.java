package utra.rx.measure.ue;

import static utra.rx.measure.ue.UeLimits.EVM;
import static utra.rx.measure.ue.UeLimits.FREQUENCY_ERROR;
import static utra.rx.measure.ue.UeLimits.PEAK_CODE_DOMAIN_ERROR;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.result.Figure;
import utra.rx.uplink.UplinkModulation;

/**
 * The modulation of all slots and bursts. It is summed by level, since only the end of the input
 * tells which levels are too near the recorder's floor to be judged.
 */
final class QualityTally {
  private static final Measurand ORIGIN = new Measurand("origin_offset_db", "Origin offset", "dB");

  /** What is so near the strongest is always judged: a better recording must then excuse it. */
  private static final int ALWAYS_JUDGED_DB = 6;

  /** A level counts as a limit's least one if it is so near it. */
  private static final double LEVEL_TOLERANCE_DB = 0.1;

  /** For the scatter of the noise in one slot, and of the floor's estimate. */
  private static final double FLOOR_MARGIN = 1.5;

  /** A carrier's estimate may err by so many times its bound. */
  private static final double DOUBT_DEVIATIONS = 5;

  private final UeLimits limits;

  /** The key is the power in whole dB: in dBm if that is known. */
  private final NavigableMap<Integer, Level> levels = new TreeMap<>();

  /** Figures, and why the verdict cannot be a pass. */
  record Judged(List<Figure> figures, List<String> unjudged) {}

  private static final class Level {
    final DoubleSummaryStatistics power = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics errorPower = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics hz = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics codeError = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics origin = new DoubleSummaryStatistics();
    double measuredPower;
    Extreme worstEvm = Extreme.NONE;
    Extreme worstCodeErrorDb = Extreme.NONE;
    Extreme highestHz = Extreme.NONE;
    Extreme lowestHz = Extreme.NONE;

    /** Some carrier lay at least so high, and some so low, whatever the estimates' errors. */
    double surelyHighHz = Double.NEGATIVE_INFINITY;

    double surelyLowHz = Double.POSITIVE_INFINITY;

    void add(double seconds, double signalPower, UplinkModulation one, double doubtHz) {
      measuredPower += signalPower;
      errorPower.accept(signalPower * one.evm() * one.evm());
      worstEvm = worstEvm.max(new Extreme(one.evm(), seconds));
      hz.accept(one.frequencyHz());
      highestHz = highestHz.max(new Extreme(one.frequencyHz(), seconds));
      lowestHz = lowestHz.min(new Extreme(one.frequencyHz(), seconds));
      surelyHighHz = Math.max(surelyHighHz, one.frequencyHz() - doubtHz);
      surelyLowHz = Math.min(surelyLowHz, one.frequencyHz() + doubtHz);
      one.originOffsetDb().ifPresent(db -> origin.accept(Decibels.toPower(db)));
      if (one.peakCodeDomainErrorDb().isPresent()) {
        double db = one.peakCodeDomainErrorDb().getAsDouble();
        codeError.accept(Decibels.toPower(db));
        worstCodeErrorDb = worstCodeErrorDb.max(new Extreme(db, seconds));
      }
    }

    long measured() {
      return errorPower.getCount();
    }

    static Level sum(Collection<Level> parts) {
      Level sum = new Level();
      for (Level part : parts) {
        sum.power.combine(part.power);
        sum.errorPower.combine(part.errorPower);
        sum.measuredPower += part.measuredPower;
        sum.hz.combine(part.hz);
        sum.codeError.combine(part.codeError);
        sum.origin.combine(part.origin);
        sum.worstEvm = sum.worstEvm.max(part.worstEvm);
        sum.worstCodeErrorDb = sum.worstCodeErrorDb.max(part.worstCodeErrorDb);
        sum.highestHz = sum.highestHz.max(part.highestHz);
        sum.lowestHz = sum.lowestHz.min(part.lowestHz);
        sum.surelyHighHz = Math.max(sum.surelyHighHz, part.surelyHighHz);
        sum.surelyLowHz = Math.min(sum.surelyLowHz, part.surelyLowHz);
      }
      return sum;
    }
  }

  QualityTally(UeLimits limits) {
    this.limits = limits;
  }

  void add(OnOffMeter.On on, Optional<UplinkModulation> modulation) {
    double power = on.power();
    double db = Decibels.ofPowerFloored(power) + limits.conditions().fullScaleDbm().orElse(0);
    Level level =
        levels.computeIfAbsent((int) Math.floor(db + LEVEL_TOLERANCE_DB), any -> new Level());
    level.power.accept(power);
    modulation.ifPresent(
        one -> level.add(on.from(), power, one, doubtHz(one, on.to() - on.from())));
  }

  /** By the Cramer-Rao bound. It is a few Hz in a slot, but as wide as the limit in a SYNC-UL. */
  private double doubtHz(UplinkModulation one, double seconds) {
    double chips = seconds * limits.rules().radio().chipRateHz();
    return DOUBT_DEVIATIONS * one.evm() * Math.sqrt(6 / chips) / (2 * Math.PI * seconds);
  }

  DoubleSummaryStatistics power() {
    return Level.sum(levels.values()).power;
  }

  /** The mean, against the centre of the input. */
  double carrierHz() {
    return Level.sum(levels.values()).hz.getAverage();
  }

  /**
   * Something has been added.
   *
   * @param floor the power of the recorder's noise in the channel
   * @param nominalHz against the centre of the input
   * @param radioHz the carrier's radio frequency
   */
  Judged judge(double floor, double nominalHz, OptionalDouble radioHz) {
    int strongFrom = levels.lastKey() - ALWAYS_JUDGED_DB;
    Level strong = Level.sum(levels.tailMap(strongFrom).values());
    List<String> unjudged = new ArrayList<>();
    long damaged = strong.power.getCount() - strong.measured();
    if (damaged > 0) {
      unjudged.add(damaged + " of the slots and bursts are too weak or too damaged to measure");
    }
    NavigableMap<Integer, Level> clear = new TreeMap<>(levels);
    clear.headMap(strongFrom).values().removeIf(level -> isDrowned(level, floor));
    Level heard = Level.sum(clear.values());
    if (heard.measured() == 0) {
      String why = "no slot or burst was clear enough";
      return new Judged(List.of(EVM.notMeasured(why), FREQUENCY_ERROR.notMeasured(why)), unjudged);
    }
    Optional<Limit> least =
        limits
            .limit(Bound.MODULATION_FROM_DBM)
            .filter(any -> limits.conditions().fullScaleDbm().isPresent());
    Level bound =
        least.map(dbm -> Level.sum(clear.tailMap((int) dbm.value()).values())).orElse(heard);
    List<Figure> figures = modulation(bound.measured() > 0 ? bound : heard);
    if (bound.measured() == 0) {
      String why = "it applies from " + Checks.plain(least.orElseThrow().value()) + " dBm up";
      figures.replaceAll(figure -> Measurand.withoutVerdict(figure, why));
      unjudged.add("the UE is too weak for the limit of EVM: " + why);
    }
    figures.addAll(frequency(heard, nominalHz, radioHz));
    if (heard.origin.getCount() > 0) {
      double db = Decibels.ofPowerFloored(heard.origin.getAverage());
      figures.add(
          ORIGIN.notJudged(
              db,
              "with the recorder's DC, where the carrier is too near the centre to tell them apart"));
    }
    long leftOut = power().getCount() - (bound.measured() > 0 ? bound : heard).measured();
    if (leftOut > 0) {
      figures.add(
          new Measurand("evm_left_out", "Slots and bursts left out of the EVM", "")
              .notJudged(
                  (double) leftOut,
                  "damaged, too near the recorder's floor, or under the limit's least power"));
    }
    return new Judged(figures, unjudged);
  }

  /** Whether it is over the limit, and would not be without the floor. */
  private boolean isDrowned(Level level, double floor) {
    double most = limits.limit(Bound.EVM_PERCENT).map(Limit::value).orElse(100.0) / 100;
    double excess = Math.pow(level.worstEvm.value(), 2) - most * most;
    return excess > 0 && excess <= FLOOR_MARGIN * floor / level.power.getMin();
  }

  /** The EVM of all is their error power over their signal power, as in one long slot. */
  private List<Figure> modulation(Level all) {
    List<Figure> figures = new ArrayList<>();
    figures.add(limits.evm(EVM, 100 * Math.sqrt(all.errorPower.getSum() / all.measuredPower)));
    figures.add(all.worstEvm.figure(evm -> limits.evm(worst(EVM), 100 * evm)));
    if (all.codeError.getCount() > 0) {
      Measurand name = PEAK_CODE_DOMAIN_ERROR;
      double meanDb = Decibels.ofPowerFloored(all.codeError.getAverage());
      figures.add(limits.peakCodeDomainError(name, meanDb));
      figures.add(all.worstCodeErrorDb.figure(db -> limits.peakCodeDomainError(worst(name), db)));
    }
    return figures;
  }

  private List<Figure> frequency(Level all, double nominalHz, OptionalDouble radioHz) {
    DoubleFunction<Figure> judge = hz -> limits.frequencyError(worst(FREQUENCY_ERROR), hz, radioHz);
    Figure worst =
        all.highestHz.less(nominalHz).furthest(all.lowestHz.less(nominalHz)).figure(judge);
    double sureHz =
        Math.max(0, Math.max(all.surelyHighHz - nominalHz, nominalHz - all.surelyLowHz));
    if (worst.verdict() != judge.apply(sureHz).verdict()) {
      worst = Measurand.withoutVerdict(worst, "the error of one estimate explains the excess");
    }
    return List.of(
        limits.frequencyError(FREQUENCY_ERROR, all.hz.getAverage() - nominalHz, radioHz), worst);
  }

  private static Measurand worst(Measurand name) {
    return name.inWorst("slot or burst");
  }
}
