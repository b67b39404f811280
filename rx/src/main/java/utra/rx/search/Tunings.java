package utra.rx.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import utra.core.code.SyncCodes;
import utra.rx.channel.CellClock;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/** The grid of carrier offsets and clock errors, and its more and less likely parts. */
final class Tunings {

  /** Further off, the front end would cut into the carrier. */
  private static final double MAX_OFFSET_HZ = 1e6;

  private final SearchSettings settings;

  /** Half the width of the PSC filter's response, which loses at most 0.9 dB between two. */
  private final double stepHz;

  /** Between two steps, the ends of the window are a quarter chip off. */
  private final double clockStep;

  Tunings(SearchSettings settings, Carrier carrier, int samples) {
    stepHz = carrier.chipRateHz() / SyncCodes.LENGTH_CHIPS / 2;
    this.settings = settings;
    clockStep = (double) Window.SAMPLES_PER_CHIP / samples;
  }

  /** One crystal's error on both, either error alone, and the clock of any cell already found. */
  List<PscTuning> likely(List<CellClock> found) {
    return grid(
        clockStep,
        (offsetHz, error) ->
            isLikely(offsetHz, error) || found.stream().anyMatch(cell -> hasClock(cell, error)));
  }

  /** Errors that have nothing to do with each other, at twice the step. */
  List<PscTuning> unlikely() {
    return grid(2 * clockStep, (offsetHz, error) -> !isLikely(offsetHz, error));
  }

  /**
   * Where the cells already found are. Others come through the same radio, so will be there too.
   */
  List<PscTuning> near(List<CellClock> found) {
    return grid(
        clockStep,
        (offsetHz, error) ->
            found.stream().anyMatch(cell -> hasClock(cell, error) && isNear(cell, offsetHz)));
  }

  /** One carrier offset, with every clock error. */
  List<PscTuning> at(double offsetHz) {
    return List.of(new PscTuning(offsetHz, outwards(settings.maxClockError(), clockStep)));
  }

  boolean isNear(CellClock cell, double offsetHz) {
    return Math.abs(cell.offsetHz() - offsetHz) < 0.75 * stepHz;
  }

  private boolean hasClock(CellClock cell, double error) {
    return Math.abs(cell.clockError() - error) <= clockStep / 2;
  }

  private boolean isLikely(double offsetHz, double error) {
    // A fast crystal puts the carrier below the centre.
    double crystalError = -offsetHz / settings.carrierHz();
    double slack = (stepHz / settings.carrierHz() + clockStep) / 2;
    return offsetHz == 0 || error == 0 || Math.abs(error - crystalError) <= slack;
  }

  private List<PscTuning> grid(double errorStep, BiPredicate<Double, Double> wanted) {
    double maxOffsetHz = Math.min(MAX_OFFSET_HZ, settings.maxOffsetHz());
    List<Double> errors = outwards(settings.maxClockError(), errorStep);
    List<PscTuning> tunings = new ArrayList<>();
    for (double offsetHz : outwards(maxOffsetHz, stepHz)) {
      List<Double> chosen = errors.stream().filter(error -> wanted.test(offsetHz, error)).toList();
      if (!chosen.isEmpty()) {
        tunings.add(new PscTuning(offsetHz, chosen));
      }
    }
    return tunings;
  }

  private static List<Double> outwards(double limit, double step) {
    List<Double> values = new ArrayList<>(List.of(0.0));
    for (int i = 1; i <= Math.round(limit / step); i++) {
      values.add(i * step);
      values.add(-i * step);
    }
    return values;
  }
}
