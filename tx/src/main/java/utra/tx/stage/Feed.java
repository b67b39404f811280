package utra.tx.stage;

import java.util.List;
import utra.core.AntennaPath;

/**
 * One antenna of one cell, and how it reaches the output.
 *
 * @param cell the index among the scenario's cells
 * @param antenna 0 or 1
 * @param delayChips the cell's, which adds to each path's
 */
public record Feed(
    int cell, int antenna, double delayChips, double offsetHz, List<AntennaPath> paths) {
  /** A lone cell as it is. */
  public static final Feed PLAIN = new Feed(0, 0, 0, 0, List.of(new AntennaPath(1, 0, 0, 0)));

  public Feed {
    paths = List.copyOf(paths);
  }

  /** How many chips before a frame reach into it. */
  int leadChips() {
    double longest = paths.stream().mapToDouble(AntennaPath::delayChips).max().orElseThrow();
    return Frame.MARGIN_CHIPS + (int) (delayChips + longest);
  }
}
