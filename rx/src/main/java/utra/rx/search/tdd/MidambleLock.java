package utra.rx.search.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import utra.core.Sfn;
import utra.core.plan.FramePattern;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.TddChannel;
import utra.rx.channel.CellClock;
import utra.rx.check.FrameCountSearch;
import utra.rx.demod.tdd.Anchor;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.UplinkBursts;
import utra.rx.demod.tdd.UplinkClock;
import utra.rx.demod.tdd.UplinkLock;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;

/**
 * Locks to an uplink whose data is unknown, by its midambles alone. A peak may be any of them in
 * any slot, so each such timing is scored by the midambles that it then finds in the window.
 */
public final class MidambleLock {
  /** Timings that explain this share of the best one's energy are left for the CRCs to judge. */
  private static final double CLOSE = 0.97;

  private static final int MOST_SCORED = 64;
  private static final int MOST_DEMODULATED = 4;

  private final CellLayout layout;
  private final UplinkBursts bursts;
  private final SlotGrid grid;
  private final SearchSettings settings;

  private record Scored(UplinkLock lock, double energy) {}

  public MidambleLock(CellLayout layout, SlotGrid grid, SearchSettings settings) {
    this.layout = layout;
    this.grid = grid;
    this.settings = settings;
    bursts = UplinkBursts.possible(layout, grid);
  }

  /** The timings that fit, the likeliest first; none if the uplink is not there. */
  public List<SlotClock.Timing> search(Window window) {
    List<UplinkLock> locks =
        new UplinkSearch(bursts, settings, window.kernels())
            .candidates(window).stream()
                .map(lock -> new Scored(lock, atPeak(window, lock)))
                .sorted(Comparator.comparingDouble(one -> -one.energy()))
                .limit(MOST_SCORED)
                .map(Scored::lock)
                .toList();
    // Until the clock's rate is known, a timing holds only near the peak.
    return locks.stream()
        .findFirst()
        .flatMap(lock -> clockOf(lock, window).acquire(window, settings.maxDrift()))
        .map(place -> likeliest(window, locks, place))
        .orElse(List.of());
  }

  /** {@code place} is that of the first lock. */
  private List<SlotClock.Timing> likeliest(
      Window window, List<UplinkLock> locks, SlotClock.Place place) {
    List<Scored> scored = new ArrayList<>();
    Set<Long> timings = new HashSet<>();
    for (UplinkLock lock : locks) {
      long lateChips = Math.round(locks.get(0).clock().chipAt(lock.clock().origin()));
      if (timings.add(lateChips)) {
        CellClock clock = place.clock().delayed((double) lateChips);
        scored.add(inWindow(window, new UplinkLock(lock.anchor(), clock, lock.count())));
      }
    }
    scored.sort(Comparator.comparingDouble(one -> -one.energy()));
    return scored.stream()
        .filter(one -> one.energy() >= CLOSE * scored.get(0).energy())
        .limit(MOST_DEMODULATED)
        .map(Scored::lock)
        .sorted(Comparator.comparingDouble(this::secondsToFirstFrame))
        .map(
            lock ->
                new SlotClock.Timing(clockOf(lock, window), place.on(lock.clock()), lock.count()))
        .toList();
  }

  /** Where nothing else tells, an input is taken to start with a frame, as a generator's does. */
  private double secondsToFirstFrame(UplinkLock lock) {
    long before = FrameCountSearch.framesBefore(lock.clock(), grid.frameChips());
    return lock.clock().secondsOf((double) (-before * grid.frameChips()));
  }

  private double atPeak(Window window, UplinkLock lock) {
    return Arrays.stream(byChannel(window, lock, lock.anchor().slot())).sum();
  }

  /** With the count that puts each channel's pattern of frames on its bursts. */
  private Scored inWindow(Window window, UplinkLock lock) {
    Map<Long, double[]> energies = new TreeMap<>();
    long last = grid.last(window, lock.clock(), grid.burst().data2Start());
    for (long slot = grid.first(window, lock.clock(), grid.burst().midambleStart());
        slot <= last;
        slot++) {
      energies.put(slot, byChannel(window, lock, slot));
    }
    long first = FrameCountSearch.framesBefore(lock.clock(), grid.frameChips());
    Scored best = new Scored(lock, -1);
    for (long count = first;
        count < first + Math.min(layout.patternFrames(), Sfn.PERIOD);
        count++) {
      if (layout.parameterInFrame(count).equals(layout.parameterInFrame(lock.count()))) {
        double energy = scheduled(energies, count);
        if (energy > best.energy()) {
          best = new Scored(new UplinkLock(lock.anchor(), lock.clock(), count), energy);
        }
      }
    }
    return best;
  }

  private double scheduled(Map<Long, double[]> energies, long firstCount) {
    double sum = 0;
    for (int channel = 0; channel < layout.channels().size(); channel++) {
      FramePattern frames =
          layout
              .channels()
              .get(channel)
              .description()
              .map(TddChannel::frames)
              .orElse(FramePattern.ALWAYS);
      for (Map.Entry<Long, double[]> slot : energies.entrySet()) {
        sum +=
            frames.includes(firstCount + grid.frameOf(slot.getKey()))
                ? slot.getValue()[channel]
                : 0;
      }
    }
    return sum;
  }

  /** The energy of the strongest midamble that each channel may have in a slot. */
  private double[] byChannel(Window window, UplinkLock lock, long slot) {
    long count = lock.count() + grid.frameOf(slot);
    List<PlannedBurst> possible = bursts.in(count, grid.placeInFrame(slot));
    double[] most = new double[layout.channels().size()];
    if (!possible.isEmpty()) {
      List<Anchor> anchors =
          possible.stream().map(burst -> Anchor.of(burst.slot(), burst)).toList();
      double[] energies =
          bursts.energies(window, lock.clock(), grid.startChip(slot), count, anchors);
      for (int i = 0; i < energies.length; i++) {
        int channel = possible.get(i).channel();
        most[channel] = Math.max(most[channel], energies[i]);
      }
    }
    return most;
  }

  private UplinkClock clockOf(UplinkLock lock, Window window) {
    return new UplinkClock(bursts, lock, window.kernels());
  }
}
