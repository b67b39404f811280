package utra.rx.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import utra.core.Mode;
import utra.core.air.CellPlan;
import utra.core.air.SignalPlan;
import utra.dsp.stream.Cores;
import utra.rx.analysis.CellTiming;
import utra.rx.analysis.DescribedCell;
import utra.rx.cell.Detection;
import utra.rx.check.Landmarks;
import utra.rx.check.watch.AbsenceLines;
import utra.rx.check.watch.CarrierWatch;
import utra.rx.check.watch.CellRelation;
import utra.rx.check.watch.WatchedCell;
import utra.rx.check.watch.Wording;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.InputClock;
import utra.rx.front.Window;
import utra.rx.modes.ModeReceivers;
import utra.rx.search.CellFinder;
import utra.rx.search.Evidence;
import utra.rx.search.SearchSettings;
import utra.rx.search.SearchSteps;

/**
 * What a description says of time, and of its cells together: that each is there throughout, as
 * strong, as late and as far off the first as described, and that no other cell comes.
 */
final class DescriptionWatch {
  private final SignalPlan plan;
  private final SearchSettings settings;
  private final InputClock input;
  private final Map<Carrier, CarrierWatch> carriers = new LinkedHashMap<>();
  private final SortedMap<Integer, Member> members = new TreeMap<>();
  private final SortedMap<Integer, CellRelation> relations = new TreeMap<>();
  private final Set<Member> watchedNow = new HashSet<>();
  private @Nullable CellFinder finder;
  private @Nullable Window scratch;
  private double watchedToSeconds;

  private record Member(Carrier carrier, DescribedCell decoder, WatchedCell cell) {}

  DescriptionWatch(SignalPlan plan, SearchSettings settings, InputClock input) {
    this.plan = plan;
    this.settings = settings.quiet();
    this.input = input;
  }

  /** Takes a downlink that has just been locked to, before any of it is decoded. */
  void add(int index, DescribedCell decoder, Detection seen) {
    CellPlan described = plan.cells().get(index);
    Landmarks landmarks = ModeReceivers.of(plan.air().mode()).landmarks(described);
    WatchedCell cell = new WatchedCell(described, landmarks, seen, input);
    Carrier carrier = seen.cell().carrier();
    decoder.watchAs(cell);
    members.put(index, new Member(carrier, decoder, cell));
    carriers
        .computeIfAbsent(carrier, any -> new CarrierWatch(input, plan.cells().size() > 1))
        .add(cell);
  }

  /**
   * Watches the cells that have their timing in this capture, and have not yet been watched.
   *
   * @param meanwhile is done beside that, and before any frame is counted
   */
  void watch(Capture capture, boolean last, Runnable meanwhile) {
    List<Runnable> watching = new ArrayList<>();
    List<Runnable> counting = new ArrayList<>();
    carriers.forEach(
        (carrier, watch) -> {
          List<Member> due =
              members.values().stream()
                  .filter(one -> one.carrier.equals(carrier) && watchedNow.add(one))
                  .toList();
          if (!due.isEmpty()) {
            Window window = capture.window(carrier);
            for (Member one : due) {
              CellTiming timing = one.decoder.timing().orElseThrow();
              one.cell.place(window, timing.clock(), timing.firstCount());
              counting.add(() -> one.decoder.watchedTo(window.endSeconds()));
            }
            watching.add(() -> watch.watch(window, due.stream().map(Member::cell).toList(), last));
          }
        });
    Cores.alongside(meanwhile, () -> watching.forEach(Runnable::run));
    counting.forEach(Runnable::run);
  }

  /** The cells that show, beside the known ones, where the residue of a carrier has risen. */
  List<Detection> searchResidues(Capture capture, List<Detection> known) {
    List<Detection> found = new ArrayList<>();
    carriers.forEach(
        (carrier, watch) -> {
          Window window = capture.window(carrier);
          List<Detection> seen =
              watch
                  .risenResidue(window, () -> scratchFor(window))
                  .map(residue -> finderFor(window).searchAlone(capture.holding(residue)))
                  .orElse(List.of());
          for (Detection one : seen) {
            if (Strangers.isNew(one, known, watch)) {
              found.add(one);
            } else if (Strangers.isClear(one, watch)) {
              double seconds = Spell.of(one).middleSeconds();
              watch.cells().stream()
                  .filter(cell -> cell.isFoundAs(one))
                  .forEach(cell -> cell.noteSeenAt(seconds));
            }
          }
        });
    return found;
  }

  /** Compares the cells, once all have been watched in a capture. */
  void endCapture(Capture capture) {
    double toSeconds = capture.main().endSeconds();
    double fromSeconds = watchedToSeconds;
    Member first = members.get(0);
    if (first != null) {
      members
          .tailMap(1)
          .forEach(
              (index, one) ->
                  relations
                      .computeIfAbsent(index, any -> new CellRelation(one.cell, first.cell, input))
                      .add(fromSeconds, toSeconds));
    }
    watchedToSeconds = toSeconds;
    watchedNow.clear();
  }

  List<String> differences() {
    return members.values().stream()
        .flatMap(one -> AbsenceLines.dropOuts(one.cell).stream())
        .toList();
  }

  /** What differs only for a user who asks for strictness. */
  List<String> doubts() {
    List<String> lines = new ArrayList<>();
    for (Member one : members.values()) {
      lines.addAll(
          AbsenceLines.atEnds(
              one.cell, input, plan.channelModel().delaySeconds(), watchedToSeconds));
      one.cell
          .unscheduledSeconds()
          .ifPresent(
              seconds ->
                  lines.add(
                      one.cell.name()
                          + " is on at "
                          + Wording.at(input, seconds)
                          + ", but is described as off"));
      one.cell.wrongSyncLevel().ifPresent(lines::add);
    }
    boolean fades = plan.channelModel().fades(plan.air().propagation());
    relations.values().forEach(relation -> lines.addAll(relation.lines(fades)));
    return lines;
  }

  /** One of its own, so that the plots and the diagnosis stay those of the input's search. */
  private CellFinder finderFor(Window window) {
    if (finder == null) {
      Mode mode = plan.air().mode();
      SearchSteps steps = ModeReceivers.of(mode).searchSteps(settings, window.kernels());
      finder = new CellFinder(Map.of(mode, steps), settings, new Evidence());
    }
    return finder;
  }

  private Window scratchFor(Window window) {
    if (scratch == null) {
      scratch = new Window(window.carrier());
    }
    return scratch;
  }
}
