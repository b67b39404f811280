package utra.io.cellfile;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.plan.CellContent;

/** The keys of a {@code [[cell]]} that belong to one mode. */
interface ModeKeys {
  /** Empty for a mode that has no cell files. */
  static Optional<ModeKeys> of(Mode mode) {
    return switch (mode) {
      case TDD384 -> Optional.of(new TddKeys());
      case FDD -> Optional.empty();
    };
  }

  List<String> keys();

  CellContent read(Section cell);

  /** Copies what flags can override from the first cell into the scenario. */
  void lead(CellContent first, Scenario.Builder scenario);

  /** Its keys come first, and then its tables. */
  void write(CellContent content, TomlText out);
}
