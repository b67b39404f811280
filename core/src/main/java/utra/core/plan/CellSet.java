package utra.core.plan;

import java.util.List;
import utra.core.Description;

/** One or more cells of one mode and edition. */
public record CellSet(List<PlacedCell> cells) implements Description {
  public CellSet {
    cells = List.copyOf(cells);
  }
}
