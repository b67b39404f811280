package utra.rx.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Capture;
import utra.rx.front.Window;

/** What the modes that start from the PSC have in common: their carriers, and their tunings. */
public abstract class PscSteps implements SearchSteps {
  /** Two frames. */
  private static final double PRE_DETECTION_SECONDS = 0.02;

  /** Of a pre-detection's million timings and tunings, noise passes one in a hundred dwells. */
  private static final double PRE_DETECTION_FALSE_ALARM = 1e-8;

  private final PscScan preDetection;

  /** The mode sends its PSC once in {@code periodChips}: a frame, or a slot. */
  protected PscSteps(int periodChips, Kernels kernels) {
    // It ends before its code is compiled, so another core does more good to the JIT.
    preDetection = new PscScan(periodChips, new Cores<>(() -> new PscSums(kernels), 1));
  }

  /** The steps from the PSC on, at tunings that share a filter. */
  protected abstract Stream<Candidate> fromPsc(
      FilteredWindow filtered, List<PscTuning> tunings, CellScan scan);

  @Override
  public final boolean hasOtherOffsets() {
    return true;
  }

  @Override
  public final List<Double> placesHz(Capture capture, double reachHz) {
    return new CarrierShapes(capture.spectrum(), capture.main().carrier().chipRateHz())
        .placesHz(reachHz);
  }

  /** For {@link Hypothesis.Method#STRONG} and {@link Hypothesis.Method#SYNC}. */
  protected final Stream<Candidate> fromPsc(Hypothesis hypothesis, CellScan scan) {
    Tunings grid = new Tunings(scan.settings(), hypothesis, scan.residual().length());
    List<PscTuning> tunings =
        hypothesis.method() == Hypothesis.Method.STRONG
            ? preDetect(hypothesis, scan).stream().map(peak -> grid.at(peak.offsetHz())).toList()
            : grid.of(hypothesis.offsets(), scan.clocks());
    return scan.untilACell(List.copyOf(byFilter(tunings).entrySet()))
        .flatMap(sharing -> fromPsc(scan.filtered(sharing.getKey()), sharing.getValue(), scan));
  }

  /** The filters that a hypothesis's offsets take. */
  protected static List<Double> filtersHz(Hypothesis hypothesis, CellScan scan) {
    Tunings grid = new Tunings(scan.settings(), hypothesis, scan.residual().length());
    return List.copyOf(byFilter(grid.of(hypothesis.offsets(), scan.clocks())).keySet());
  }

  static int preDetectionSamples(Window window) {
    return (int) Math.round(PRE_DETECTION_SECONDS * window.carrier().sampleRateHz());
  }

  /**
   * The best PSC peak, if it stands out of the noise, away from the carriers of the cells found.
   */
  private List<CellClock> preDetect(Hypothesis hypothesis, CellScan scan) {
    int length = Math.min(preDetectionSamples(scan.residual()), scan.residual().length());
    Tunings grid = new Tunings(scan.settings(), hypothesis, length);
    List<PscTuning> tunings = new ArrayList<>(grid.of(hypothesis.offsets(), List.of()));
    for (CellClock cell : scan.clocks()) {
      tunings.removeIf(tuning -> grid.isNear(cell, tuning.offsetHz()));
    }
    TopList<CellClock> best =
        new TopList<>(
            1, FalseAlarm.threshold(preDetection.terms(length), PRE_DETECTION_FALSE_ALARM));
    byFilter(tunings)
        .forEach(
            (centreHz, sharing) ->
                best.offerAll(preDetection.scan(scan.filteredStart(centreHz), sharing, 1)));
    return best.bestFirst().stream().map(TopList.Scored::item).toList();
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
