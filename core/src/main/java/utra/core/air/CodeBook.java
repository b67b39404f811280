package utra.core.air;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import utra.core.Edition;
import utra.core.ImportedTables;

/** A mode's codes and tables, for people to read. */
public interface CodeBook {
  /**
   * Rows with the numbers {@code first} to {@code last}.
   *
   * @param columns the titles, in lower case with underscores
   * @param rows the one or more rows of a number
   * @param warnings each stand-in and guess in it
   */
  record Table(
      String name,
      String title,
      List<String> columns,
      int first,
      int last,
      IntFunction<List<List<Object>>> rows,
      List<String> warnings) {}

  /** A table of binary codes that is not shipped, and that a user can import. */
  record Missing(String id, String title, int codes, int chips, double maxLossDb) {}

  List<Table> tables(Edition edition, ImportedTables imported);

  default Optional<Missing> missing() {
    return Optional.empty();
  }
}
