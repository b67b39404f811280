package utra.rx.search;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.Mode;

/**
 * The scores of each search step's best attempt, for plots. Until it is opened it keeps nothing.
 */
public final class StepLog {
  private static final int MOST_POINTS = 640;

  private final SortedMap<Step, Scores> best =
      new TreeMap<>(Comparator.comparing(Step::mode).thenComparing(Step::title));
  private boolean open;

  /** {@code axis} is what the step tries: timings, or else codes. */
  public record Step(Mode mode, String title, String axis, boolean overTiming) {}

  /** Scores are against the mean of noise. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Scores(Step step, double[] tried, double[] scores, double peak, double threshold) {}

  public void open() {
    open = true;
  }

  /** Whether it is worth working out any scores. */
  public boolean isOpen() {
    return open;
  }

  /** Score i is that of {@code first + i * spacing}. Of many, each stretch's highest is kept. */
  public void offer(Step step, float[] scores, double first, double spacing, double threshold) {
    if (!open) {
      return;
    }
    float peak = scores[highest(scores, 0, scores.length)];
    Scores kept = best.get(step);
    if (kept != null && peak / threshold <= kept.peak / kept.threshold) {
      return;
    }
    int points = Math.min(MOST_POINTS, scores.length);
    double[] tried = new double[points];
    double[] peaks = new double[points];
    for (int i = 0; i < points; i++) {
      int at = highest(scores, i * scores.length / points, (i + 1) * scores.length / points);
      tried[i] = first + at * spacing;
      peaks[i] = scores[at];
    }
    best.put(step, new Scores(step, tried, peaks, peak, threshold));
  }

  /** For a step that tries every code group. */
  public void offerGroups(Mode mode, String title, float[] scores, double threshold) {
    offer(new Step(mode, title, "Code group", false), scores, 0, 1, threshold);
  }

  /** By mode, and then by step. */
  public List<Scores> scores() {
    return List.copyOf(best.values());
  }

  private static int highest(float[] scores, int from, int to) {
    int highest = from;
    for (int i = from + 1; i < to; i++) {
      highest = scores[i] > scores[highest] ? i : highest;
    }
    return highest;
  }
}
