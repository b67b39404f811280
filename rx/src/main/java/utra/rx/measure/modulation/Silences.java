package utra.rx.measure.modulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The times of the input in which a transmitter was silent, in bounded memory. */
public final class Silences {
  private static final int MOST_NAMED = 5;

  private final List<Run> named = new ArrayList<>();
  private long runs;

  private record Run(double fromSeconds, double toSeconds) {}

  public void begin(double fromSeconds) {
    if (++runs <= MOST_NAMED) {
      named.add(new Run(Math.max(0, fromSeconds), fromSeconds));
    }
  }

  /** The latest silence lasts until then at least. */
  public void extend(double toSeconds) {
    if (runs <= MOST_NAMED) {
      named.set(named.size() - 1, new Run(named.get(named.size() - 1).fromSeconds(), toSeconds));
    }
  }

  public List<String> warnings(String cell) {
    List<String> lines = new ArrayList<>();
    for (Run run : named) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s is silent from %.1f to %.1f ms, so its modulation is not measured there",
              cell,
              1e3 * run.fromSeconds(),
              1e3 * run.toSeconds()));
    }
    if (runs > MOST_NAMED) {
      lines.add(cell + " has " + runs + " such silences in all");
    }
    return lines;
  }
}
