package utra.rx.measure.tdd;

import static utra.rx.demod.tdd.SlotChips.MARGIN;

import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.front.Passband;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.SlotAligner;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.ActiveCode;

/** Walks a cell's slots through consecutive windows, and measures each burst once. */
public final class ModulationMeter {
  /** The filter's reach, beyond which the end of a window does no harm. */
  private static final int FILTER_CHIPS = 48;

  private final ExpectedSlots slots;
  private final SlotGrid grid;
  private final MeasureSettings settings;
  private final Kernels kernels;
  private final SlotChips chips;
  private final BurstTuner tuner;
  private final ModulationTally tally;
  private final BurstLog log;
  private final IdleSlots idle;
  private final Passband passband;
  private final long firstPosition;

  private long nextSlot;
  private boolean finished;

  /** It starts with the first whole burst of this window, which must be added next. */
  public ModulationMeter(
      ExpectedSlots slots,
      ModulationRules rules,
      MeasureSettings settings,
      Window window,
      SlotClock.Place place) {
    this.slots = slots;
    this.settings = settings;
    grid = slots.rules.grid();
    kernels = window.kernels();
    chips = new SlotChips(grid, slots.layout.rules().midambles(), kernels);

    BurstRebuilder rebuilder = new BurstRebuilder(slots, rules.earlyEndChips(), kernels);
    BurstMeter meter = new BurstMeter(slots, new BurstDecider(slots, rebuilder, kernels), kernels);
    tuner = new BurstTuner(slots, chips, meter, kernels);
    tally = new ModulationTally(slots, rules, settings, kernels);
    firstPosition = window.start();
    log =
        new BurstLog(
            slots, tally, settings.clock(), firstPosition / window.carrier().sampleRateHz());
    passband = window.recorded(place.clock().offsetHz());
    nextSlot = grid.first(window, place.clock(), 0);
    idle = new IdleSlots(window.meanPower());
  }

  /** Whether a further window would be measured. */
  public boolean wantsMore() {
    return !finished;
  }

  /** Measures the bursts that end in a window, which may overlap the one before. */
  public void add(Window window, SlotClock.Place place, boolean last) {
    if (finished) {
      return;
    }
    finished = !settings.takesEverySlot();
    boolean toTheEnd = last || finished;
    CellClock clock = place.clock();
    BurstTuner.Input input = input(window, clock);
    int activeChips = grid.burst().activeChips();
    long lastSlot = grid.last(window, clock, activeChips + (toTheEnd ? 0 : MARGIN + FILTER_CHIPS));
    idle.forgetNoise();
    if (place.hasEchoes() && window.start() == firstPosition) {
      // The slots before the first beacon may need its channel too.
      firstBeacon(place, input, lastSlot);
    }
    for (; nextSlot <= lastSlot; nextSlot++) {
      double start = clock.positionOf((double) (grid.startChip(nextSlot) - MARGIN - FILTER_CHIPS));
      ExpectedSlot slot = slots.at(nextSlot);
      // A description of an uplink alone says nothing of what else is on its carrier.
      if (window.indexOf(start) >= 0
          && (slots.layout.cell().downlink() || slot.family().isPresent())) {
        examine(place, slot, input);
      }
    }
    if (toTheEnd) {
      log.flush();
    }
  }

  /** Counts the slots that still wait for later ones, where no last window will come. */
  public void flush() {
    log.flush();
  }

  /** So far. */
  public MeasuredModulation result(boolean aloneOnCarrier) {
    return result(aloneOnCarrier ? Company.NONE : Company.EVERY_SLOT);
  }

  public MeasuredModulation result(Company company) {
    return tally.result(passband, company);
  }

  /** Those of the downlink, if it has any. */
  public Optional<SlotFrequencies> frequencies() {
    return tally.frequencies.ifAny();
  }

  /** These codes, and those that came on later. */
  public List<ActiveCode> withLaterCodes(List<ActiveCode> listed) {
    return tally.codes.withOthers(listed);
  }

  /** Of the times in which the transmitter was silent. */
  public List<String> warnings(String cell) {
    return log.warnings(cell);
  }

