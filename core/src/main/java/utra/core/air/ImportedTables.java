package utra.core.air;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import utra.core.air.CodeBook.Missing;

/**
 * The tables that a user has imported in place of stand-ins. There are none until a program says
 * where they are kept, which it does once, before it makes any signal.
 */
public final class ImportedTables {
  private static final Map<Missing, Optional<List<String>>> READ = new ConcurrentHashMap<>();
  private static volatile Function<Missing, Optional<List<String>>> store =
      table -> Optional.empty();

  private ImportedTables() {}

  /** The store is asked for a table when that is first needed. */
  public static void use(Function<Missing, Optional<List<String>>> rowsOfTable) {
    store = rowsOfTable;
    READ.clear();
  }

  /** The rows, as {@link CodeTables#binaryCode} reads them. */
  public static Optional<List<String>> rows(Missing table) {
    return READ.computeIfAbsent(table, store);
  }
}
