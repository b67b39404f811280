package utra.lab.codes;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.core.air.CodeBook;
import utra.core.air.CodeTables;
import utra.core.code.EstimationLoss;
import utra.core.modes.AirInterfaces;
import utra.io.config.TableStore;

/** A mode's codes and tables, in one edition and with a user's imports. */
public final class CodeCatalogue {
  private final Mode mode;
  private final List<CodeBook.Table> tables;

  /** A table whose rows have the numbers {@code first} to {@code last}. */
  public record Entry(String name, String title, int first, int last) {}

  /** Rows of a table, with the stand-ins and guesses in it. */
  public record Listing(
      String name, List<String> columns, List<List<Object>> rows, List<String> warnings) {}

  /** An imported table, with its codes' estimation losses where those are checked. */
  public record Imported(
      String title, long codes, Optional<DoubleSummaryStatistics> lossDb, Path path) {}

  public CodeCatalogue(Mode mode, Edition edition, ImportedTables imported) {
    this.mode = mode;
    tables = AirInterfaces.of(mode).codeBook().tables(edition, imported);
  }

  /**
   * Checks the pasted text of the table that a mode lacks, and keeps it in a configuration folder.
   */
  public static Imported importTable(Mode mode, Path pasted, Path configFolder) {
    CodeBook.Missing table = missingTable(mode);
    TableStore store = new TableStore(configFolder);
    DoubleSummaryStatistics lossDb =
        store.importFrom(pasted, table).stream()
            .mapToDouble(row -> EstimationLoss.db(CodeTables.binaryCode(row)))
            .summaryStatistics();
    boolean checked = Double.isFinite(table.maxLossDb());
    return new Imported(
        table.title(),
        lossDb.getCount(),
        Optional.of(lossDb).filter(all -> checked),
        store.path(table));
  }

  /** The file that an import replaces. */
  public static Path placeOfImport(Mode mode, Path configFolder) {
    return new TableStore(configFolder).path(missingTable(mode));
  }

  private static CodeBook.Missing missingTable(Mode mode) {
    return AirInterfaces.of(mode)
        .codeBook()
        .missing()
        .orElseThrow(
            () -> UtraException.badInput(mode.id() + " lacks no table", "leave out --mode"));
  }

  public List<Entry> entries() {
    return tables.stream()
        .map(table -> new Entry(table.name(), table.title(), table.first(), table.last()))
        .toList();
  }

  /** The rows with a number, as it was typed, or else all. */
  public Listing rows(String name, Optional<String> number) {
    List<String> names = tables.stream().map(CodeBook.Table::name).toList();
    if (!names.contains(name)) {
      throw UtraException.badInput(
          mode.id() + " has no table '" + name + "'", "name one of: " + String.join(", ", names));
    }
    CodeBook.Table table = tables.get(names.indexOf(name));
    IntStream numbers =
        number.isPresent()
            ? IntStream.of(number(number.get(), table))
            : IntStream.rangeClosed(table.first(), table.last());
    List<List<Object>> rows = numbers.mapToObj(table.rows()).flatMap(List::stream).toList();
    if (rows.isEmpty()) {
      throw UtraException.badInput(
          name + " has no row " + number.orElse(""), "leave the number out to see all");
    }
    return new Listing(name, table.columns(), rows, table.warnings());
  }

  private static int number(String text, CodeBook.Table table) {
    if (!text.matches("\\d{1,9}")) {
      throw UtraException.badInput("'" + text + "' is not a row's number", "give a whole number");
    }
    int number = Integer.parseInt(text);
    Checks.requireInRange(
        table.columns().get(0).replace('_', ' '), number, table.first(), table.last());
    return number;
  }
}
