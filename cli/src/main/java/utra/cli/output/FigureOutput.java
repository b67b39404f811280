package utra.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import utra.lab.text.Decimals;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;

/** Measurements with their limits and verdicts, as text and as JSON. */
public final class FigureOutput {
  private FigureOutput() {}

  /** A table after an empty line. Figures often share a note, so the notes are numbered below. */
  static List<String> lines(String heading, List<Figure> figures) {
    if (figures.isEmpty()) {
      return List.of();
    }
    List<String> notes =
        figures.stream().map(Figure::note).filter(note -> !note.isEmpty()).distinct().toList();
    int width = figures.stream().mapToInt(figure -> figure.title().length()).max().orElseThrow();
    String row = "%-" + (Math.max(width, heading.length()) + 2) + "s %9s %-4s  %-12s %-12s %s";
    List<String> lines = new ArrayList<>(List.of(""));
    lines.add(String.format(Locale.ROOT, row, heading, "Value", "", "Limit", "Verdict", "Note"));
    for (Figure figure : figures) {
      lines.add(
          String.format(
                  Locale.ROOT,
                  row,
                  "  " + figure.title(),
                  figure.value().isPresent() ? value(figure) : "-",
                  figure.value().isPresent() ? figure.unit() : "",
                  limit(figure),
                  word(figure.verdict()),
                  figure.note().isEmpty() ? "" : notes.indexOf(figure.note()) + 1)
              .stripTrailing());
    }
    for (int i = 0; i < notes.size(); i++) {
      lines.add("  (" + (i + 1) + ") " + notes.get(i));
    }
    return lines;
  }

  /** Sums up the recording's figures and the cells'. */
  static List<String> verdict(Analysis analysis) {
    List<Figure> all = new ArrayList<>(analysis.figures());
    analysis.cells().forEach(cell -> all.addAll(cell.figures()));
    if (all.isEmpty()) {
      return List.of();
    }
    List<String> failed = analysis.failures().stream().map(Figure::title).toList();
    long passed = all.stream().filter(figure -> figure.verdict() == Verdict.PASS).count();
    long unmeasured = all.stream().filter(one -> one.verdict() == Verdict.NOT_MEASURED).count();
    String counts =
        passed + " passed, " + failed.size() + " failed, " + unmeasured + " not measured";
    String titles =
        failed.isEmpty() ? "" : ": " + String.join("; ", failed.stream().distinct().toList());
    String verdict = analysis.limitsVerdict().name().toLowerCase(Locale.ROOT);
    return List.of("Limits: " + verdict + " (" + counts + ")" + titles);
  }

  static JsonObject json(Figure figure) {
    return new JsonObject()
        .put("id", figure.id())
        .put("title", figure.title())
        .put("value", figure.value(), 4)
        .put("unit", figure.unit())
        .put(figure.limitIsLeast() ? "min" : "max", figure.limit(), 4)
        .put("time_s", figure.worstSeconds(), 6)
        .put("verdict", figure.verdict().name().toLowerCase(Locale.ROOT))
        .put("note", Optional.of(figure.note()).filter(note -> !note.isEmpty()));
  }

  public static String value(Figure figure) {
    return Decimals.fixed(figure.value().orElseThrow(), figure.unit().equals("ppm") ? 3 : 2);
  }

  public static String limit(Figure figure) {
    return figure.limit().isEmpty()
        ? ""
        : (figure.limitIsLeast() ? "min " : "max ")
            + Decimals.upTo(figure.limit().orElseThrow(), 2);
  }

  private static String word(Verdict verdict) {
    return switch (verdict) {
      case PASS -> "pass";
      case FAIL -> "fail";
      case NOT_JUDGED -> "";
      case NOT_MEASURED -> "not measured";
    };
  }
}
