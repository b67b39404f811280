package utra.io.text;

import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The separator of the fields of a line. Where that is no bare comma, a comma is a decimal mark.
 */
enum Separator {
  SEMICOLON(";"),
  TAB("\t"),
  BAR("\\|"),
  COMMA_AND_SPACE(",\\s+"),
  SPACES("\\s+"),
  COMMA(","),
  /** The last resort, as a time of day has colons too. */
  COLON(":");

  /** As Python and MATLAB print one: (1+2j), 1 - 2i. */
  private static final Pattern COMPLEX =
      Pattern.compile("\\(?([^()]*?[\\d.]) *([+-]) *([+-]?[\\d.,]++(?:[eE][+-]?\\d+)?)[ij]\\)?");

  private static final int LONGEST_COMPLEX = 100;
  private static final Pattern QUOTED_COMMA = Pattern.compile("(\"[+-]?\\d+),([\\deE+-]+\")");

  private final Pattern pattern;

  Separator(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  /** Without quotes and spaces, and without the empty cells at the end. */
  List<String> cells(String line) {
    String text = withoutBrackets(this == SPACES ? line.strip() : line);
    if (this == COMMA && text.indexOf('"') >= 0) {
      text = QUOTED_COMMA.matcher(text).replaceAll("$1.$2");
    }
    List<String> cells = new ArrayList<>();
    for (String cell : pattern.split(text, -1)) {
      add(cell.replace("\"", "").strip(), cells);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /**
   * In a title, quotes hide a separator, as in "Q, volts". Among samples they must not, since a
   * spreadsheet puts them around a whole line that it holds in one column.
   */
  List<String> quotedTitles(String line) {
    String text = pattern.matcher(this == SPACES ? line.strip() : line).replaceAll("\t");
    return CsvReader.builder()
        .fieldSeparator('\t')
        .allowExtraCharsAfterClosingQuote(true)
        .ofSingleCsvRecord(text)
        .getFields();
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
