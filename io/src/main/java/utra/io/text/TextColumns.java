package utra.io.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import utra.io.file.FileNames;
import utra.io.samples.Opening;
import utra.io.toml.TypedValues;

/** Finds the columns of I and Q in a table: as told, by their titles, or by what they hold. */
public final class TextColumns {
  public static final String I_NAMES = "i|re|real|in.?phase";
  public static final String Q_NAMES = "q|im|imag|imaginary|quad|quadrature";

  private static final String CURE = "name the columns of I and Q, as in --iq 2,3";
  private static final String POLAR_NAMES = "mag|magnitude|abs|phase|angle|dbm?";

  /** Noise rises through so many rows about once in 10^13 tables. */
  private static final int ROWS_OF_A_RAMP = 16;

  private final List<String> titles;
  private final List<List<String>> rows;
  private final Opening input;
  private final List<Integer> numeric;

  /** The rows all have their numbers in the same columns. */
  TextColumns(List<String> titles, List<List<String>> rows, Opening input) {
    this.titles = titles;
    this.rows = rows;
    this.input = input;
    List<String> first = rows.get(0);
    numeric =
        IntStream.range(0, first.size())
            .filter(n -> TypedValues.printed(first.get(n)).isPresent())
            .boxed()
            .toList();
  }

  /** Those of I and of Q, from 0. */
  List<Integer> choose() {
    List<String> asked = input.columns();
    List<Integer> columns = asked.isEmpty() ? find() : asked.stream().map(this::named).toList();
    if (columns.size() != 2 || columns.get(0).equals(columns.get(1))) {
      throw input.refusal(
          asked.isEmpty()
              ? "has "
                  + columns.size()
                  + (columns.size() == 1 ? " column" : " columns")
                  + " that may be I or Q, where two are needed"
              : "needs two columns",
          columns.size() < 2 && asked.isEmpty() ? "write I and Q side by side, or " + CURE : CURE);
    }
    columns.forEach(this::refuseGroupedDigits);
    return columns;
  }

  private int named(String name) {
    return numeric.stream()
        .filter(n -> name.equals(String.valueOf(n + 1)) || title(n).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> input.refusal("has no column of numbers " + FileNames.excerpt(name), CURE));
  }

  private List<Integer> find() {
    List<Integer> i = titled(I_NAMES).stream().filter(n -> !rises(n)).toList();
    List<Integer> q = titled(Q_NAMES);
    if (i.size() == 1 && q.size() == 1 && !i.equals(q)) {
      return List.of(i.get(0), q.get(0));
    }
    if (!titled(POLAR_NAMES).isEmpty()) {
      throw input.refusal("seems to hold magnitude or phase", "save I and Q, or " + CURE);
    }
    return numeric.stream().filter(n -> !rises(n)).toList();
  }

  private List<Integer> titled(String names) {
    Pattern word = Pattern.compile("(?i)(?<![a-z])(" + names + ")(data|part|val(ue)?s?)?(?![a-z])");
    return numeric.stream().filter(n -> word.matcher(title(n)).find()).toList();
  }

  private String title(int column) {
    return column < titles.size() ? titles.get(column) : "";
  }

  /** As an index or a time does, also one that is printed with too few digits. */
  private boolean rises(int column) {
    double[] values =
        rows.stream().mapToDouble(row -> TypedValues.printed(row.get(column)).orElse(0)).toArray();
    int steps = 0;
    for (int n = 1; n < values.length; n++) {
      if (!(values[n] >= values[n - 1])) {
        return false;
      }
      steps += values[n] > values[n - 1] ? 1 : 0;
    }
    return steps >= (numeric.size() > 2 ? 1 : ROWS_OF_A_RAMP);
  }

  /** Where commas part the cells, 0,052 passes for two numbers, and its leading zero shows it. */
  void refuseSplitFractions() {
    for (int column : numeric) {
      List<String> cells = rows.stream().map(row -> row.get(column)).toList();
      if (column > 0
          && numeric.contains(column - 1)
          && !rises(column)
          && cells.stream().allMatch(cell -> cell.matches("\\d+([eE][+-]?\\d+)?"))
          && cells.stream().anyMatch(cell -> cell.matches("0\\d.*"))
          && rows.stream().noneMatch(row -> row.get(column - 1).matches("[+-]?0\\d+|.*\\..*"))) {
        throw input.refusal(
            "seems to have decimal commas, and no other separator",
            "save I and Q side by side, with decimal points or with semicolons between them");
      }
    }
  }

  /** Among whole numbers, 1,234 and 1.234 may be either a fraction or over a thousand. */
  private void refuseGroupedDigits(int column) {
    List<String> cells = rows.stream().map(row -> row.get(column)).toList();
    List<String> marked = cells.stream().filter(cell -> !cell.matches("[+-]?\\d{1,3}")).toList();
    boolean grouped =
        marked.stream().allMatch(cell -> cell.matches("[+-]?[1-9]\\d{0,2}[.,]\\d{3}"));
    if (grouped && !marked.isEmpty() && marked.size() < cells.size()) {
      throw input.refusal(
          "has "
              + FileNames.excerpt(marked.get(0))
              + " among whole numbers, which may be a fraction or thousands",
          "save it without thousands separators");
    }
  }
}
