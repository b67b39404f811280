package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIP_RATE_HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.modulation.ChipFit;
import utra.rx.measure.modulation.ErrorSources;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.ModulationAccuracy;
import utra.rx.measure.modulation.ModulationLimits;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.measure.modulation.SlotFrequency;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Collects a downlink's fitted slots in bounded memory, and makes its figures and plots. */
final class DownlinkAccuracy {
  /** An echo lasts. In fewer slots on end, it is a fault of theirs. */
  private static final int LEAST_ECHO_SLOTS = 3;

  /** With a greater error ratio, the ideal chips are hardly more than the pilot. */
  private static final double LOST_RATIO = 4;

  /** Between antennas further apart, decisions that settle wrongly may pass for a fault. */
  private static final double SAFE_DELAY_CHIPS = 0.1;

  /** With an EVM of over 50 %, too many decisions are wrong for a fit of the frequency. */
  private static final double MOST_TUNED_RATIO = 0.25;

  final SlotFrequencies frequencies;
  private final ModulationAccuracy accuracy;
  private final CodeErrors codeErrors;
  private final QamCodes qam;
  private final AntennaFigures antennas = new AntennaFigures();
  private final boolean hasTwoAntennas;
  private @Nullable FittedSlot before;
  private ComplexGain removedDc = ComplexGain.ZERO;
  private long windows;
  private long slots;
  private long doubtfulSlots;
  private long echoSlotsOnEnd;
  private long longestEchoSlots;

  DownlinkAccuracy(MeteredCell cell, MeasureSettings settings, Kernels kernels) {
    accuracy = new ModulationAccuracy(settings);
    frequencies = new SlotFrequencies(settings.clock());
    codeErrors = new CodeErrors(cell.primaryCode(), cell.likelyCodes(), kernels);
    qam = new QamCodes(settings.clock());
    hasTwoAntennas = cell.secondDelayChips().isPresent();
  }

  long slots() {
    return slots;
  }

  boolean hasEchoes() {
    return longestEchoSlots >= Math.max(1, Math.min(LEAST_ECHO_SLOTS, slots));
  }

  /** What was taken out of a window. */
  void noteRemovedDc(ComplexGain dc) {
    removedDc = removedDc.plus(dc);
    windows++;
  }

  /** {@code next} is the slot after it, if that is known. */
  void add(double seconds, FittedSlot slot, Optional<FittedSlot> next) {
    IqBuffer aligned = slot.aligned().chips();
    if (!(ModulationAccuracy.errorRatio(aligned, slot.ideal()) < LOST_RATIO)) {
      addLost(seconds);
      return;
    }
    slots++;
    Optional<IqBuffer> equalised = slot.equalised().chips();
    echoSlotsOnEnd = equalised.isPresent() ? echoSlotsOnEnd + 1 : 0;
    longestEchoSlots = Math.max(longestEchoSlots, echoSlotsOnEnd);
    double peak = codeErrors.add(slot.slot(), aligned, equalised, slot.ideal());
    // Two antennas have echoes of their own, which one linear channel does not fit.
    OptionalDouble equalisedRatio =
        hasTwoAntennas
            ? OptionalDouble.empty()
            : OptionalDouble.of(withoutChangeOfEchoes(slot, next));
    accuracy.add(seconds, slot.aligned(), slot.ideal(), peak, equalisedRatio);
    // An echo that comes or goes within a slot rotates its phase, which is no change of frequency.
    if (slot.equalised().errorRatio() < Math.min(MOST_TUNED_RATIO, 2 * equalisedRatio.orElse(1))) {
      IqBuffer error = ChipFit.error(aligned, slot.ideal());
      frequencies.add(
          seconds, SlotFrequency.of(slot.aligned().carrierHz(), CHIP_RATE_HZ, slot.ideal(), error));
    }
    qam.add(seconds, slot.findings().qam(), codeErrors);
    slot.antennas().ifPresent(antennas::add);
    boolean isLate =
        slot.antennas().filter(it -> Math.abs(it.delayChips()) > SAFE_DELAY_CHIPS).isPresent();
    doubtfulSlots += isLate && !slot.findings().knowsAntennas() ? 1 : 0;
    before = slot;
  }

  void addLost(double seconds) {
    slots++;
    accuracy.addLost(seconds);
    before = null;
  }

  MeasuredModulation result(boolean isAlone, List<Plot> firstPlots) {
    if (accuracy.isEmpty()) {
      return MeasuredModulation.notMeasured("the cell is on for no whole slot", firstPlots);
    }
    boolean echoes = hasEchoes();
    ErrorSources sources =
        new ErrorSources(echoes, Optional.of("other cells").filter(it -> !isAlone));
    ModulationLimits limits = qam.isAnyOn() ? DownlinkLimits.WITH_QAM : DownlinkLimits.QPSK_ALONE;
    List<Figure> figures = new ArrayList<>(accuracy.figures(limits, sources));
    figures.removeIf(figure -> !echoes && figure.id().startsWith("evm_equalised"));
    if (2 * doubtfulSlots > slots
        && figures.stream().anyMatch(one -> one.verdict() == Figure.Verdict.FAIL)) {
      return MeasuredModulation.notMeasured(
          "its antennas arrive apart, and their symbols could not be surely decided;"
              + " describe the cell (--expect), or record antenna 1 alone",
          firstPlots);
    }
    if (accuracy.isBuried(sources)) {
      return new MeasuredModulation(figures, firstPlots, code -> code);
    }
    figures.addAll(qam.figures(accuracy, sources));
    if (hasTwoAntennas) {
      figures.replaceAll(AntennaFigures::unlessOfOneModulator);
      figures.addAll(antennas.figures());
    }
    figures.addAll(accuracy.recorderFigures(removedDc.times(1.0 / (double) windows)));
    List<Plot> plots = new ArrayList<>(firstPlots);
    plots.add(
        codeErrors.constellation("Symbols of the strongest codes" + (echoes ? ", equalised" : "")));
    plots.add(accuracy.evmBySlot(limits));
    return new MeasuredModulation(figures, plots, code -> codeErrors.completed(qam.named(code)));
  }

  /**
   * No one channel fits the slot in which an echo comes or goes. As far as the change from the slot
   * before to the next can account for it, such a slot gets the error of those two.
   */
  private double withoutChangeOfEchoes(FittedSlot slot, Optional<FittedSlot> next) {
    double error = slot.equalised().errorRatio();
    if (before == null || next.isEmpty()) {
      return error;
    }
    FittedSlot.Equalised earlier = before.equalised();
    FittedSlot.Equalised later = next.orElseThrow().equalised();
    double changed = earlier.changeTo(later);
    double beside = Math.max(earlier.errorRatio(), later.errorRatio());
    boolean ofEchoes = earlier.chips().isPresent() || later.chips().isPresent();
    return ofEchoes ? Math.min(error, Math.max(error - changed, beside)) : error;
  }
}
