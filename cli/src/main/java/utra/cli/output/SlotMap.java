package utra.cli.output;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import utra.core.Scenario;
import utra.core.air.Checks;
import utra.core.air.CodeUse;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;
import utra.lab.air.Programme;

/** Which channel has which codes in which slots. Slots that are alike share a line. */
public final class SlotMap {
  private static final int LEAVES = 16;

  private SlotMap() {}

  /** None for a tone. */
  public static List<String> lines(Programme programme) {
    List<String> lines = new ArrayList<>();
    if (programme.toneOffsetHz().isPresent()) {
      return lines;
    }
    Scenario scenario = programme.scenario();
    for (PlacedCell cell : programme.mix().cells()) {
      lines.add(heading(cell));
      Map<String, List<Integer>> slotsByText = new LinkedHashMap<>();
      AirInterfaces.codeBook(scenario.mode()).uses(cell.content(), scenario.edition()).stream()
          .collect(groupingBy(CodeUse::slot, TreeMap::new, toList()))
          .forEach(
              (slot, uses) ->
                  slotsByText.computeIfAbsent(slot(uses), text -> new ArrayList<>()).add(slot));
      slotsByText.forEach(
          (text, slots) ->
              lines.add(String.format(Locale.ROOT, "  slot %-7s %s", ranges(slots), text)));
    }
    return lines;
  }

  private static String heading(PlacedCell cell) {
    double db = cell.power().db();
    return "Cell "
        + cell.name()
        + ": "
        + (Double.isFinite(db) ? Decimals.upTo(db, 2) + " dB" : "off")
        + (cell.power().steps().isEmpty() ? "" : " and then a schedule")
        + (cell.delayChips() == 0 ? "" : ", " + Checks.plain(cell.delayChips()) + " chips late")
        + (cell.offsetHz() == 0 ? "" : ", " + Checks.plain(cell.offsetHz()) + " Hz off centre");
  }

  private static String slot(List<CodeUse> uses) {
    char[] leaves = ".".repeat(LEAVES).toCharArray();
    uses.forEach(
        use -> Arrays.fill(leaves, use.firstLeaf(), use.firstLeaf() + LEAVES / use.sf(), '#'));
    String channels =
        uses.stream()
            .collect(
                groupingBy(
                    SlotMap::label,
                    LinkedHashMap::new,
                    mapping(CodeUse::code, toCollection(TreeSet::new))))
            .entrySet()
            .stream()
            .map(entry -> entry.getKey() + " " + ranges(entry.getValue()))
            .collect(joining("; "));
    return (uses.get(0).uplink() ? "up   " : "down ") + String.valueOf(leaves) + "  " + channels;
  }

  private static String label(CodeUse use) {
    return use.channel() + (use.sf() == LEAVES ? "" : " (SF " + use.sf() + ")");
  }

  /** Of rising numbers: 1-4,9. */
  private static String ranges(Collection<Integer> numbers) {
    StringBuilder text = new StringBuilder();
    for (int number : numbers) {
      if (!numbers.contains(number - 1)) {
        text.append(text.isEmpty() ? "" : ",").append(number);
      } else if (!numbers.contains(number + 1)) {
        text.append('-').append(number);
      }
    }
    return text.toString();
  }
}
