package utra.report;

import static utra.report.Html.element;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import utra.lab.ModeTraits;
import utra.lab.text.Decimals;
import utra.output.Table;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;

/** A cell's active codes. One that has the same level in several slots has one row for them. */
final class CodeTable {
  /** A longer table is cut into parts that stand side by side. */
  private static final int ROWS_OF_ONE_PART = 8;

  private record Identity(
      int spreadingFactor,
      int code,
      String modulation,
      OptionalInt midamble,
      OptionalInt scramblingCode,
      long wholeDb) {
    static Identity of(ActiveCode code) {
      return new Identity(
          code.spreadingFactor(),
          code.code(),
          code.modulation(),
          code.midamble(),
          code.scramblingCode(),
          Math.round(code.powerDb()));
    }
  }

  private CodeTable() {}

  static Html of(CellAnalysis cell) {
    boolean hasSlots = ModeTraits.of(cell.mode()).hasTimeSlots();
    List<List<ActiveCode>> rows = rows(cell);
    int step = Math.max(ROWS_OF_ONE_PART, (int) Math.ceil(rows.size() / (hasSlots ? 2.0 : 3.0)));
    List<Html> parts = new ArrayList<>();
    for (int first = 0; first < rows.size(); first += step) {
      parts.add(
          Html.table(part(rows.subList(first, Math.min(first + step, rows.size())), hasSlots)));
    }
    return parts.isEmpty() ? Html.NONE : element("div.codes", parts);
  }

  /** In one part. */
  static Table<?> whole(CellAnalysis cell) {
    return part(rows(cell), ModeTraits.of(cell.mode()).hasTimeSlots());
  }

  private static List<List<ActiveCode>> rows(CellAnalysis cell) {
    Map<Identity, List<ActiveCode>> bySlots = new LinkedHashMap<>();
    for (ActiveCode code : cell.codes()) {
      bySlots.computeIfAbsent(Identity.of(code), unused -> new ArrayList<>()).add(code);
    }
    return List.copyOf(bySlots.values());
  }

  private static Table<?> part(List<List<ActiveCode>> rows, boolean hasSlots) {
    return new Table<>(rows)
        .column("Slots", "", row -> hasSlots ? slots(row) : "")
        .column("SF", "", row -> Integer.toString(row.get(0).spreadingFactor()))
        .column("Code", "", row -> Integer.toString(row.get(0).code()))
        .column("Scrambling", "secondary", row -> Decimals.whole(row.get(0).scramblingCode()))
        .column("Midamble", "", row -> Decimals.whole(row.get(0).midamble()))
        .column("Modulation", "", row -> row.get(0).modulation().toUpperCase(Locale.ROOT))
        .column("Power", "dB", row -> range(row.stream().mapToDouble(ActiveCode::powerDb)))
        .column(
            "EVM",
            "%",
            row -> range(row.stream().flatMapToDouble(code -> code.evmPercent().stream())));
  }

  /** Such as "0, 2-6". */
  private static String slots(List<ActiveCode> row) {
    BitSet slots = new BitSet();
    row.forEach(code -> slots.set(code.slot()));
    List<String> runs = new ArrayList<>();
    for (int first = slots.nextSetBit(0);
        first >= 0;
        first = slots.nextSetBit(slots.nextClearBit(first))) {
      int last = slots.nextClearBit(first) - 1;
      runs.add(first == last ? Integer.toString(first) : first + "-" + last);
    }
    return String.join(", ", runs);
  }

  private static String range(DoubleStream values) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    String least = Decimals.fixed(range.getMin(), 1);
    String most = Decimals.fixed(range.getMax(), 1);
    return least.equals(most) ? least : least + " to " + most;
  }
}
