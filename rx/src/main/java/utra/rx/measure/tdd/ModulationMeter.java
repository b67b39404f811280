package utra.rx.measure.tdd;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import utra.core.tdd.CellLayout;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.front.Passband;
import utra.rx.front.Window;
import utra.rx.measure.ErrorSources;
import utra.rx.measure.IqFaults;
import utra.rx.measure.Measurand;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.MeasuredModulation;
import utra.rx.measure.ModulationAccuracy;
import utra.rx.measure.ModulationLimits;
import utra.rx.measure.ModulationPlots;
import utra.rx.measure.Requirement;
import utra.rx.measure.SlotAligner;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Measures the slots of one window against their ideal chips. */
final class ModulationMeter {
  private static final ModulationLimits BASE_STATION =
      new ModulationLimits(
          Requirement.ofMinimum(12.5, "TS 25.105, unconfirmed"),
          Requirement.ofMinimum(-28, "TS 25.105, unconfirmed"));
  private static final ModulationLimits UE =
      new ModulationLimits(
          Requirement.ofMinimum(17.5, "TS 25.102, unconfirmed"),
          Requirement.ofMinimum(-21, "TS 25.102, unconfirmed"));

  /** The filter's reach, beyond which the edge of a recording does no harm. */
  private static final int EDGE_CHIPS = 32;

  /** The first finds the SCH's level, and the second what the first fit made of its absence. */
  private static final int SCH_ROUNDS = 2;

  /** The chance that a slot of mere noise is measured. */
  private static final double FALSE_BURST = 1e-6;

  /** The slots that lie well inside the window. */
  final long firstSlot;

  final long lastSlot;

  private final SlotClock.Place place;
  private final SlotGrid grid;
  private final Kernels kernels;
  private final Passband passband;
  private final SlotAligner aligner;
  private final KnownDataEqualiser equaliser;
  private final CodeMeter codes;
  private final Direction downlink;
  private final Direction uplink;

  private static final class Direction {
    private final ModulationAccuracy accuracy;
    private final ModulationLimits limits;
    private final IqFaults equalisedFaults = new IqFaults();
    private final SortedMap<Integer, Double> tapPowers = new TreeMap<>();

    Direction(ModulationLimits limits, MeasureSettings settings) {
      this.limits = limits;
      accuracy = new ModulationAccuracy(settings);
    }
  }

  private record Fit(SlotAligner.Aligned aligned, KnownDataEqualiser.Equalised equalised) {}

  ModulationMeter(
      Window window,
      SlotClock.Place place,
      CellLayout layout,
      SlotGrid grid,
      MeasureSettings settings) {
    downlink = new Direction(BASE_STATION, settings);
    uplink = new Direction(UE, settings);
    this.place = place;
    this.grid = grid;
    firstSlot = grid.first(window, place.clock(), -EDGE_CHIPS);
    lastSlot = grid.last(window, place.clock(), grid.burst().activeChips() + EDGE_CHIPS);
    kernels = window.kernels();
    passband = window.recorded(place.clock().offsetHz());
    aligner = new SlotAligner(window.asRecorded(), place.clock());
    equaliser = new KnownDataEqualiser(place, kernels);
    codes = new CodeMeter(layout, kernels);
  }

  boolean holds(long slot) {
    return slot >= firstSlot && slot <= lastSlot;
  }

