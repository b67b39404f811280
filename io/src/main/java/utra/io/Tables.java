package utra.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.CodeBook;
import utra.core.modes.AirInterfaces;
import utra.io.config.ConfigFolder;
import utra.io.config.PastedTable;
import utra.io.config.TableStore;

/** Loads the code tables that are not shipped, for a scenario or an analyzer. */
public final class Tables {
  private Tables() {}

  /** Those that {@code utra codes import} has stored in the user's configuration folder. */
  public static ImportedTables stored() {
    return stored(ConfigFolder::path);
  }

  /**
   * Those of another configuration folder, which need not exist. Each is read and checked once,
   * when it is first needed.
   */
  public static ImportedTables stored(Path folder) {
    return stored(() -> folder);
  }

  /**
   * The table that a mode lacks, from text pasted from the standard: TS 25.221 Annex A.2 for
   * tdd384, or TS 25.223 Annex AA.2 for tdd128. Nothing is stored.
   *
   * @param name what messages call the text
   * @throws UtraException if the text does not hold the whole table, or the mode lacks none
   */
  public static ImportedTables parse(Mode mode, String text, String name) {
    CodeBook.Missing table =
        AirInterfaces.of(mode)
            .codeBook()
            .missing()
            .orElseThrow(
                () -> UtraException.badInput(mode.id() + " lacks no table", "name another mode"));
    List<String> rows = List.copyOf(PastedTable.read(text, name, table));
    return id -> id.equals(table.id()) ? Optional.of(rows) : Optional.empty();
  }

  private static ImportedTables stored(Supplier<Path> folder) {
    Map<String, Optional<List<String>>> read = new ConcurrentHashMap<>();
    return table ->
        read.computeIfAbsent(
            table, id -> missing(id).flatMap(new TableStore(folder.get())::rows).map(List::copyOf));
  }

  private static Optional<CodeBook.Missing> missing(String id) {
    return AirInterfaces.all().stream()
        .flatMap(air -> air.codeBook().missing().stream())
        .filter(table -> table.id().equals(id))
        .findFirst();
  }
}
