package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FittedPath;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.demod.fdd.SchCanceller;
import utra.rx.front.Passband;
import utra.rx.front.Window;
import utra.rx.measure.ChipFit;
import utra.rx.measure.ErrorSources;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.MeasuredModulation;
import utra.rx.measure.ModulationAccuracy;
import utra.rx.measure.ModulationLimits;
import utra.rx.measure.ModulationPlots;
import utra.rx.measure.Requirement;
import utra.rx.measure.SlotAligner;
import utra.rx.result.CodeModulation;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Measures a downlink's modulation in one window, slot by slot (TS 25.104 6.8). */
public final class DownlinkMeter {
  private static final String SOURCE = "TS 25.104 6.8, unconfirmed";
  private static final ModulationLimits QPSK_LIMITS =
      new ModulationLimits(Requirement.ofMinimum(17.5, SOURCE), Requirement.ofMinimum(-33, SOURCE));
  private static final ModulationLimits QAM_LIMITS =
      new ModulationLimits(Requirement.ofMinimum(12.5, SOURCE), Requirement.ofMinimum(-33, SOURCE));

  /** Nearer than this, a path may be the transmitter's own filter, and so counts against it. */
  private static final double ECHO_CHIPS = 1.5;

  /** Echoes of this power give an EVM of 3 % by themselves. */
  private static final double ECHO_SHARE = 1e-3;

  /** More slots would only make a figure with no verdict more exact. */
  private static final int SLOTS_UNJUDGED = 2 * SLOTS_PER_FRAME;

  private static final int SLOTS_AMONG_CELLS = SLOTS_PER_FRAME;

  /** The measurement filter's reach, and that of the resampler before it. */
  private static final int EDGE_CHIPS = 64;

  /** A description is set aside if it leaves so many times the error that decisions leave. */
  private static final double MISDESCRIBED = 2;

  private final MeasureSettings settings;
  private final Window window;
  private final int primaryCode;
  private final boolean alone;
  private final EqualisedChips chips;

  private final Descrambler descrambler;
  private final SchCanceller sch;
  private final ChannelFit fit;
  private final IqBuffer received = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer ideal = new IqBuffer(CHIPS_PER_SLOT);

  /** A cell is {@code alone} if no other is known to be in the recording. */
  public DownlinkMeter(
      Window window,
      int primaryCode,
      ChannelFit fit,
      boolean alone,
      EqualisedChips chips,
      Descrambler descrambler,
      MeasureSettings settings) {
    this.settings = settings;
    this.window = window;
    this.primaryCode = primaryCode;
    this.fit = fit;
    this.alone = alone;
    this.chips = chips;
    this.descrambler = descrambler;

    sch = new SchCanceller(primaryCode, window.kernels());
  }

  /** With no description. */
  public MeasuredModulation measure(List<CodeDomain.Code> found) {
    return measure(found, IdealSlots.decided(chips, found, descrambler));
  }

  /**
   * Against a description, which needs no decisions and so is right in any noise. But other data or
   * levels than the described ones are no fault of the modulation, so then decisions are used.
   */
  public MeasuredModulation measure(
      List<CodeDomain.Code> found, List<CodeDomain.Code> planned, IdealSlots described) {
    IdealSlots decided = IdealSlots.decided(chips, found, descrambler);
    long[] some = Arrays.stream(slots()).limit(SLOTS_UNJUDGED).toArray();
    double describedError = equalised(some, described, Optional.empty()).evmPercent();
    double decidedError = equalised(some, decided, Optional.empty()).evmPercent();
    return describedError * describedError > MISDESCRIBED * decidedError * decidedError
        ? measure(found, decided)
        : measure(planned, described);
  }

  private MeasuredModulation measure(List<CodeDomain.Code> codes, IdealSlots reference) {
    long[] slots = slots();
    if (!alone) {
      slots = Arrays.stream(slots).limit(SLOTS_AMONG_CELLS).toArray();
    }
    List<Plot> plots = new ArrayList<>(List.of(codePower(slots), impulseResponse()));
    if (chips.holdsBothAntennas()) {
      return MeasuredModulation.notMeasured(
          "the recording holds both antennas; record antenna 1 alone", plots);
    }
    Passband passband = window.recorded(fit.clock().offsetHz());
    if (passband.cutsCarrier()) {
      return MeasuredModulation.notMeasured(passband.whyNotMeasured(), plots);
    }
    boolean echoes = echoShare() > ECHO_SHARE;
    long[] used = Arrays.stream(slots).limit(echoes ? SLOTS_UNJUDGED : slots.length).toArray();
    boolean qam =
        codes.stream()
            .anyMatch(
                code ->
                    code.modulation() == CodeModulation.QAM16
                        || code.modulation() == CodeModulation.QAM64);
    ModulationLimits limits = qam ? QAM_LIMITS : QPSK_LIMITS;
    ModulationAccuracy accuracy = new ModulationAccuracy(settings);
    Window recorded = window.asRecorded();
    ComplexGain removedDc = RecorderDc.remove(recorded, fit.clock());
    SlotAligner aligner = new SlotAligner(recorded, fit.clock());
    CodeErrors errors = new CodeErrors(primaryCode, codes, window.kernels());
    for (long slot : used) {
      reference.make(slot, ideal);
      // In a fade, every code may be decided to be silent.
      if (IntStream.range(0, CHIPS_PER_SLOT).anyMatch(chip -> ideal.power(chip) > 0)) {
        add(slot, aligner.align(slot * CHIPS_PER_SLOT, ideal), accuracy, Optional.of(errors));
      }
    }
    if (accuracy.isEmpty()) {
      return MeasuredModulation.notMeasured(
          "no slot is clear enough to rebuild the ideal signal", plots);
    }
    if (echoes) {
      errors = new CodeErrors(primaryCode, codes, window.kernels());
      double evm = equalised(used, reference, Optional.of(errors)).evmPercent();
      accuracy.addEqualised(
          fit.clock().secondsOf((double) (used[0] * CHIPS_PER_SLOT)), evm * evm / 1e4);
    }
    List<Figure> figures =
        accuracy.figures(
            limits, new ErrorSources(echoes, Optional.of("other cells").filter(cause -> !alone)));
    figures.addAll(accuracy.recorderFigures(removedDc));
    plots.add(
        errors.constellation("Symbols of the strongest codes" + (echoes ? ", equalised" : "")));
    plots.add(accuracy.evmBySlot(limits));
    return new MeasuredModulation(figures, plots, errors::completed);
  }

