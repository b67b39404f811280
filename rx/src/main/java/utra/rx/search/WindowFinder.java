package utra.rx.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.search.TopList.Scored;

/** Runs the 3.84 Mcps modes' search steps on one window, in stages of rising cost. */
final class WindowFinder {
  private static final int MAX_PASSES = 12;

  /** Two frames. */
  private static final double FIRST_DWELL_SECONDS = 0.02;

  /** Of the million timings and tunings of a first dwell, noise passes one in a hundred dwells. */
  private static final double CANDIDATE_FALSE_ALARM = 1e-8;

  private final List<PscSteps> modes;
  private final List<PscScan> scans = new ArrayList<>();
  private final SearchSettings settings;
  private final Evidence evidence;
  private final Window residual;
  private final FilteredWindow filtered;
  private double inputPower;
  private int cellsWhenTuned;

  WindowFinder(List<PscSteps> modes, SearchSettings settings, Evidence evidence, Carrier carrier) {
    this.modes = modes;
    this.settings = settings;
    this.evidence = evidence;
    residual = new Window(carrier);
    filtered = new FilteredWindow(residual);
    // A first dwell ends before its code is compiled, so another core does more good to the JIT.
    Cores<PscSums> one = new Cores<>(() -> new PscSums(residual.kernels()), 1);
    for (PscSteps steps : modes) {
      scans.add(new PscScan(steps.pscPeriodChips(), one));
    }
  }

  /** Starts on a window, and ends the scan before. Empty if the window is silent. */
  Optional<CellScan> open(Window window) {
    inputPower = window.meanPower();
    cellsWhenTuned = -1;
    return inputPower < Float.MIN_NORMAL
        ? Optional.empty()
        : Optional.of(new CellScan(window, residual, settings, evidence));
  }

  /**
   * Follows the best PSC peak of the first 20 ms, away from the carriers of the cells found.
   *
   * @return whether a peak stood out
   */
  boolean firstDwell(CellScan cellScan) {
    int before = cellScan.count();
    List<TopList<CellClock>> candidates = candidates(cellScan.clocks());
    for (int i = 0; i < modes.size() && cellScan.count() == before; i++) {
      for (Scored<CellClock> candidate : candidates.get(i).inAnyOrder()) {
        acquire(modes.get(i), tunings().at(candidate.item().offsetHz()), cellScan);
      }
    }
    return candidates.stream().anyMatch(candidate -> !candidate.inAnyOrder().isEmpty());
  }

  /** Tries the likely tunings, until those that share a filter hold a cell. */
  void searchLikely(CellScan cellScan) {
    searchForOne(cellScan, tunings().likely(List.of()), true);
  }

  /** Tries the other tunings, in the same way. */
  void searchUnlikely(CellScan cellScan) {
    searchForOne(cellScan, tunings().unlikely(), false);
  }

  /** Each cell that is cancelled may uncover another, so a mode runs until a pass finds none. */
  void exhaustNear(CellScan cellScan) {
    for (PscSteps steps : modes) {
      int before = -1;
      for (int pass = 0; pass < MAX_PASSES && cellScan.count() > before; pass++) {
        before = cellScan.count();
        acquire(steps, tunings().near(cellScan.clocks()), cellScan);
      }
    }
  }

  /** Finds the cells beside those found: with every means near them, and with cheap ones afar. */
  void exhaustAll(CellScan cellScan) {
    int before = -1;
    for (int pass = 0; pass < MAX_PASSES && cellScan.count() > before; pass++) {
      exhaustNear(cellScan);
      before = cellScan.count();
      for (double centreHz : byFilter(tunings().likely(List.of())).keySet()) {
        sweep(centreHz, cellScan);
      }
      if (cellScan.count() == before) {
        firstDwell(cellScan);
      }
      if (cellScan.count() == before && settings.deep()) {
        searchForOne(cellScan, tunings().likely(cellScan.clocks()), false);
      }
    }
  }

  /** For each mode, its best peak, if that stands out of the noise. */
  private List<TopList<CellClock>> candidates(List<CellClock> found) {
    int most = (int) Math.round(FIRST_DWELL_SECONDS * residual.carrier().sampleRateHz());
    int length = Math.min(most, residual.length());
    Tunings grid = new Tunings(settings, residual.carrier(), length);
    List<PscTuning> tunings = new ArrayList<>(grid.likely(List.of()));
    for (CellClock cell : found) {
      tunings.removeIf(tuning -> grid.isNear(cell, tuning.offsetHz()));
    }
    List<TopList<CellClock>> candidates = new ArrayList<>();
    for (PscScan scan : scans) {
      candidates.add(
          new TopList<>(1, FalseAlarm.threshold(scan.terms(length), CANDIDATE_FALSE_ALARM)));
    }
    for (Map.Entry<Double, List<PscTuning>> sharing : byFilter(tunings).entrySet()) {
      filtered.tune(sharing.getKey(), length, inputPower);
      cellsWhenTuned = -1;
      for (int i = 0; i < modes.size(); i++) {
        candidates.get(i).offerAll(scans.get(i).scan(filtered, sharing.getValue(), 1));
      }
    }
    return candidates;
  }

  /** The modes take a filtered window in turn, so that they share its PSC filter's work. */
  private void searchForOne(CellScan cellScan, List<PscTuning> tunings, boolean sweepFirst) {
    int before = cellScan.count();
    for (Map.Entry<Double, List<PscTuning>> sharing : byFilter(tunings).entrySet()) {
      if (sweepFirst && cellScan.count() == before) {
        sweep(sharing.getKey(), cellScan);
      }
      for (PscSteps steps : modes) {
        if (cellScan.count() == before) {
          acquire(steps, sharing.getValue(), cellScan);
        }
      }
    }
  }

  private void acquire(PscSteps steps, List<PscTuning> tunings, CellScan cellScan) {
    for (Map.Entry<Double, List<PscTuning>> sharing : byFilter(tunings).entrySet()) {
      steps.acquire(tuned(sharing.getKey(), cellScan), sharing.getValue(), cellScan);
    }
  }

  private void sweep(double centreHz, CellScan cellScan) {
    for (PscSteps steps : modes) {
      steps.sweep(tuned(centreHz, cellScan), cellScan);
    }
  }

  private FilteredWindow tuned(double centreHz, CellScan cellScan) {
    if (centreHz != filtered.centreHz() || cellScan.count() != cellsWhenTuned) {
      filtered.tune(centreHz, residual.length(), inputPower);
      cellsWhenTuned = cellScan.count();
    }
    return filtered;
  }

  private Tunings tunings() {
    return new Tunings(settings, residual.carrier(), residual.length());
  }

  private static Map<Double, List<PscTuning>> byFilter(List<PscTuning> tunings) {
    Map<Double, List<PscTuning>> groups = new LinkedHashMap<>();
    for (PscTuning tuning : tunings) {
      double centreHz =
          Math.round(tuning.offsetHz() / FilteredWindow.WIDTH_HZ) * FilteredWindow.WIDTH_HZ;
      groups.computeIfAbsent(centreHz, any -> new ArrayList<>()).add(tuning);
    }
    return groups;
  }
}
