package utra.cli.output;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import utra.lab.ModeTraits;
import utra.lab.text.Decimals;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;
import utra.rx.result.CodeModulation;
import utra.rx.result.ErrorCount;

/** An analysis for people: the search's table, each cell's codes and channels, and the verdict. */
public final class AnalysisReport {
  private static final int CODES_A_LINE = 4;
  private static final int VALUES_SHOWN = 16;

  private record Row(String name, String kind, ErrorCount blocks, ErrorCount bits) {}

  private record None(long total, long errors) implements ErrorCount {}

  private AnalysisReport() {}

  public static void print(Analysis analysis, boolean expected, Printer printer) {
    List<String> lines = new ArrayList<>();
    if (analysis.cells().isEmpty() || !analysis.search().cells().isEmpty()) {
      lines.addAll(SearchText.render(analysis.search()));
    } else {
      boolean slots = ModeTraits.of(analysis.cells().get(0).mode()).hasTimeSlots();
      lines.add("An uplink, locked to by its " + (slots ? "midambles" : "DPCCH pilots"));
    }
    analysis.systemInformation().forEach(one -> lines.addAll(BroadcastOutput.lines(one)));
    for (CellAnalysis cell : analysis.cells()) {
      lines.add("");
      lines.add(title(cell) + ": SF/code (power in dB)" + legend(cell.codes()));
      addCodes(cell.codes(), ModeTraits.of(cell.mode()).hasTimeSlots(), lines);
      addChannels(cell.channels(), lines);
      lines.addAll(FigureOutput.lines("Cell " + cell.cell(), cell.figures()));
    }
    lines.addAll(FigureOutput.lines("Recording", analysis.figures()));
    List<String> verdicts = new ArrayList<>(FigureOutput.verdict(analysis));
    if (expected) {
      verdicts.add(descriptionVerdict(analysis.differences().size()));
      analysis.differences().forEach(difference -> verdicts.add("  " + difference));
    }
    if (!verdicts.isEmpty()) {
      lines.add("");
      lines.addAll(verdicts);
    }
    printer.result(lines);
    analysis.search().warnings().forEach(printer::warning);
  }

  /** It says what it judges, since the line above it may judge the limits otherwise. */
  private static String descriptionVerdict(int differences) {
    return differences == 0
        ? "Cell file: pass (the channels are as described)"
        : "Cell file: fail (" + Decimals.count(differences, "difference") + ")";
  }

  /** Such as "tdd384 cell 37 (serving)". */
  public static String title(CellAnalysis cell) {
    return cell.mode().id()
        + " cell "
        + cell.cell()
        + cell.name()
            .filter(name -> !name.equals(Integer.toString(cell.cell())))
            .map(name -> " (" + name + ")")
            .orElse("");
  }

  private static void addCodes(List<ActiveCode> codes, boolean slotted, List<String> lines) {
    codes.stream()
        .collect(groupingBy(ActiveCode::slot, TreeMap::new, toList()))
        .forEach(
            (slot, inSlot) -> {
              for (int first = 0; first < inSlot.size(); first += CODES_A_LINE) {
                String label =
                    first == 0 ? String.format(Locale.ROOT, "  slot %2d", slot) : " ".repeat(9);
                lines.add(
                    (slotted ? label : " ")
                        + inSlot.stream()
                            .skip(first)
                            .limit(CODES_A_LINE)
                            .map(AnalysisReport::code)
                            .collect(joining()));
              }
            });
  }

  private static String legend(List<ActiveCode> codes) {
    return (codes.stream().anyMatch(code -> code.evmPercent().isPresent()) ? " EVM" : "")
        + (codes.stream().anyMatch(code -> code.midamble().isPresent()) ? ", m: midamble" : "")
        + (codes.stream().anyMatch(code -> code.scramblingCode().isPresent())
            ? ", s: secondary scrambling code"
            : "");
  }

  private static String code(ActiveCode code) {
    String level =
        code.spreadingFactor() + "/" + code.code() + " (" + Decimals.fixed(code.powerDb(), 1) + ")";
    StringBuilder text = new StringBuilder(String.format(Locale.ROOT, " %14s", level));
    code.evmPercent().ifPresent(evm -> text.append(String.format(Locale.ROOT, " %4.1f%%", evm)));
    code.midamble().ifPresent(k -> text.append(" m").append(k));
    code.scramblingCode().ifPresent(number -> text.append(" s").append(number));
    if (code.modulationKind() != CodeModulation.QPSK) {
      text.append(' ').append(code.modulation());
    }
    return text.toString();
  }

  private static void addChannels(List<ChannelReading> channels, List<String> lines) {
    Table<?> table = channelTable(channels);
    if (!table.columns().isEmpty()) {
      lines.add("");
      lines.addAll(table.lines());
    }
    lines.addAll(controlNotes(channels));
    channels.forEach(
        channel ->
            lines.addAll(SyncReport.lines("of " + channel.name(), channel.synchronisation())));
  }

  /** The errors of each transport channel, and of each channel without coding. */
  public static Table<?> channelTable(List<ChannelReading> channels) {
    List<Row> rows = new ArrayList<>();
    for (ChannelReading channel : channels) {
      if (channel.uncodedBits().total() > 0) {
        rows.add(new Row(channel.name(), channel.kind(), new None(0, 0), channel.uncodedBits()));
      }
      channel
          .transport()
          .forEach(
              transport ->
                  rows.add(
                      new Row(
                          channel.name() + "/" + transport.name(),
                          transport.kind(),
                          transport.blocks(),
                          transport.bits())));
    }
    return new Table<>(rows)
        .column("Channel", "", Row::name)
        .column("Type", "", Row::kind)
        .column("Blocks", "", row -> total(row.blocks()))
        .column("BLER", "", row -> rate(row.blocks()))
        .column("Bits", "", row -> total(row.bits()))
        .column("BER", "", row -> rate(row.bits()));
  }

  /** A line for each kind of control bits that a channel has. */
  public static List<String> controlNotes(List<ChannelReading> channels) {
    List<String> notes = new ArrayList<>();
    for (ChannelReading channel : channels) {
      note(channel, "TFCI", channel.firstTfci(), channel.tfci(), notes);
      note(
          channel,
          "TPC",
          channel.firstTpc().chars().mapToObj(bit -> bit - '0').toList(),
          channel.tpc(),
          notes);
      note(
          channel,
          "SS",
          channel.firstSs().chars().mapToObj(Character::toString).toList(),
          channel.ss(),
          notes);
      note(channel, "paged PI", channel.paged(), channel.pagingIndicators(), notes);
    }
    return notes;
  }

  private static void note(
      ChannelReading channel, String what, List<?> values, ErrorCount count, List<String> notes) {
    if (count.total() > 0 || !values.isEmpty()) {
      String shown = values.stream().limit(VALUES_SHOWN).map(String::valueOf).collect(joining(" "));
      notes.add(
          channel.name()
              + " "
              + what
              + ": "
              + (shown.isEmpty() ? "none" : shown)
              + (values.size() > VALUES_SHOWN ? " ..." : "")
              + (count.total() > 0
                  ? " (" + count.errors() + " of " + count.total() + " wrong)"
                  : " (not compared)"));
    }
  }

  private static String total(ErrorCount count) {
    return count.total() == 0 ? "" : Long.toString(count.total());
  }

  private static String rate(ErrorCount count) {
    if (count.errors() == 0) {
      return count.total() == 0 ? "" : "0";
    }
    return String.format(Locale.ROOT, "%.2e", (double) count.errors() / (double) count.total());
  }
}