  /** A slot that holds nothing of its ideal chips is left out. */
  void add(IdealSlot ideal) {
    IqBuffer chips = ideal.chips();

    Optional<Fit> found = fit(ideal);
    for (int round = 0;
        round < SCH_ROUNDS && ideal.isRebuilt() && ideal.sch().isPresent() && found.isPresent();
        round++) {
      new LevelTrim(ideal, found.get().equalised().chips(), kernels).sch();
      found = fit(ideal);
    }
    if (found.isEmpty()) {
      return;
    }
    SlotAligner.Aligned aligned = found.get().aligned();
    KnownDataEqualiser.Equalised equalised = found.get().equalised();
    if (ideal.isRebuilt()) {
      new LevelTrim(ideal, equalised.chips(), kernels).codesAndMidambles();
    }
    if (ModulationAccuracy.errorRatio(aligned.chips(), chips)
        > chips.length() / -Math.log(FALSE_BURST)) {
      return;
    }
    Direction direction = ideal.uplink() ? uplink : downlink;
    double seconds = place.clock().secondsOf((double) grid.startChip(ideal.number()));
    direction.accuracy.add(
        seconds,
        aligned.chips(),
        chips,
        codes.peakErrorRatio(ideal, aligned.chips()),
        aligned.centre());
    direction.accuracy.addEqualised(
        seconds, ModulationAccuracy.errorRatio(equalised.chips(), chips));
    Response channel = equalised.channel();
    for (int tap = 0; tap < channel.length(); tap++) {
      int delay = channel.firstDelayChips() + tap;
      direction.tapPowers.merge(delay, tapPower(channel, delay) / channel.power(), Double::sum);
    }
    int slot = grid.slotOf(ideal.number());
    if (place.hasEchoes()) {
      direction.equalisedFaults.add(equalised.chips(), chips, Optional.empty());
      codes.add(slot, ideal, equalised.chips(), aligned.powerGain() * channel.power());
    } else {
      codes.add(slot, ideal, aligned.chips(), aligned.powerGain());
    }
  }

  /** {@code intruder} names what the recording may hold that the ideal chips do not. */
  MeasuredModulation result(Optional<String> intruder) {
    Direction main = downlink.accuracy.isEmpty() ? uplink : downlink;
    if (main.accuracy.isEmpty()) {
      return MeasuredModulation.notMeasured("no whole burst was received", List.of());
    }
    if (passband.cutsCarrier()) {
      return MeasuredModulation.notMeasured(
          passband.whyNotMeasured(), List.of(codes.codePower(), impulseResponse(main)));
    }
    ErrorSources cause = new ErrorSources(place.hasEchoes(), intruder);
    List<Figure> figures = figures(main, cause);
    if (!downlink.accuracy.isEmpty() && !uplink.accuracy.isEmpty()) {
      figures(uplink, cause).forEach(figure -> figures.add(Measurand.of("uplink", figure)));
    }
    figures.addAll(main.accuracy.recorderFigures(ComplexGain.ZERO));
    List<Plot> plots =
        List.of(
            codes.codePower(),
            codes.constellation(place.hasEchoes() ? "Constellation, equalised" : "Constellation"),
            impulseResponse(main),
            main.accuracy.evmBySlot(main.limits));
    return new MeasuredModulation(figures, plots, codes::completed);
  }

  private List<Figure> figures(Direction direction, ErrorSources cause) {
    List<Figure> figures = direction.accuracy.figures(direction.limits, cause);
    if (place.hasEchoes()) {
      // An echo of a midamble looks partly like its image, and would read as imbalance.
      for (Figure fault : direction.equalisedFaults.figures()) {
        figures.replaceAll(figure -> figure.id().equals(fault.id()) ? fault : figure);
      }
    }
    return figures;
  }

  /** Another path, or an uplink's own timing, may lie whole chips from the clock's. */
  private Optional<Fit> fit(IdealSlot ideal) {
    long start = grid.startChip(ideal.number());
    Optional<Fit> fit = fit(start, ideal.chips());
    int delay = fit.map(one -> strongestDelay(one.equalised().channel())).orElse(0);
    return delay == 0 ? fit : fit(start + delay, ideal.chips());
  }

  private Optional<Fit> fit(long startChip, IqBuffer ideal) {
    SlotAligner.Aligned aligned = aligner.align(startChip, ideal);
    return aligned.powerGain() > 0
        ? Optional.of(new Fit(aligned, equaliser.equalise(aligned.chips(), ideal)))
        : Optional.empty();
  }

  private static int strongestDelay(Response channel) {
    return IntStream.range(0, channel.length())
        .mapToObj(tap -> channel.firstDelayChips() + tap)
        .max(Comparator.comparingDouble(delay -> tapPower(channel, delay)))
        .orElse(0);
  }

  private static double tapPower(Response channel, int delay) {
    return new ComplexGain(channel.re(delay), channel.im(delay)).power();
  }

  private static Plot impulseResponse(Direction direction) {

    return ModulationPlots.impulseResponse(
        direction.tapPowers.keySet().stream().mapToDouble(Integer::doubleValue).toArray(),
        direction.tapPowers.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
