package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;
import utra.rx.front.Passband;
import utra.rx.measure.Measurand;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.modulation.ErrorSources;
import utra.rx.measure.modulation.IqFaults;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.ModulationAccuracy;
import utra.rx.measure.modulation.ModulationLimits;
import utra.rx.measure.modulation.ModulationPlots;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Collects a cell's bursts in bounded memory, and makes its figures and plots. */
final class ModulationTally {
  final SlotFrequencies frequencies;
  final CodeMeter codes;

  private final ExpectedSlots slots;
  private final Kernels kernels;
  private final AntennaLevels antennas;
  private final Direction downlink;
  private final Direction uplink;
  private boolean awaitedUe;

  private static final class Direction {
    private final ModulationAccuracy accuracy;
    private final ModulationLimits limits;
    private final IqFaults equalisedFaults = new IqFaults();
    private final SortedMap<Integer, Double> tapPowers = new TreeMap<>();
    private final EchoEvidence evidence;

    Direction(ModulationLimits limits, MeasureSettings settings) {
      this.limits = limits;
      evidence = new EchoEvidence(limits);
      accuracy = new ModulationAccuracy(settings);
    }
  }

  ModulationTally(
      ExpectedSlots slots, ModulationRules rules, MeasureSettings settings, Kernels kernels) {
    this.slots = slots;
    this.kernels = kernels;
    downlink = new Direction(rules.baseStation(), settings);
    uplink = new Direction(rules.ue(), settings);
    codes = new CodeMeter(slots);
    frequencies = new SlotFrequencies(settings.clock());
    antennas = new AntennaLevels(slots);
  }

  /** The description has a UE send in a slot of the recording. */
  void awaitUe() {
    awaitedUe = true;
  }

  /** A slot with no burst is lost. */
  void add(SlotOutcome slot, boolean inUplinkSlot) {
    double seconds = slot.fromSeconds();
    if (slot.burst().isEmpty()) {
      (inUplinkSlot ? uplink : downlink).accuracy.addLost(seconds);
      return;
    }
    MeasuredBurst burst = slot.burst().get();
    boolean isUplink = inUplinkSlot || showsUplink(burst);
    Direction direction = isUplink ? uplink : downlink;
    IqBuffer aligned = burst.aligned().chips();
    IqBuffer error = ChipSums.sum(aligned, -1, burst.ideal(), kernels);
    double power = ChipSums.meanPower(burst.ideal(), kernels);
    IdealBurst first = burst.model().first();
    CodeMeter.Errors errors = new CodeMeter.Errors(error, first.family(), kernels);
    direction.accuracy.add(
        seconds,
        burst.aligned(),
        burst.ideal(),
        errors.peakPower() / power,
        OptionalDouble.of(burst.equalisedRatio()));
    Response channel = burst.channel();
    ResponseTaps.delays(channel)
        .forEach(
            delay ->
                direction.tapPowers.merge(
                    delay, ResponseTaps.tapPower(channel, delay) / channel.power(), Double::sum));
    double errorRatio = ChipSums.meanPower(error, kernels) / power;
    int timeSlot = slots.rules.grid().slotOf(burst.slot().number());
    if (direction.evidence.add(burst, timeSlot, errorRatio, slot.tracksEchoes())) {
      direction.equalisedFaults.add(burst.equalised(), first.chips(), Optional.empty());
      IqBuffer left = ChipSums.sum(burst.equalised(), -1, first.chips(), kernels);
      errors = new CodeMeter.Errors(left, first.family(), kernels);
    }
    if (!isUplink) {
      frequencies.add(seconds, burst.frequency());
    }
    codes.add(burst, errors, isUplink);
    antennas.add(burst);
  }

