package utra.rx.measure.modulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.Chart;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.Requirement;
import utra.rx.measure.TransmitterRules;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/**
 * Collects the slots of one transmitter in bounded memory, and judges its modulation accuracy.
 * Times are true ones, of a slot's start.
 */
public final class ModulationAccuracy {
  public static final Measurand RELATIVE_CODE_DOMAIN_ERROR =
      new Measurand("relative_code_domain_error_db", "Relative code domain error", "dB");

  private static final Measurand EVM = new Measurand("evm_percent", "Composite EVM", "%");
  private static final Measurand WORST_SLOT_EVM =
      new Measurand("evm_worst_slot_percent", "EVM of the worst slot", "%");
  private static final Measurand EQUALISED_EVM =
      new Measurand("evm_equalised_percent", "Composite EVM, equalised", "%");
  private static final Measurand WORST_EQUALISED_EVM =
      new Measurand("evm_equalised_worst_slot_percent", "EVM of the worst slot, equalised", "%");
  private static final Measurand PEAK_CODE_DOMAIN_ERROR =
      new Measurand("peak_code_domain_error_db", "Peak code domain error", "dB");

  /** An error as strong as the signal is no measurement of it, though it still fails. */
  private static final double MOST_PERCENT = 100;

  /** With half the signal's power, an error that is mostly another's says nothing of it. */
  private static final double MOST_SHARED_PERCENT = 100 * Math.sqrt(0.5);

  private final MeasureSettings settings;
  private final SlotSeries errors = new SlotSeries();
  private final SlotSeries equalisedErrors = new SlotSeries();
  private final SlotSeries peakCodeErrors = new SlotSeries();
  private final SlotSeries ownPeakCodeErrors = new SlotSeries();
  private final IqFaults faults = new IqFaults();

  public ModulationAccuracy(MeasureSettings settings) {
    this.settings = settings;
  }

  /** The power of the error over that of the ideal chips: the square of the EVM. */
  public static double errorRatio(IqBuffer aligned, IqBuffer ideal) {
    double error = 0;
    double energy = 0;
    for (int i = 0; i < ideal.length(); i++) {
      double re = aligned.re[i] - ideal.re[i];
      double im = aligned.im[i] - ideal.im[i];
      error += re * re + im * im;
      energy += ideal.power(i);
    }
    return error / energy;
  }

  /**
   * Adds a slot that {@link ChipFit} has aligned.
   *
   * @param peakCodeErrorRatio the greatest power of the slot's error on one code, relative to the
   *     power of all the ideal chips
   * @param equalisedRatio what is left of its error once a linear channel is fitted, if one was
   */
  public void add(
      double seconds,
      SlotAligner.Aligned aligned,
      IqBuffer ideal,
      double peakCodeErrorRatio,
      OptionalDouble equalisedRatio) {
    double inputSeconds = settings.clock().inputSeconds(seconds);
    double errorRatio = errorRatio(aligned.chips(), ideal);
    errors.add(inputSeconds, errorRatio);
    peakCodeErrors.add(inputSeconds, peakCodeErrorRatio);
    faults.add(aligned.chips(), ideal, aligned.centre());
    if (equalisedRatio.isPresent()) {
      equalisedErrors.add(inputSeconds, equalisedRatio.orElseThrow());
      // At the most, all that the echoes add lies on that one code, and in phase with its error.
      double echoes = Math.sqrt(Math.max(0, errorRatio - equalisedRatio.orElseThrow()));
      double least = Math.max(0, Math.sqrt(peakCodeErrorRatio) - echoes);
      ownPeakCodeErrors.add(inputSeconds, least * least);
    }
  }

  /** A slot that has the transmitter's power, but in which nothing of its signal can be told. */
  public void addLost(double seconds) {
    double inputSeconds = settings.clock().inputSeconds(seconds);
    errors.add(inputSeconds, 1);
    equalisedErrors.add(inputSeconds, 1);
  }

  private boolean isEqualised() {
    return equalisedErrors.slots() == errors.slots();
  }

  public boolean isEmpty() {
    return errors.slots() == 0;
  }

  /** Whether the error leaves nothing worth showing, such as a constellation or a code's EVM. */
  public boolean isBuried(ErrorSources sources) {
    SlotSeries least = sources.echoes() && isEqualised() ? equalisedErrors : errors;
    return percent(least.mean())
        >= (sources.intruder().isPresent() ? MOST_SHARED_PERCENT : MOST_PERCENT);
  }

  static List<Figure> notMeasured(String why) {
    List<Figure> figures = new ArrayList<>();
    figures.add(EVM.notMeasured(why));
    figures.add(PEAK_CODE_DOMAIN_ERROR.notMeasured(why));
    figures.addAll(IqFaults.notMeasured(why));
    return figures;
  }

