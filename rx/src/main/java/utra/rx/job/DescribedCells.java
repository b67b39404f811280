package utra.rx.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellContent;
import utra.core.plan.PlacedCell;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.DescribedCell;
import utra.rx.cell.Detection;
import utra.rx.check.Differences;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.InputClock;
import utra.rx.front.Window;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.CellAnalysis;

/**
 * The cells of an analysis with a description: locks to each, decodes it, and names what differs.
 */
final class DescribedCells {
  private final Scenario expected;
  private final List<PlacedCell> described;
  private final AnalysisSettings settings;
  private final SortedMap<Integer, Locked> decoders = new TreeMap<>();
  private final Strangers strangers;
  private final UncheckedChannels unchecked;

  /** Only where the cells are measured, so that plain decoding stays as fast as it can be. */
  private final Optional<DescriptionWatch> watch;

  private record Locked(Carrier carrier, DescribedCell decoder) {}

  DescribedCells(Scenario expected, AnalysisSettings settings, InputClock input) {
    this.expected = expected;
    this.settings = settings;
    SignalPlan plan = AirInterfaces.plan(expected);
    described = plan.placedCells();
    strangers = new Strangers(input);
    unchecked = new UncheckedChannels(plan, ModeReceivers.of(expected.mode()).analyzer(settings));
    watch =
        settings.measuring().isWanted()
            ? Optional.of(new DescriptionWatch(plan, settings.search(), input))
            : Optional.empty();
  }

  List<PlacedCell> placed() {
    return described;
  }

  boolean hasLock() {
    return !decoders.isEmpty();
  }

  boolean lacksACell() {
    return IntStream.range(0, described.size()).anyMatch(this::isMissing);
  }

  /** The first of those that are locked to. */
  PlacedCell firstLocked() {
    return described.get(decoders.firstKey());
  }

  boolean isSwapped() {
    return decoders.values().stream().anyMatch(one -> one.carrier.swapped());
  }

  /** Or on that of a described cell that was recorded elsewhere. */
  boolean isOnDescribedCarrier(Detection seen) {
    return described.stream().anyMatch(cell -> seen.isAt(cell.offsetHz()))
        || decoders.values().stream().anyMatch(one -> one.carrier.equals(seen.cell().carrier()));
  }

  /** Tries the cells that are not locked to yet. */
  void lockMissing(Capture capture, List<Detection> seen) {
    for (int i = 0; i < described.size(); i++) {
      if (isMissing(i)) {
        lock(i, capture, seen);
      }
    }
  }

  /**
   * Decodes a capture, and watches the cells in it.
   *
   * @param found the cells that are known so far
   * @return the described cells that showed only once the others were taken out
   */
  List<Detection> decode(Capture capture, boolean last, List<Detection> found) {
    decode(List.copyOf(decoders.values()), capture, last);
    if (watch.isEmpty()) {
      return List.of();
    }
    List<Detection> uncovered = new ArrayList<>();
    for (Detection seen : watch.get().searchResidues(capture, found)) {
      List<Locked> locked = new ArrayList<>();
      for (int i = 0; i < described.size() && locked.isEmpty(); i++) {
        if (isMissing(i) && seen.isAt(described.get(i).offsetHz())) {
          lockOn(i, seen.cell().carrier(), capture, List.of(seen)).ifPresent(locked::add);
        }
      }
      if (locked.isEmpty()) {
        strangers.addHidden(seen);
      } else {
        uncovered.add(seen);
        decode(locked, capture, last);
      }
    }
    watch.get().endCapture(capture);
    return uncovered;
  }

  boolean hasEnoughBlocks() {
    long limit = settings.decoding().blockLimit();
    return limit < Long.MAX_VALUE
        && Differences.leading(results()).filter(one -> one.blocks().total() >= limit).isPresent();
  }

  /** No more captures will come. */
  void finish() {
    decoders.values().forEach(cell -> cell.decoder.finish());
  }

  List<SlotFrequencies> frequencies() {
    return decoders.values().stream().flatMap(cell -> cell.decoder.frequencies().stream()).toList();
  }

  List<CellAnalysis> results() {
    return decoders.values().stream().map(cell -> cell.decoder.result()).toList();
  }