  /**
   * Whether the first beacon's slot holds further beams, while the beacon itself has no path that
   * comes so early. It is for a meter that is put to no other use.
   */
  public boolean showsBeamsInsteadOfPaths(Window window, SlotClock.Place place, int earlyChips) {
    long lastSlot = grid.last(window, place.clock(), grid.burst().activeChips());
    return firstBeacon(place, input(window, place.clock()), lastSlot)
        .filter(burst -> burst.model().beams().stream().anyMatch(beam -> !beam.codes().isEmpty()))
        .filter(burst -> BurstExtent.paths(burst.channel()).allMatch(delay -> delay >= -earlyChips))
        .isPresent();
  }

  private BurstTuner.Input input(Window window, CellClock clock) {
    Window recorded = window.asRecorded();
    return new BurstTuner.Input(
        recorded,
        new SlotAligner(recorded),
        clock.chipAt((double) firstPosition),
        clock.chipAt((double) window.end()));
  }

  private Optional<MeasuredBurst> firstBeacon(
      SlotClock.Place place, BurstTuner.Input input, long lastSlot) {
    for (long number = nextSlot; number <= lastSlot; number++) {
      if (slots.isBeaconSlot(number)) {
        ExpectedSlot slot = slots.at(number);
        return tuner.measure(input, tuner.load(input, place, slot), slot).burst();
      }
    }
    return Optional.empty();
  }

  private void examine(SlotClock.Place place, ExpectedSlot slot, BurstTuner.Input input) {
    Window window = input.window();
    CellClock clock = place.clock();
    long number = slot.number();
    double startChip = (double) grid.startChip(number);
    int activeChips = grid.burst().activeChips();
    boolean beacon = slots.isBeaconSlot(number);
    double weakest = slot.bursts().isEmpty() || beacon ? idle.weakestBurst() : 0;
    double unfiltered =
        ChipSums.meanPower(
            window.samples(),
            (int) window.indexOf(clock.positionOf(startChip)),
            Window.SAMPLES_PER_CHIP * activeChips,
            kernels);
    boolean due =
        beacon || slot.awaitsUe() || log.isInUse(number) || log.isYoung(clock.secondsOf(startChip));
    if (!due && unfiltered <= weakest) {
      return;
    }
    if (slot.awaitsUe()) {
      tally.awaitUe();
    }
    SlotClock.Place tuned = tuner.load(input, place, slot);
    double power = power(slot);
    if (!due && idle.isNoise(power)) {
      return;
    }
    BurstTuner.Try best = search(input, tuned, slot, power, weakest);
    Optional<FoundBurst> found = best.found();
    if (found.isEmpty() && !due) {
      idle.addNoise(power);
      return;
    }
    Optional<MeasuredBurst> burst = best.burst();
    log.add(
        new SlotOutcome(
            number,
            clock.secondsOf(startChip),
            clock.secondsOf(startChip + activeChips),
            found.isPresent(),
            burst,
            power,
            found
                .map(one -> BurstEnds.of(one, burst, kernels))
                .orElseGet(() -> BurstEnds.of(chips.chips, MARGIN, activeChips, kernels)),
            best.place().hasEchoes()));
  }

  /** A slot with no more than the {@code weakest} power holds no burst. */
  private BurstTuner.Try search(
      BurstTuner.Input input,
      SlotClock.Place tuned,
      ExpectedSlot slot,
      double power,
      double weakest) {
    BurstTuner.Try none = new BurstTuner.Try(tuned, Optional.empty(), Optional.empty());
    boolean beacon = slots.isBeaconSlot(slot.number());
    BurstTuner.Try best = beacon || power > weakest ? tuner.measure(input, tuned, slot) : none;
    if (beacon && best.found().isPresent()) {
      idle.addBeacon(power);
    }
    return power > weakest ? best : none;
  }

  /** Of the loaded burst, apart from the time of an SCH, which may be sent without it. */
  private double power(ExpectedSlot slot) {
    int count = grid.burst().activeChips();
    int from = slot.sch().map(sch -> Math.min(sch.startChip(), count)).orElse(0);
    int length = slot.sch().map(sch -> Math.min(sch.chips().length(), count - from)).orElse(0);
    double energy = count * ChipSums.meanPower(chips.chips, MARGIN, count, kernels);
    if (length > 0) {
      energy -= length * ChipSums.meanPower(chips.chips, MARGIN + from, length, kernels);
    }
    return Math.max(energy, 0) / (count - length);
  }
}