  MeasuredModulation result(Passband passband, Company company) {
    Direction main = downlink.accuracy.isEmpty() ? uplink : downlink;
    Optional<String> intruder = company.intruder(main == uplink);
    Optional<String> uplinkIntruder = company.intruder(true);
    if (main.accuracy.isEmpty()) {
      return MeasuredModulation.notMeasured(whyNoBurst(intruder), List.of());
    }
    List<Plot> levels =
        main.tapPowers.isEmpty() ? List.of() : List.of(codes.codePower(), impulseResponse(main));
    if (passband.cutsCarrier()) {
      return MeasuredModulation.notMeasured(passband.whyNotMeasured(), levels);
    }
    List<Figure> figures = figures(main, intruder);
    if (main == downlink) {
      uplinkFigures(uplinkIntruder).forEach(figure -> figures.add(Measurand.of("uplink", figure)));
    }
    if (isBuried(main, intruder)) {
      return new MeasuredModulation(figures, levels, code -> code);
    }
    figures.addAll(antennas.figures());
    figures.addAll(main.accuracy.recorderFigures(ComplexGain.ZERO));
    List<Plot> plots =
        List.of(
            levels.get(0),
            codes.constellation(
                main.evidence.hasEchoes() ? "Constellation, equalised" : "Constellation"),
            levels.get(1),
            main.accuracy.evmBySlot(main.limits));
    boolean uplinkBuried = isBuried(uplink, uplinkIntruder);
    return new MeasuredModulation(figures, plots, code -> codes.completed(code, uplinkBuried));
  }

  /** A described UE that was never measured must not pass with its cell. */
  private List<Figure> uplinkFigures(Optional<String> intruder) {
    if (!uplink.accuracy.isEmpty()) {
      return figures(uplink, intruder);
    }
    return awaitedUe
        ? MeasuredModulation.notMeasured(whyNoBurst(intruder), List.of()).figures()
        : List.of();
  }

  private static String whyNoBurst(Optional<String> intruder) {
    return "no whole burst stands out from "
        + intruder.map(one -> one + " and ").orElse("")
        + "the noise";
  }

  private static boolean isBuried(Direction direction, Optional<String> intruder) {
    return direction.accuracy.isBuried(new ErrorSources(direction.evidence.hasEchoes(), intruder));
  }

  private List<Figure> figures(Direction direction, Optional<String> intruder) {
    ErrorSources sources = new ErrorSources(direction.evidence.hasEchoes(), intruder);
    List<Figure> figures = direction.accuracy.figures(direction.limits, sources);
    if (isBuried(direction, intruder)) {
      return figures;
    }
    if (sources.echoes()) {
      // An echo of a midamble looks partly like its image, and would read as imbalance.
      for (Figure fault : direction.equalisedFaults.figures()) {
        figures.replaceAll(figure -> figure.id().equals(fault.id()) ? fault : figure);
      }
    }
    codes.worst(direction == uplink).map(ModulationTally::relativeError).ifPresent(figures::add);
    return figures;
  }

  private static Figure relativeError(CodeMeter.Worst worst) {
    return worst.errorRatio() < 1
        ? ModulationAccuracy.RELATIVE_CODE_DOMAIN_ERROR.notJudged(
            Decibels.ofPowerFloored(worst.errorRatio()),
            "of the worst code, " + worst.name() + "; its limit is only for 64QAM")
        : ModulationAccuracy.RELATIVE_CODE_DOMAIN_ERROR.notMeasured(
            "the error on " + worst.name() + " is as strong as that code");
  }

  /** Such a burst may come on in a slot that the first window left idle. */
  private boolean showsUplink(MeasuredBurst burst) {
    return burst.slot().family().isEmpty()
        && !slots.isBeaconSlot(burst.slot().number())
        && burst.model().first().codes().stream()
            .anyMatch(code -> ExpectedSlots.isUplinkOnly(code.sf()) && code.isClear());
  }

  private static Plot impulseResponse(Direction direction) {
    return ModulationPlots.impulseResponse(
        direction.tapPowers.keySet().stream().mapToDouble(Integer::doubleValue).toArray(),
        direction.tapPowers.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