  /** {@code found} are the cells that the searches of the input have found. */
  List<String> differences(List<Detection> found) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < described.size(); i++) {
      if (isMissing(i)) {
        lines.add(described.get(i).name() + " was not found");
      }
    }
    lines.addAll(strangers.lines(found.stream().filter(this::isStranger).toList()));
    watch.ifPresent(one -> lines.addAll(one.differences()));
    decoders.values().forEach(cell -> lines.addAll(cell.decoder.differences()));
    results().forEach(cell -> lines.addAll(Differences.of(cell)));
    return lines;
  }

  /** What is a difference only for a user who asks for strictness, and otherwise a warning. */
  List<String> doubts() {
    return watch.map(DescriptionWatch::doubts).orElse(List.of());
  }

  List<String> warnings() {
    List<String> lines = new ArrayList<>(AirInterfaces.plan(expected).warnings());
    lines.addAll(unchecked.warnings());
    results().forEach(cell -> lines.addAll(Differences.unchecked(cell)));
    return lines;
  }

  private void decode(List<Locked> cells, Capture capture, boolean last) {
    List<Runnable> steps = new ArrayList<>();
    for (Locked cell : cells) {
      Window window = capture.window(cell.carrier);
      cell.decoder.follow(window);
      steps.add(() -> cell.decoder.decode(window, last));
    }
    Runnable decoding = () -> steps.forEach(Runnable::run);
    if (watch.isEmpty()) {
      decoding.run();
    } else if (cells.stream().allMatch(cell -> cell.decoder.isSettled())) {
      watch.get().watch(capture, last, decoding);
    } else {
      decoding.run();
      watch.get().watch(capture, last, () -> {});
    }
  }

  private boolean isMissing(int index) {
    return !decoders.containsKey(index) && !unchecked.fillCell(index);
  }

  private boolean isStranger(Detection seen) {
    return isOnDescribedCarrier(seen)
        && decoders.values().stream()
            .filter(known -> known.carrier.equals(seen.cell().carrier()))
            .map(known -> known.decoder.result())
            .noneMatch(known -> seen.cell().identity().mayBe(known.mode(), known.cell()));
  }

  private void lock(int index, Capture capture, List<Detection> seen) {
    for (Carrier carrier : carriersToTry(described.get(index).offsetHz(), seen)) {
      List<Detection> there =
          seen.stream().filter(one -> one.cell().carrier().equals(carrier)).toList();
      if (lockOn(index, carrier, capture, there).isPresent()) {
        return;
      }
    }
  }

  /** The analyzer gets one carrier's window, and the cells that were seen in it. */
  private Optional<Locked> lockOn(
      int index, Carrier carrier, Capture capture, List<Detection> there) {
    Mode mode = expected.mode();
    Optional<Locked> locked =
        ModeReceivers.of(mode)
            .analyzer(settings)
            .lock(expected, index, capture.window(carrier), there)
            .map(decoder -> new Locked(carrier, decoder));
    if (locked.isPresent()) {
      decoders.put(index, locked.get());
      CellContent content = described.get(index).content();
      there.stream()
          .filter(
              seen -> content.downlink() && seen.cell().identity().mayBe(mode, content.number()))
          .findFirst()
          .ifPresent(seen -> watch.ifPresent(one -> one.add(index, locked.get().decoder, seen)));
    }
    return locked;
  }

  /**
   * Cells that are described on one carrier may have been recorded off it, if no other cell is
   * there. Those of several carriers must lie as described.
   */
  private List<Carrier> carriersToTry(double offsetHz, List<Detection> seen) {
    Mode mode = expected.mode();
    double chipRateHz = AirInterfaces.of(mode).chipRateHz();
    boolean mayLieElsewhere =
        described.stream().allMatch(cell -> Math.abs(cell.offsetHz() - offsetHz) < chipRateHz / 2)
            && seen.stream().noneMatch(one -> one.isAt(offsetHz));
    List<Boolean> orders =
        seen.isEmpty()
            ? settings.search().iqOrder().toTry()
            : List.of(seen.get(0).cell().carrier().swapped());
    return Stream.concat(
            seen.stream()
                .filter(one -> mayLieElsewhere || one.isAt(offsetHz))
                .sorted(Comparator.comparingDouble(one -> Math.abs(one.offsetHz() - offsetHz)))
                .map(one -> one.cell().carrier()),
            orders.stream().map(swapped -> Carrier.of(mode, offsetHz, swapped)))
        .distinct()
        .toList();
  }
}
