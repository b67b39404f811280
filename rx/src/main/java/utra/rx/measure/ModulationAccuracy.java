package utra.rx.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Collects the slots of one transmitter, and makes the figures of its modulation accuracy. */
public final class ModulationAccuracy {
  private static final Measurand EVM = new Measurand("evm_percent", "Composite EVM", "%");
  public static final Measurand EQUALISED_EVM =
      new Measurand("evm_equalised_percent", "Composite EVM, equalised", "%");
  private static final Measurand PEAK_CODE_DOMAIN_ERROR =
      new Measurand("peak_code_domain_error_db", "Peak code domain error", "dB");

  private static final Measurand WORST_SLOT_EVM =
      new Measurand("evm_worst_slot_percent", "EVM of the worst slot", "%");

  /** One measurement interval, at its time from the start of the input. */
  private record Slot(double timeMs, double errorRatio) {}

  private final ModulationLimits limits;
  private final List<Slot> slots = new ArrayList<>();
  private final IqFaults faults = new IqFaults();
  private double peakCodeError;

  public ModulationAccuracy(ModulationLimits limits) {
    this.limits = limits;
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
   */
  public void add(
      double timeMs,
      IqBuffer aligned,
      IqBuffer ideal,
      double peakCodeErrorRatio,
      Optional<CentreTone> centre) {

    slots.add(new Slot(timeMs, errorRatio(aligned, ideal)));
    faults.add(aligned, ideal, centre);
    peakCodeError = Math.max(peakCodeError, peakCodeErrorRatio);
  }

  public boolean isEmpty() {
    return slots.isEmpty();
  }

  /** The root mean square over the slots. */
  public double evmPercent() {
    return 100 * Math.sqrt(slots.stream().mapToDouble(Slot::errorRatio).average().orElse(0));
  }

  static List<Figure> notMeasured(String why) {
    List<Figure> figures = new ArrayList<>();
    figures.add(EVM.notMeasured(why));
    figures.add(PEAK_CODE_DOMAIN_ERROR.notMeasured(why));
    figures.addAll(IqFaults.notMeasured(why));
    return figures;
  }

  /**
   * The limits hold for each slot, so the worst one is judged too.
   *
   * @param whyNotJudged whose the error is, where it is not the transmitter's
   * @param equalised the EVM behind an equaliser, if it was measured
   */
  public List<Figure> figures(Optional<String> whyNotJudged, Optional<Figure> equalised) {
    double worst = slots.stream().mapToDouble(Slot::errorRatio).max().orElse(0);
    double peakDb = Decibels.ofPower(Math.max(peakCodeError, Float.MIN_NORMAL));
    List<Figure> figures = new ArrayList<>();
    figures.add(judged(EVM, evmPercent(), limits.evmPercent(), whyNotJudged));
    equalised.ifPresent(figures::add);
    figures.add(judged(WORST_SLOT_EVM, 100 * Math.sqrt(worst), limits.evmPercent(), whyNotJudged));
    figures.add(
        judged(PEAK_CODE_DOMAIN_ERROR, peakDb, limits.peakCodeDomainErrorDb(), whyNotJudged));
    figures.addAll(faults.figures());
    return figures;
  }

  /** See {@link IqFaults#recorderFigures}. */
  public List<Figure> recorderFigures(ComplexGain removedDc) {
    return faults.recorderFigures(removedDc);
  }

  private Figure judged(Measurand measurand, double value, double limit, Optional<String> whyNot) {
    return whyNot
        .map(why -> measurand.notJudged(value, why))
        .orElseGet(() -> measurand.atMost(value, limit, limits.source()));
  }

  /** The EVM of each slot against time, under its limit. */
  public Plot evmBySlot() {
    double[] times = slots.stream().mapToDouble(Slot::timeMs).toArray();
    double[] evm = slots.stream().mapToDouble(slot -> 100 * Math.sqrt(slot.errorRatio())).toArray();
    double[] ends = {times[0], times[times.length - 1]};
    double[] limit = {limits.evmPercent(), limits.evmPercent()};
    return new Chart(
        "evm_by_slot",
        "EVM by slot",
        Plot.Kind.STEMS,
        "Time (ms)",
        "EVM (%)",
        "",
        List.of(Chart.Trace.of("EVM", times, evm), Chart.Trace.limit("Limit", ends, limit)));
  }
}
