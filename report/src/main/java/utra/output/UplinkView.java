package utra.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import utra.lab.text.Decimals;
import utra.rx.result.Figure;
import utra.rx.result.UplinkAnalysis;
import utra.rx.result.UplinkAnalysis.Burst;
import utra.rx.result.UplinkAnalysis.Code;
import utra.rx.result.UplinkAnalysis.Slot;
import utra.rx.result.UplinkAnalysis.Transmission;

/**
 * An uplink's analysis for people: what the terminal and the page share.
 *
 * @param conditions what the limits were chosen by, such as "test limits"
 */
public record UplinkView(UplinkAnalysis analysis, LevelDisplay levels, List<String> conditions) {
  /** Of each table, in a terminal. */
  private static final int MOST_ROWS = 32;

  public List<Figure> figures() {
    return LevelDisplay.shown(analysis.figures());
  }

  public String span() {
    return SpanText.of(analysis.span());
  }

  public String headline() {
    return "An uplink of "
        + analysis.mode().id()
        + ", "
        + analysis.subject()
        + ": "
        + Decimals.count(analysis.slotCount(), "slot")
        + " and "
        + Decimals.count(analysis.burstCount(), "random-access burst");
  }

  public VerdictText.Finding finding() {
    List<String> reasons = new ArrayList<>(VerdictText.failures(figures()));
    reasons.addAll(analysis.unjudged());
    return new VerdictText.Finding(
        analysis.verdict(), VerdictText.limitsLine(analysis.verdict(), figures()), reasons, true);
  }

  public Map<String, List<String>> omissions() {
    return VerdictText.omissions(figures());
  }

  public Table<Code> codeTable() {
    return new Table<>(analysis.codes())
        .column("Slot", "", code -> Decimals.whole(code.slot()))
        .column("SF", "", code -> Integer.toString(code.spreadingFactor()))
        .column("Code", "", code -> Integer.toString(code.code()))
        .column("Branch", "", code -> code.branch().orElse("").toUpperCase(Locale.ROOT))
        .column("Midamble", "", code -> Decimals.whole(code.midamble()))
        .column("Power", "dB", code -> Decimals.fixed(code.powerDb(), 2))
        .column("Channel", "", code -> code.channel().orElse("").toUpperCase(Locale.ROOT));
  }

  public Table<Burst> burstTable(int mostRows) {
    return measured(
        timed(analysis.bursts(), mostRows)
            .column("Kind", "", Burst::kind)
            .column("Signature", "", burst -> Decimals.whole(burst.signature()))
            .column("Codes", "code/SF", UplinkView::codes));
  }

  public Table<Slot> slotTable(int mostRows) {
    return measured(
            timed(analysis.slots(), mostRows)
                .column("Slot", "", one -> Decimals.whole(one.number())))
        .column("Phase jump", "deg", slot -> fixed(slot.phaseJumpDegrees(), 1));
  }

  /** Prints the verdict first. */
  public void print(Printer printer) {
    List<String> lines = new ArrayList<>();
    VerdictText.Finding finding = finding();
    lines.add("Verdict: " + VerdictText.word(analysis.verdict()) + " (against a UE's limits)");
    lines.add("Span: " + span());
    lines.add(finding.line());
    finding.reasons().forEach(reason -> lines.add("  " + reason));
    lines.addAll(Wrapped.list("Conditions: ", conditions, "; "));
    omissions().forEach((why, titles) -> lines.addAll(Wrapped.list(why + ": ", titles, "; ")));
    lines.add("");
    lines.add(analysis.diagnosis().orElseGet(this::headline));
    lines.addAll(FigureOutput.lines("The UE", analysis.figures()));
    lines.addAll(section("Codes", codeTable(), 0));
    for (UplinkHspaOutput.Listing listing : UplinkHspaOutput.listings(analysis, MOST_ROWS)) {
      lines.addAll(section(listing.title(), listing.table(), listing.count()));
      listing.summary().forEach(line -> lines.add("  " + line));
    }
    lines.addAll(section("Random access", burstTable(MOST_ROWS), analysis.burstCount()));
    lines.addAll(section("Slots", slotTable(MOST_ROWS), analysis.slotCount()));
    printer.result(lines);
    analysis.warnings().forEach(printer::warning);
  }

  private static List<String> section(String title, Table<?> table, long rows) {
    List<String> lines = new ArrayList<>();
    if (!table.columns().isEmpty()) {
      lines.add("");
      lines.add(
          title
              + (rows > MOST_ROWS ? " (" + MOST_ROWS + " of " + rows + "; --json has more)" : ""));
      table.lines().forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  private static <T extends Transmission> Table<T> timed(List<T> rows, int mostRows) {
    return new Table<>(rows.subList(0, Math.min(mostRows, rows.size())))
        .column("Time", "ms", row -> Decimals.fixed(1e3 * row.timeSeconds(), 4));
  }

  private <T extends Transmission> Table<T> measured(Table<T> table) {
    return table
        .column("Power", levels.unit(), row -> Decimals.fixed(levels.level(row.powerDbfs()), 2))
        .column("Step", "dB", row -> fixed(row.stepDb(), 2))
        .column("EVM", "%", row -> fixed(row.evmPercent(), 2))
        .column("Peak CDE", "dB", row -> fixed(row.peakCodeDomainErrorDb(), 1))
        .column("Freq. error", "Hz", row -> fixed(row.frequencyErrorHz(), 1));
  }

  private static String codes(Burst burst) {
    return burst.codes().stream()
        .map(code -> code.code() + "/" + code.spreadingFactor())
        .collect(Collectors.joining(" "));
  }

  static String fixed(OptionalDouble value, int places) {
    return value.isPresent() ? Decimals.fixed(value.getAsDouble(), places) : "";
  }
}
