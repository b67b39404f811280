package utra.rx.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.Detection;
import utra.rx.cell.Measurement;
import utra.rx.channel.Replica;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.FrontEnd;
import utra.rx.front.SampleBlock;
import utra.rx.front.Window;
import utra.rx.front.WindowAssembler;
import utra.rx.modes.ModeReceivers;
import utra.rx.search.CellFinder;
import utra.rx.search.Evidence;
import utra.rx.search.IqOrder;
import utra.rx.search.Scope;
import utra.rx.search.SearchSettings;
import utra.rx.search.SearchSteps;

/**
 * Finds and measures the cells at the centre of short captures that lie far apart, as a UE does
 * between its sleeps. A cell keeps its clock meanwhile, so measuring it takes no search. A capture
 * holds under 100 ms.
 */
public final class WakingReceiver {
  private static final int RING_BLOCKS = 4;

  /** As a phone's crystal, before it has locked to a cell. */
  private static final double MAX_CLOCK_ERROR = 3e-6;

  private static final double ASSUMED_CARRIER_HZ = 2.2e9;

  private final Kernels kernels = Kernels.fastest();
  private final Map<Set<Mode>, CellFinder> finders = new HashMap<>();
  private final Map<Carrier, Window> residuals = new HashMap<>();

  /**
   * A cell as it was last seen.
   *
   * @param originSeconds the time at position 0 of its clock
   */
  public record Held(Detection seen, double originSeconds) {
    /** When a chip of the cell's clock arrives. */
    public double secondsOf(double chip) {
      return originSeconds + seen.measurement().clock().secondsOf(chip);
    }
  }

  /** The strongest first. The rate must carry these modes. */
  public List<Held> search(SampleSource source, double startSeconds, Set<Mode> modes) {
    SearchSettings settings = settings(modes);
    return finders
        .computeIfAbsent(modes, any -> finder(settings))
        .dwell(capture(source, settings.mainCarrier()))
        .search(Scope.ALL)
        .stream()
        .map(seen -> new Held(seen, startSeconds))
        .toList();
  }

  /**
   * Measures cells of one carrier, each with those cancelled that were stronger, and logs the BCH
   * of those that want it. Gives the cells that are still there.
   */
  public List<Held> measure(SampleSource source, double startSeconds, List<Held> cells) {
    if (cells.isEmpty()) {
      return List.of();
    }
    Carrier carrier = cells.get(0).seen().cell().carrier();
    Window original = capture(source, carrier).main();
    Window residual = residuals.computeIfAbsent(carrier, Window::new);
    residual.copyFrom(original);
    List<Held> measured = new ArrayList<>();
    for (Held cell :
        cells.stream()
            .sorted(Comparator.comparing(Held::seen, Detection.BY_FALLING_RSCP))
            .toList()) {
      long start = Math.round((startSeconds - cell.originSeconds()) * carrier.sampleRateHz());
      original.moveTo(start);
      residual.moveTo(start);
      Optional<Measurement> now = cell.seen().cell().measure(residual, original);
      if (now.isPresent() && now.get().rscp() > 0) {
        now.get().replicas().forEach(Replica::takeOut);
        measured.add(
            new Held(
                new Detection(cell.seen().cell(), now.get()),
                startSeconds - start / carrier.sampleRateHz()));
      }
    }
    return measured;
  }

  private Capture capture(SampleSource source, Carrier main) {
    WindowAssembler windows = new WindowAssembler(main, source.sampleRateHz(), source.format());
    FrontEnd.pipeline(source, main, kernels, (SampleBlock block) -> windows.add(block, whole -> {}))
        .runOnRing(RING_BLOCKS);
    Capture capture = windows.last();
    capture.use(kernels);
    return capture;
  }

  private CellFinder finder(SearchSettings settings) {
    Map<Mode, SearchSteps> steps = new EnumMap<>(Mode.class);
    settings
        .modes()
        .forEach(mode -> steps.put(mode, ModeReceivers.of(mode).searchSteps(settings, kernels)));
    return new CellFinder(steps, settings, new Evidence());
  }

  private static SearchSettings settings(Set<Mode> modes) {
    return new SearchSettings(
        EnumSet.copyOf(modes),
        MAX_CLOCK_ERROR,
        ASSUMED_CARRIER_HZ,
        /* oneCrystal= */ false,
        /* deep= */ false,
        /* schCase3= */ false,
        /* carriersWithinHz= */ 0,
        IqOrder.STRAIGHT,
        OptionalInt.empty(),
        Optional.empty(),
        (words, share) -> {});
  }
}
