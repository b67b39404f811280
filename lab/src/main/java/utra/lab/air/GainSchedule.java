package utra.lab.air;

import java.util.ArrayList;
import java.util.List;

/**
 * Which level each sample was made for, and so which analogue gain the radio may have now.
 *
 * <p>The back-off changes just at a frame border, but the gain only near it. So around a border the
 * lower of the two gains holds: it falls early and rises late, and the level dips instead of
 * overshooting.
 */
final class GainSchedule {
  /** Covers the age of a radio's position, the time between polls, and the request on the bus. */
  private static final double LEAD_SECONDS = 0.015;

  /** Covers the samples that a radio has taken but not played, and a position guessed too far. */
  private static final double LAG_SECONDS = 0.008;

  private record Step(long firstSample, Level level) {}

  private final List<Step> steps = new ArrayList<>();
  private final long leadSamples;
  private final long lagSamples;

  GainSchedule(Level first, double sampleRateHz) {
    steps.add(new Step(0, first));
    leadSamples = Math.round(LEAD_SECONDS * sampleRateHz);
    lagSamples = Math.round(LAG_SECONDS * sampleRateHz);
  }

  /** Steps come in order. One replaces an earlier one at the same sample. */
  synchronized void add(long firstSample, Level level) {
    steps.removeIf(step -> step.firstSample() == firstSample);
    steps.add(new Step(firstSample, level));
  }

  synchronized Level latest() {
    return steps.get(steps.size() - 1).level();
  }

  synchronized boolean hasChangeAhead() {
    return steps.size() > 1;
  }

  synchronized Level levelAt(long sample) {
    Level level = steps.get(0).level();
    for (Step step : steps) {
      if (step.firstSample() <= sample) {
        level = step.level();
      }
    }
    return level;
  }

  /** As {@link #levelAt}, for a radio that follows exactly and never goes back. */
  synchronized Level advanceTo(long sample) {
    while (steps.size() > 1 && steps.get(1).firstSample() <= sample) {
      steps.remove(0);
    }
    return steps.get(0).level();
  }

  /** The gain for when the radio has got to {@code sample}, which must never go back. */
  synchronized double gainDbAt(long sample) {
    while (steps.size() > 1 && steps.get(1).firstSample() <= sample - lagSamples) {
      steps.remove(0);
    }
    double gainDb = steps.get(0).level().gainDb();
    for (Step step : steps) {
      if (step.firstSample() <= sample + leadSamples) {
        gainDb = Math.min(gainDb, step.level().gainDb());
      }
    }
    return gainDb;
  }
}
