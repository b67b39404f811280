package utra.rx.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.search.TopList.Scored;

/** Runs the 3.84 Mcps modes' search steps on one window, in stages of rising cost. */
final class WindowFinder {
  private static final int MAX_PASSES = 12;

  /** Two frames. */
  private static final int FIRST_LOOK_SAMPLES = Window.CAPACITY / 5;

  /** Of the million timings and tunings of a first look, noise passes one in a hundred looks. */
  private static final double LEAD_FALSE_ALARM = 1e-8;

  private final List<ModeReceiver> receivers;
  private final List<PscScan> scans = new ArrayList<>();
  private final SearchSettings settings;
  private final Evidence evidence;
  private final Kernels kernels;
  private final Window residual = new Window(Carrier.WIDE);
  private final FilteredWindow band;
  private double inputPower;
  private int cellsWhenTuned;

  WindowFinder(
      List<ModeReceiver> receivers, SearchSettings settings, Evidence evidence, Kernels kernels) {
    this.receivers = receivers;
    this.settings = settings;
    this.evidence = evidence;
    this.kernels = kernels;
    band = new FilteredWindow(residual, kernels);
    // A first look ends before its code is compiled, so another core does more good to the JIT.
    Cores<PscSums> one = new Cores<>(() -> new PscSums(kernels), 1);
    for (ModeReceiver receiver : receivers) {
      scans.add(new PscScan(receiver.pscPeriodChips(), one));
    }
  }

  /** Starts on a window, and ends the survey before. Empty if the window is silent. */
  Optional<CellScan> open(Window window) {
    inputPower = meanPower(window);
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
  boolean firstLook(CellScan survey) {
    int before = survey.count();
    List<TopList<CellClock>> leads = leads(survey.clocks());
    for (int i = 0; i < receivers.size() && survey.count() == before; i++) {
      for (Scored<CellClock> lead : leads.get(i).inAnyOrder()) {
        acquire(receivers.get(i), tunings().at(lead.item().offsetHz()), survey);
      }
    }
    return leads.stream().anyMatch(lead -> !lead.inAnyOrder().isEmpty());
  }

  /** Tries the likely tunings, until one band of them holds a cell. */
  void searchLikely(CellScan survey) {
    searchForOne(survey, tunings().likely(List.of()), true);
  }

  /** Tries the other tunings, in the same way. */
  void searchUnlikely(CellScan survey) {
    searchForOne(survey, tunings().unlikely(), false);
  }

  /** Each cell that is cancelled may uncover another, so a mode runs until a pass finds none. */
  void exhaustNear(CellScan survey) {
    for (ModeReceiver receiver : receivers) {
      int before = -1;
      for (int pass = 0; pass < MAX_PASSES && survey.count() > before; pass++) {
        before = survey.count();
        acquire(receiver, tunings().near(survey.clocks()), survey);
      }
    }
  }

  /** Finds the cells beside those found: with every means near them, and with cheap ones afar. */
  void exhaustAll(CellScan survey) {
    int before = -1;
    for (int pass = 0; pass < MAX_PASSES && survey.count() > before; pass++) {
      exhaustNear(survey);
      before = survey.count();
      for (double centreHz : byBand(tunings().likely(List.of())).keySet()) {
        sweep(centreHz, survey);
      }
      if (survey.count() == before) {
        firstLook(survey);
      }
      if (survey.count() == before && settings.deep()) {
        searchForOne(survey, tunings().likely(survey.clocks()), false);
      }
    }
  }

  /** For each mode, its best peak, if that stands out of the noise. */
  private List<TopList<CellClock>> leads(List<CellClock> found) {
    int length = Math.min(FIRST_LOOK_SAMPLES, residual.length());
    List<Tuning> tunings = new ArrayList<>(new Tunings(settings, length).likely(List.of()));
    for (CellClock cell : found) {
      tunings.removeIf(tuning -> Tunings.isNear(cell, tuning.offsetHz()));
    }
    List<TopList<CellClock>> leads = new ArrayList<>();
    for (PscScan scan : scans) {
      leads.add(new TopList<>(1, FalseAlarm.threshold(scan.terms(length), LEAD_FALSE_ALARM)));
    }
    for (Map.Entry<Double, List<Tuning>> inBand : byBand(tunings).entrySet()) {
      band.tune(inBand.getKey(), length, inputPower);
      cellsWhenTuned = -1;
      for (int i = 0; i < receivers.size(); i++) {
        leads.get(i).offerAll(scans.get(i).scan(band, inBand.getValue(), 1));
      }
    }
    return leads;
  }

  /** The modes take a band in turn, so that they share its PSC filter's work. */
  private void searchForOne(CellScan survey, List<Tuning> tunings, boolean sweepFirst) {
    int before = survey.count();
    for (Map.Entry<Double, List<Tuning>> inBand : byBand(tunings).entrySet()) {
      if (sweepFirst && survey.count() == before) {
        sweep(inBand.getKey(), survey);
      }
      for (ModeReceiver receiver : receivers) {
        if (survey.count() == before) {
          acquire(receiver, inBand.getValue(), survey);
        }
      }
    }
  }

  private void acquire(ModeReceiver receiver, List<Tuning> tunings, CellScan survey) {
    for (Map.Entry<Double, List<Tuning>> inBand : byBand(tunings).entrySet()) {
      receiver.acquire(tuned(inBand.getKey(), survey), inBand.getValue(), survey);
    }
  }

  private void sweep(double centreHz, CellScan survey) {
    for (ModeReceiver receiver : receivers) {
      receiver.sweep(tuned(centreHz, survey), survey);
    }
  }

  private FilteredWindow tuned(double centreHz, CellScan survey) {
    if (centreHz != band.centreHz() || survey.count() != cellsWhenTuned) {
      band.tune(centreHz, residual.length(), inputPower);
      cellsWhenTuned = survey.count();
    }
    return band;
  }

  private Tunings tunings() {
    return new Tunings(settings, residual.length());
  }

  private static Map<Double, List<Tuning>> byBand(List<Tuning> tunings) {
    Map<Double, List<Tuning>> bands = new LinkedHashMap<>();
    for (Tuning tuning : tunings) {
      double centreHz =
          Math.round(tuning.offsetHz() / FilteredWindow.WIDTH_HZ) * FilteredWindow.WIDTH_HZ;
      bands.computeIfAbsent(centreHz, any -> new ArrayList<>()).add(tuning);
    }
    return bands;
  }

  private double meanPower(Window window) {
    IqBuffer samples = window.samples();
    IqBuffer energy = new IqBuffer(1);
    kernels.correlate(samples, Window.MARGIN, samples, Window.MARGIN, window.length(), energy, 0);
    return energy.re[0] / window.length();
  }
}
