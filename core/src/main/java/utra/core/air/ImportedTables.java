package utra.core.air;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The tables that a user has imported in place of stand-ins. There are none until a program says
 * where they are kept, which it does once, before it makes any signal.
 */
public final class ImportedTables {
  private static final Map<String, Optional<List<String>>> READ = new ConcurrentHashMap<>();
  private static volatile Function<String, Optional<List<String>>> store = name -> Optional.empty();

  private ImportedTables() {}

  /** The store is asked for a table when that is first needed. */
  public static void use(Function<String, Optional<List<String>>> rowsByName) {
    store = rowsByName;
    READ.clear();
  }

  /** The rows, as {@link CodeTables#binaryCode} reads them. */
  public static Optional<List<String>> rows(String name) {
    return READ.computeIfAbsent(name, store);
  }
}
