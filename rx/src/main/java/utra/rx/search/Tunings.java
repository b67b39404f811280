package utra.rx.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.code.SyncCodes;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/** The grid of carrier offsets and clock errors, and its more and less likely parts. */
final class Tunings {

  /** Further off, the front end would cut into the carrier. */
  private static final double MAX_OFFSET_HZ = 1e6;

  private final SearchSettings settings;
  private final double reachHz;

  /** Half the width of the PSC filter's response, which loses at most 0.9 dB between two. */
  private final double stepHz;

  /** Between two steps, the ends of the window are a quarter chip off. */
  private final double clockStep;

  private interface Choice {
    boolean takes(double offsetHz, double clockError);
  }

  Tunings(SearchSettings settings, Hypothesis hypothesis, int samples) {
    this.settings = settings;
    reachHz = Math.min(MAX_OFFSET_HZ, hypothesis.reachHz());
    stepHz = hypothesis.carrier().chipRateHz() / SyncCodes.LENGTH_CHIPS / 2;
    clockStep = (double) Window.SAMPLES_PER_CHIP / samples;
  }

  /** The clock of a cell that was found is likely at any offset. The others take twice the step. */
  List<PscTuning> of(Hypothesis.Offsets offsets, List<CellClock> found) {
    return switch (offsets) {
      case NEAR -> grid(clockStep, (hz, error) -> isNearOne(found, hz, error));
      case LIKELY -> grid(clockStep, (hz, error) -> isLikely(hz, error) || isOfOne(found, error));
      case OTHER -> grid(2 * clockStep, (hz, error) -> !isLikely(hz, error));
    };
  }

  /** One carrier offset, with every clock error. */
  PscTuning at(double offsetHz) {
    return new PscTuning(
        offsetHz, Arrays.stream(outwards(settings.maxClockError(), clockStep)).boxed().toList());
  }

  boolean isNear(CellClock cell, double offsetHz) {
    return Math.abs(cell.offsetHz() - offsetHz) < 0.75 * stepHz;
  }

  private boolean isNearOne(List<CellClock> cells, double offsetHz, double error) {
    for (int i = 0; i < cells.size(); i++) {
      if (hasClock(cells.get(i), error) && isNear(cells.get(i), offsetHz)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOfOne(List<CellClock> cells, double error) {
    for (int i = 0; i < cells.size(); i++) {
      if (hasClock(cells.get(i), error)) {
        return true;
      }
    }
    return false;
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

  private List<PscTuning> grid(double errorStep, Choice wanted) {
    double[] errors = outwards(settings.maxClockError(), errorStep);
    List<PscTuning> tunings = new ArrayList<>();
    List<Double> chosen = new ArrayList<>();
    for (double offsetHz : outwards(reachHz, stepHz)) {
      chosen.clear();
      for (double error : errors) {
        if (wanted.takes(offsetHz, error)) {
          chosen.add(error);
        }
      }
      if (!chosen.isEmpty()) {
        tunings.add(new PscTuning(offsetHz, List.copyOf(chosen)));
      }
    }
    return tunings;
  }

  private static double[] outwards(double limit, double step) {
    double[] values = new double[1 + 2 * (int) Math.round(limit / step)];
    for (int i = 1; 2 * i < values.length; i++) {
      values[2 * i - 1] = i * step;
      values[2 * i] = -i * step;
    }
    return values;
  }
}