  /** The limits hold for each slot, so the worst one is judged too. */
  public List<Figure> figures(ModulationLimits limits, ErrorSources sources) {
    if (sources.intruder().isPresent() && isBuried(sources)) {
      return notMeasured("the cell lies under " + sources.intruder().orElseThrow() + " and noise");
    }
    Limit limit = limits.evmPercent().limit(settings.conditions()).orElseThrow();
    Optional<String> whyNot = sources.whyNotJudged();
    List<Figure> figures = new ArrayList<>();
    figures.add(evm(EVM, errors.mean(), limit, whyNot));
    if (isEqualised()) {
      figures.add(equalised(EQUALISED_EVM, equalisedErrors.mean(), limit, sources));
    }
    figures.add(
        Measurand.at(errors.worstSeconds(), evm(WORST_SLOT_EVM, errors.worst(), limit, whyNot)));
    if (isEqualised() && sources.echoes()) {
      Figure worst = equalised(WORST_EQUALISED_EVM, equalisedErrors.worst(), limit, sources);
      figures.add(Measurand.at(equalisedErrors.worstSeconds(), worst));
    }
    if (isBuried(sources)) {
      String why = "the error is as strong as the signal";
      figures.add(PEAK_CODE_DOMAIN_ERROR.notMeasured(why));
      figures.addAll(IqFaults.notMeasured(why));
    } else {
      figures.add(peakCodeError(limits.peakCodeDomainErrorDb(), sources));
      figures.addAll(faults.figures());
    }
    return figures;
  }

  /** Beside echoes, it fails if they cannot account for it. */
  private Figure peakCodeError(Requirement requirement, ErrorSources sources) {
    Figure all = inDecibels(PEAK_CODE_DOMAIN_ERROR, peakCodeErrors.worst(), requirement, sources);
    if (all.verdict() == Figure.Verdict.PASS && peakCodeErrors.slots() < errors.slots()) {
      return PEAK_CODE_DOMAIN_ERROR.notJudged(
          all.value().orElseThrow(), "without the slots in which nothing could be decided");
    }
    Figure own =
        inDecibels(
            PEAK_CODE_DOMAIN_ERROR, ownPeakCodeErrors.worst(), requirement, ErrorSources.NONE);
    return sources.echoes() && sources.intruder().isEmpty() && own.verdict() == Figure.Verdict.FAIL
        ? Measurand.at(ownPeakCodeErrors.worstSeconds(), own)
        : Measurand.at(peakCodeErrors.worstSeconds(), all);
  }

  /** Judges another error of the same slots, which is given as a ratio of powers. */
  public Figure inDecibels(
      Measurand measurand, double ratio, Requirement requirement, ErrorSources sources) {
    double db = Decibels.ofPower(Math.max(ratio, Float.MIN_NORMAL));
    Optional<Limit> limit = requirement.limit(settings.conditions());
    return sources
        .whyNotJudged()
        .or(() -> Optional.of(TransmitterRules.NO_LIMIT).filter(why -> limit.isEmpty()))
        .map(why -> measurand.notJudged(db, why))
        .orElseGet(() -> measurand.atMost(db, limit.orElseThrow()));
  }

  /** See {@link IqFaults#recorderFigures}. */
  public List<Figure> recorderFigures(ComplexGain removedDc) {
    return faults.recorderFigures(removedDc);
  }

  /** The EVM of each slot against time, under its limit. */
  public Plot evmBySlot(ModulationLimits limits) {
    double[] times = Arrays.stream(errors.seconds()).map(seconds -> 1e3 * seconds).toArray();
    double[] evm =
        Arrays.stream(errors.ratios()).map(one -> Math.min(MOST_PERCENT, percent(one))).toArray();
    double[] ends = {times[0], times[times.length - 1]};
    double limit = limits.evmPercent().limit(settings.conditions()).orElseThrow().value();
    String name = errors.slotsAPoint() == 1 ? "EVM" : "Worst of " + errors.slotsAPoint() + " slots";
    return new Chart(
        "evm_by_slot",
        "EVM by slot",
        Plot.Kind.STEMS,
        "Time (ms)",
        "EVM (%)",
        "",
        List.of(
            Chart.Trace.of(name, times, evm),
            Chart.Trace.limit("Limit", ends, new double[] {limit, limit})));
  }

  private static Figure evm(
      Measurand measurand, double ratio, Limit limit, Optional<String> whyNotJudged) {
    double percent = percent(ratio);
    if (whyNotJudged.isPresent()) {
      return percent < MOST_SHARED_PERCENT
          ? measurand.notJudged(percent, whyNotJudged.orElseThrow())
          : measurand.notMeasured(whyNotJudged.orElseThrow());
    }
    return percent < MOST_PERCENT
        ? measurand.atMost(percent, limit)
        : measurand.beyond(limit.noting("the error is as strong as the signal, or stronger"));
  }

  /** It is the least that the EVM can be, so beside echoes it can fail, but never pass. */
  private static Figure equalised(
      Measurand measurand, double ratio, Limit limit, ErrorSources sources) {
    boolean fails =
        sources.echoes() && sources.intruder().isEmpty() && percent(ratio) > limit.value();
    return fails
        ? evm(measurand, ratio, limit.noting("echoes are left out"), Optional.empty())
        : evm(
            measurand,
            ratio,
            limit,
            Optional.of("without echoes and linear distortion; not the standard's EVM"));
  }

  private static double percent(double errorRatio) {
    return 100 * Math.sqrt(errorRatio);
  }
}