  private ModulationAccuracy equalised(
      long[] slots, IdealSlots reference, Optional<CodeErrors> errors) {
    ModulationAccuracy accuracy = new ModulationAccuracy(settings);
    for (long slot : slots) {
      reference.make(slot, ideal);
      chips.copySlot(slot, received);
      double gain = ChipFit.align(received, ideal).powerGain();
      add(slot, new SlotAligner.Aligned(received, gain, Optional.empty()), accuracy, errors);
    }
    return accuracy;
  }

  private void add(
      long slot,
      SlotAligner.Aligned aligned,
      ModulationAccuracy accuracy,
      Optional<CodeErrors> errors) {
    if (aligned.powerGain() > 0) {
      IqBuffer got = aligned.chips();
      sch.matchLevels(slot, got, ideal);
      ChipFit.align(got, ideal);
      double peak = errors.map(codes -> codes.add(slot, got, ideal)).orElse(0.0);
      double seconds = fit.clock().secondsOf((double) (slot * CHIPS_PER_SLOT));
      accuracy.add(seconds, got, ideal, peak, aligned.centre());
    }
  }

  /** Those that lie well inside the window, and inside the time for which the cell was on. */
  private long[] slots() {
    CellClock clock = fit.clock();
    int last = fit.chips().size() - 1;
    int[] on = IntStream.rangeClosed(0, last).filter(fit::isOn).toArray();
    if (on.length == 0) {
      return new long[0];
    }
    // The slot in which a cell comes on or goes off is not whole.
    long from = fit.chips().get(on[0]) + (on[0] > 0 ? 1 : -CHIPS_PER_SLOT);
    long to = fit.chips().get(on[on.length - 1]) + (on[on.length - 1] < last ? -1 : 1);
    return LongStream.rangeClosed(
            clock.firstPeriod(window, -EDGE_CHIPS, CHIPS_PER_SLOT),
            clock.lastPeriod(window, 0, CHIPS_PER_SLOT + EDGE_CHIPS, CHIPS_PER_SLOT))
        .filter(chips::holdsSlot)
        .filter(slot -> slot * CHIPS_PER_SLOT >= from)
        .filter(slot -> slot * CHIPS_PER_SLOT + CHIPS_PER_SLOT / 2 < to)
        .toArray();
  }

  private double echoShare() {
    double echoes =
        fit.paths().stream()
            .filter(path -> Math.abs(path.delayChips()) > ECHO_CHIPS)
            .mapToDouble(fit::signalPower)
            .sum();
    return echoes / fit.strongestPower(snapshot -> true);
  }

  /** Each slot of the frame, averaged over the frames. Noise is left in, as the floor. */
  private Plot codePower(long[] slots) {
    double[][] powers = new double[SLOTS_PER_FRAME][CodeSymbols.LEAF_SF];
    CodeSymbols symbols = new CodeSymbols(descrambler);
    for (long slot : slots) {
      chips.copySlot(slot, received);
      symbols.despread(received, slot);
      double[] row = powers[Math.floorMod(slot, SLOTS_PER_FRAME)];
      for (int code = 0; code < row.length; code++) {
        row[code] += symbols.power(CodeSymbols.LEAF_SF, code);
      }
    }
    for (double[] row : powers) {
      double pilot = row[0];
      Arrays.setAll(row, code -> row[code] > 0 ? Decibels.ofPower(row[code] / pilot) : Double.NaN);
    }
    return ModulationPlots.codePower(powers, 0, "the P-CPICH");
  }

  private Plot impulseResponse() {

    return ModulationPlots.impulseResponse(
        fit.paths().stream().mapToDouble(FittedPath::delayChips).toArray(),
        fit.paths().stream().mapToDouble(FittedPath::meanPower).toArray());
  }
}
