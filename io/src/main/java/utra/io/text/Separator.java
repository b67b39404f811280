package utra.io.text;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What parts the cells of a line. Where that is no bare comma, a comma is a decimal mark. Each line
 * is parsed alone, so that a stray quote in a title cannot swallow the samples.
 */
@SuppressWarnings("ImmutableEnumChecker") // The builder is never changed.
enum Separator {
  SEMICOLON(';', null),
  TAB('\t', null),
  BAR('|', null),
  COMMA_AND_SPACE('\uffff', ",\\s+"),
  SPACES(' ', "\\s+"),
  COMMA(',', null),
  /** The last resort, as a time of day has colons too. */
  COLON(':', null);

  /** As Python and MATLAB print one: (1+2j), 1 - 2i. */
  private static final Pattern COMPLEX =
      Pattern.compile("\\(?([^()]*?[\\d.]) *([+-]) *([+-]?[\\d.,]++(?:[eE][+-]?\\d+)?)[ij]\\)?");

  private static final int LONGEST_COMPLEX = 100;

  private static final Pattern QUOTED_COMMA = Pattern.compile("(\"[+-]?\\d+),([\\deE+-]+\")");

  private final char delimiter;
  private final @Nullable Pattern run;
  private final CsvReaderBuilder csv;

  /** A separator of several characters is a {@code run}, for which the delimiter stands. */
  Separator(char delimiter, @Nullable String run) {
    this.delimiter = delimiter;
    this.run = run == null ? null : Pattern.compile(run);
    csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .skipEmptyLines(false)
            .allowExtraCharsAfterClosingQuote(true);
  }

  /**
   * Without quotes and spaces, and without the empty cells at the end. Quotes bind only a decimal
   * comma, since a spreadsheet also puts them around a whole line that it holds in one column.
   */
  List<String> cells(String line) {
    String text = delimited(line);
    if (this == COMMA && text.indexOf('"') >= 0) {
      text = QUOTED_COMMA.matcher(text).replaceAll("$1.$2");
    }
    List<String> cells = new ArrayList<>();
    for (String field : fields(text.replace("\"", ""))) {
      add(field.strip(), cells);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** A title in quotes may hold the separator, as "Q, volts" does. */
  List<String> quotedTitles(String line) {
    return fields(delimited(line));
  }

  private String delimited(String line) {
    String text = withoutBrackets(this == SPACES ? line.strip() : line);
    return run == null ? text : run.matcher(text).replaceAll(String.valueOf(delimiter));
  }

  private List<String> fields(String text) {
    return text.isEmpty() ? List.of() : csv.ofSingleCsvRecord(text).getFields();
  }

  /** As around a pair that C++, Octave or Python prints. */
  private static String withoutBrackets(String line) {
    String text = line.strip();
    boolean enclosed =
        (text.startsWith("(") && text.indexOf(')') == text.length() - 1)
            || (text.startsWith("[") && text.indexOf(']') == text.length() - 1);
    return enclosed ? text.substring(1, text.length() - 1).strip() : line;
  }

  private static void add(String cell, List<String> cells) {
    if (cell.length() < LONGEST_COMPLEX
        && (cell.endsWith("i") || cell.endsWith("j") || cell.endsWith("j)"))) {
      Matcher parts = COMPLEX.matcher(cell);
      if (parts.matches()) {
        cells.add(parts.group(1));
        cells.add(parts.group(2).replace("+", "") + parts.group(3));
        return;
      }
    }
    cells.add(cell);
  }
}
