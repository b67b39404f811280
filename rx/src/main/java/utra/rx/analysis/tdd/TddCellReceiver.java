package utra.rx.analysis.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import utra.core.tdd.CellLayout;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.CellReceiver;
import utra.rx.analysis.CellTiming;
import utra.rx.check.tdd.CodeLevels;
import utra.rx.decode.FrameSink;
import utra.rx.decode.tdd.TddFrameReceiver;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.SlotReceiver;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.measure.tdd.Company;
import utra.rx.measure.tdd.ExpectedSlots;
import utra.rx.measure.tdd.ModulationMeter;
import utra.rx.measure.tdd.ModulationRules;
import utra.rx.measure.tdd.StrayCodeScan;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;

/** Walks a described cell's slots through the input. */
final class TddCellReceiver implements CellReceiver {
  /** The RRC filter's reach beyond the chips that a slot takes. */
  private static final int FILTER_CHIPS = 16;

  private final String name;
  private final CellLayout layout;
  private final ReceiverRules rules;
  private final SlotGrid grid;
  private final SlotClock slotClock;
  private final CodeLevels levels;
  private final TddFrameReceiver frames;
  private final List<String> differences = new ArrayList<>();
  private final MeasureSettings measuring;
  private final long firstSlot;
  private SlotClock.Place place;
  private Optional<ModulationMeter> meter = Optional.empty();
  private Company company = Company.EVERY_SLOT;
  private long nextSlot;

  TddCellReceiver(
      CellLayout layout,
      ReceiverRules rules,
      SlotClock.Timing timing,
      Window window,
      AnalysisSettings settings) {
    measuring = settings.measuring();
    this.layout = layout;
    this.rules = rules;
    name = layout.placed().name();
    grid = rules.grid();
    slotClock = timing.slotClock();
    place = timing.place();
    levels = new CodeLevels(layout, grid);
    frames =
        new TddFrameReceiver(
            layout,
            rules,
            timing.firstCount(),
            this::observe,
            settings.decoding(),
            window.kernels());
    // A slot counts if its first path does not start before the input.
    firstSlot = grid.first(window, place.clock(), (int) place.earliestChips());
    nextSlot = firstSlot - grid.placeInFrame(firstSlot);
  }

  /** Another cell's codes would look like strays too, so this is for a cell that is alone. */
  void lookForStrayCodes(Window window) {
    StrayCodeScan codeScan = new StrayCodeScan(layout, rules, window.kernels());
    codeScan.add(window, place, frames.countOf(0));
    for (ActiveCode code : codeScan.codes()) {
      differences.add(
          String.format(
              Locale.ROOT,
              "%s: code %d of SF 16 in slot %d is on at %.1f dB, but is not described",
              name,
              code.code(),
              code.slot(),
              code.powerDb()));
    }
  }

  /** Measures the modulation, from the window that the cell was locked in, which comes first. */
  void measure(ModulationRules modulation, Window window, Company others) {
    company = others;
    ExpectedSlots slots = ExpectedSlots.described(layout, rules, frames.countOf(0));
    meter = Optional.of(new ModulationMeter(slots, modulation, measuring, window, place));
  }

  @Override
  public void follow(Window window) {
    // Unseen, it is decoded where it should be, and so gives errors.
    place = slotClock.follow(window).orElse(place);
  }

  @Override
  public void receive(Window window, boolean last, FrameSink sink) {
    // The input need not hold the last guard period.
    int reach = last ? -grid.guardChips() : SlotChips.MARGIN + FILTER_CHIPS;
    long lastSlot = grid.last(window, place.clock(), grid.slotChips() + reach);
    for (; nextSlot <= lastSlot && isMissed(nextSlot, window); nextSlot++) {
      frames.miss(place, nextSlot, sink);
    }
    frames.receive(window, place, nextSlot, lastSlot + 1, sink);
    nextSlot = Math.max(nextSlot, lastSlot + 1);
    for (; last && grid.placeInFrame(nextSlot) != 0; nextSlot++) {
      frames.miss(place, nextSlot, sink);
    }
    meter.ifPresent(one -> one.add(window, place, last));
  }

  private boolean isMissed(long slot, Window window) {
    long firstChip = grid.startChip(slot) - SlotChips.MARGIN - FILTER_CHIPS;
    return slot < firstSlot || window.indexOf(place.clock().positionOf((double) firstChip)) < 0;
  }

  private void observe(long slotNumber, long frameCount, List<SlotReceiver.Received> bursts) {
    bursts.forEach(burst -> levels.add(frameCount, burst));
  }

  @Override
  public Optional<CellTiming> timing() {
    return Optional.of(new CellTiming(place.clock(), frames.countOf(0)));
  }

  @Override
  public void finish() {
    meter.ifPresent(ModulationMeter::flush);
  }

  @Override
  public Optional<SlotFrequencies> frequencies() {
    return meter.filter(any -> company == Company.NONE).flatMap(ModulationMeter::frequencies);
  }

  @Override
  public CellAnalysis result(List<ChannelReading> channels) {
    MeasuredModulation measured =
        meter.map(one -> one.result(company)).orElse(MeasuredModulation.NONE);
    return measured.reading(
        rules.mode(), layout.parameter(), Optional.of(name), levels.codes(), channels);
  }

  @Override
  public List<String> differences() {
    List<String> all = new ArrayList<>(differences);
    all.addAll(levels.differences(name));
    return all;
  }
}
