package utra.io.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.io.file.BlockStream;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.IoFailures;
import utra.io.samples.Encoding;
import utra.io.samples.HeaderFacts;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;
import utra.io.toml.TypedValues;

/** Reads text with one sample a line. Its first lines show the layout that all must keep. */
public final class TextReader extends BlockStream {
  private static final int FIRST_LINES = 2 * RecordingLimits.TITLE_LINES + 1;

  /** As an R&S header says it. */
  private static final Pattern POLAR = Pattern.compile("(?i)\\W*Format\\W+polar");

  private final TextLines lines;
  private final Opening input;
  private final Deque<TextLines.Line> ahead = new ArrayDeque<>();
  private final Layout layout;
  private final List<Integer> columns;
  private final HeaderFacts facts = new HeaderFacts(HeaderFacts.LOWEST_TEXT_RATE_HZ);
  private String titleRow = "";
  private TextLines.@Nullable Line lastTitle;
  private TextLines.@Nullable Line stray;

  /** A shape has an n for each cell that is a number, and a dash for any other. */
  private record Layout(Separator separator, String shape, long lines) {
    double score() {
      return (double) lines * shape.replace("-", "").length() / shape.length();
    }
  }

  private TextReader(TextLines lines, Opening input) throws IOException {
    super(lines);
    this.lines = lines;
    this.input = input;
    while (ahead.size() < FIRST_LINES) {
      TextLines.Line line = lines.next();
      if (line == null) {
        break;
      }
      ahead.add(line);
    }
    layout = commonestLayout();
    List<String> titles = skipTitles();
    if (startsWithColumnNumbers()) {
      ahead.removeFirst();
    }
    List<List<String>> rows = ahead.stream().filter(this::fits).map(this::cells).toList();
    TextColumns table = new TextColumns(titles, rows, input);
    if (layout.separator() == Separator.COMMA) {
      table.refuseSplitFractions();
    }
    columns = table.choose();
    if (lastTitle != null && isLikeASample(cells(lastTitle))) {
      input.warn(shown(lastTitle) + ", is taken for a title; if it is a sample, mend it");
    }
    facts.state(input);
    input.ignoreFormat();
    input.warn(
        input.name()
            + " is read as text from line "
            + ahead.getFirst().number()
            + ", with I in column "
            + (columns.get(0) + 1)
            + " and Q in column "
            + (columns.get(1) + 1)
            + "; --iq names others");
  }

  public static SampleSource read(Path path, Opening input) {
    InputFiles.requireRegular(path);
    TextLines lines = new TextLines(path, input);
    try {
      try {
        TextReader reader = new TextReader(lines, input);
        return input.open(() -> reader, Encoding.CF32, 1, InputFiles.UNKNOWN_SIZE);
      } catch (IOException | RuntimeException e) {
        lines.close();
        throw e;
      }
    } catch (IOException e) {
      throw IoFailures.reading(input.name(), e);
    }
  }

  private Layout commonestLayout() {
    Layout best = null;
    for (Separator separator : Separator.values()) {
      if (separator == Separator.COLON && best != null && 2 * best.lines() > ahead.size()) {
        break;
      }
      Map<String, Long> shapes = new LinkedHashMap<>();
      ahead.forEach(line -> shapes.merge(shape(separator.cells(line.text())), 1L, Long::sum));
      for (Map.Entry<String, Long> shape : shapes.entrySet()) {
        Layout layout = new Layout(separator, shape.getKey(), shape.getValue());
        boolean hasPair = layout.shape().indexOf('n') != layout.shape().lastIndexOf('n');
        if (hasPair && (best == null || layout.score() > best.score())) {
          best = layout;
        }
      }
    }
    if (best == null || best.lines() + RecordingLimits.TITLE_LINES < ahead.size()) {
      throw input.refusal(
          "has no table of I and Q that starts in its first "
              + RecordingLimits.TITLE_LINES
              + " lines",
          "write one sample a line, as two numbers, or give --format if it is not text");
    }
    if (best.shape().length() > RecordingLimits.COLUMNS) {
      throw input.refusal(
          "has more than the limit of " + RecordingLimits.COLUMNS + " columns",
          "write one sample a line");
    }
    return best;
  }

