package utra.io.cellfile;

import java.util.List;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.plan.CellContent;

/** The keys of a {@code [[cell]]} that belong to one mode. */
interface ModeKeys {
  static ModeKeys of(Mode mode) {
    return switch (mode) {
      case TDD384 -> new Tdd384Keys();
      case TDD128 -> new Tdd128Keys();
      case FDD -> new FddKeys();
    };
  }

  List<String> keys();

  CellContent read(Section cell);

  /** Copies what flags can override from the first cell into the scenario. */
  void takeDefaults(CellContent first, Scenario.Builder scenario);

  /** Its keys come first, and then its tables. */
  void write(CellContent content, TomlText out);
}
