package utra.cli;

import static utra.core.air.Checks.requireInRange;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import utra.cli.output.CodeReports;
import utra.cli.output.Printer;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.CodeBook;
import utra.core.air.CodeTables;
import utra.core.code.EstimationLoss;
import utra.core.modes.AirInterfaces;
import utra.io.config.TableStore;

/** {@code utra codes}. */
@Command(
    name = "codes",
    header = "Print a code or a table of the standard, or import a missing one.",
    customSynopsis = {"utra codes [OPTIONS] [list | TABLE [N]]", "       utra codes import FILE"},
    description = {
      "In hex, the first chip is the top bit, and 1 is +1, as in the standard.",
      "import reads the short midambles from text pasted from TS 25.221 Annex A.2,",
      "or with --mode tdd128 the SYNC-UL codes from TS 25.223 Annex AA.2,",
      "checks them, and keeps them in your configuration folder."
    },
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra codes list",
      "  utra codes scrambling 37",
      "  utra codes ssc-allocation --edition final --json",
      "  utra codes import annex-a2.txt"
    })
final class CodesCommand implements Callable<Integer> {
  private final Shell shell;
  private final Supplier<Path> configFolder;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "TABLE",
      description = "A table that 'list' names, or import. Default: list.")
  String name = "list";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "N|FILE",
      description = "Only the rows with this number; or the file to import.")
  Optional<String> argument = Optional.empty();

  @Option(
      names = "--mode",
      paramLabel = "M",
      description = "tdd384, tdd128 or fdd. Default: tdd384.")
  Mode mode = Mode.TDD384;

  @Option(names = "--edition", paramLabel = "E", description = "2000 or final. Default: 2000.")
  Edition edition = Edition.YEAR_2000;

  @Option(names = "--json", description = "Print a table as one JSON object.")
  boolean json;

  CodesCommand(Shell shell, Supplier<Path> configFolder) {
    this.shell = shell;
    this.configFolder = configFolder;
  }

  @Override
  public Integer call() {
    CodeBook book = AirInterfaces.of(mode).codeBook();
    if (json && (name.equals("import") || name.equals("list"))) {
      throw UtraException.badInput("--json is for a table", "leave it out, or name one");
    }
    switch (name) {
      case "import" -> importTable(book);
      case "list" -> shell.printer().result(CodeReports.list(book.tables(edition, shell.tables())));
      default -> print(find(book.tables(edition, shell.tables())));
    }
    return ExitStatus.DONE;
  }

  private CodeBook.Table find(List<CodeBook.Table> tables) {
    List<String> names = tables.stream().map(CodeBook.Table::name).toList();
    if (!names.contains(name)) {
      throw UtraException.badInput(
          mode.id() + " has no table '" + name + "'", "name one of: " + String.join(", ", names));
    }
    return tables.get(names.indexOf(name));
  }

  private void print(CodeBook.Table table) {
    IntStream numbers =
        argument.isPresent()
            ? IntStream.of(number(table))
            : IntStream.rangeClosed(table.first(), table.last());
    List<List<Object>> rows = numbers.mapToObj(table.rows()).flatMap(List::stream).toList();
    if (rows.isEmpty()) {
      throw UtraException.badInput(
          name + " has no row " + argument.orElse(""), "leave the number out to see all");
    }
    Printer printer = shell.printer();
    printer.result(json ? List.of(CodeReports.json(table, rows)) : CodeReports.text(table, rows));
    table.warnings().forEach(printer::warning);
  }

  private int number(CodeBook.Table table) {
    String text = argument.orElseThrow();
    if (!text.matches("\\d{1,9}")) {
      throw UtraException.badInput("'" + text + "' is not a row's number", "give a whole number");
    }
    int number = Integer.parseInt(text);
    requireInRange(table.columns().get(0).replace('_', ' '), number, table.first(), table.last());
    return number;
  }

  private void importTable(CodeBook book) {
    CodeBook.Missing table =
        book.missing()
            .orElseThrow(
                () -> UtraException.badInput(mode.id() + " lacks no table", "leave out --mode"));
    TableStore store = new TableStore(configFolder.get());
    DoubleSummaryStatistics lossDb =
        store.importFrom(pastedFile(), table).stream()
            .mapToDouble(row -> EstimationLoss.db(CodeTables.binaryCode(row)))
            .summaryStatistics();
    String losses =
        Double.isFinite(table.maxLossDb())
            ? String.format(
                Locale.ROOT,
                ", with estimation losses of %.2f to %.2f dB,",
                lossDb.getMin(),
                lossDb.getMax())
            : "";
    shell
        .printer()
        .status(
            "Imported "
                + lossDb.getCount()
                + " "
                + table.title()
                + losses
                + " into "
                + store.path(table));
  }

  private Path pastedFile() {
    try {
      return Path.of(
          argument.orElseThrow(
              () -> UtraException.badInput("import needs a FILE", "paste the table into one")));
    } catch (InvalidPathException e) {
      throw UtraException.badInput("FILE cannot be a file's name: " + e.getReason(), "rename it");
    }
  }
}