  private static String shape(List<String> cells) {
    return cells.stream()
        .map(cell -> TypedValues.printed(cell).isPresent() ? "n" : "-")
        .collect(Collectors.joining());
  }

  /** Returns the columns' titles: the last row with as many cells as the table, but for units. */
  private List<String> skipTitles() {
    List<String> titles = List.of();
    while (!fits(ahead.getFirst())) {
      lastTitle = ahead.removeFirst();
      String text = lastTitle.text();
      facts.addLine(text);
      if (POLAR.matcher(text).lookingAt() && input.given().columns().isEmpty()) {
        throw input.refusal("holds magnitude and phase", "save it as I and Q");
      }
      String row = text.replaceFirst("^\\s*[#%]+\\s*", "");
      List<String> cells = layout.separator().cells(row);
      if (cells.size() > layout.shape().length() && row.contains("\"")) {
        cells = layout.separator().quotedTitles(row);
      }
      if (cells.size() == layout.shape().length() && !shape(cells).contains("n")) {
        List<String> above = titles;
        boolean units =
            !above.isEmpty()
                && cells.stream()
                    .allMatch(
                        cell ->
                            cell.matches("[\\[(]?\\p{L}?[Vs-]?[\\])]?")
                                && !cell.matches("(?i)[iq]"));
        titles = units ? above : cells;
        titleRow = units ? titleRow : text;
      }
    }
    return titles;
  }

  /** Above fractions, 0 and 1 are the titles that pandas gives to unnamed columns. */
  private boolean startsWithColumnNumbers() {
    return cells(ahead.getFirst()).equals(List.of("0", "1"))
        && ahead.stream().skip(1).filter(this::fits).anyMatch(line -> line.text().contains("."));
  }

  private boolean isLikeASample(List<String> cells) {
    return cells.size() == layout.shape().length()
        && columns.stream().anyMatch(column -> TypedValues.printed(cells.get(column)).isPresent());
  }

  private List<String> cells(TextLines.Line line) {
    return layout.separator().cells(line.text());
  }

  private boolean fits(TextLines.Line line) {
    return shape(cells(line)).equals(layout.shape());
  }

  @Override
  protected void fill(ByteBuffer empty) throws IOException {
    while (empty.hasRemaining()) {
      TextLines.Line line = ahead.isEmpty() ? lines.next() : ahead.removeFirst();
      if (line == null) {
        if (stray != null) {
          input.warn(input.name() + " is read up to " + shown(stray) + ", which is no sample");
        }
        return;
      }
      if (!put(line, empty) && stray == null && !isRemark(line.text())) {
        stray = line;
      }
    }
  }

  private boolean put(TextLines.Line line, ByteBuffer out) {
    List<String> cells = cells(line);
    if (cells.size() != layout.shape().length()) {
      return false;
    }
    OptionalDouble i = TypedValues.printed(cells.get(columns.get(0)));
    OptionalDouble q = TypedValues.printed(cells.get(columns.get(1)));
    boolean labelled =
        layout.shape().charAt(0) == 'n'
            && columns.get(0) != 0
            && TypedValues.printed(cells.get(0)).isEmpty();
    if (i.isEmpty() || q.isEmpty() || labelled) {
      return false;
    }
    if (stray != null) { // Leaving it out would shift the timing of all that follows.
      throw input.refusal("has no sample in " + shown(stray), "mend that line");
    }
    out.putFloat((float) i.getAsDouble()).putFloat((float) q.getAsDouble());
    return true;
  }

  private boolean isRemark(String text) {
    return text.equals(titleRow) || text.matches("\\s*(#(?![A-Z/]+[!?0/])|%|//).*");
  }

  private static String shown(TextLines.Line line) {
    return "line " + line.number() + ", " + FileNames.excerpt(line.text());
  }
}
