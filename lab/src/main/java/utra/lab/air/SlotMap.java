package utra.lab.air;

import static java.util.stream.Collectors.groupingBy;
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
import java.util.function.Function;
import utra.core.air.CellPlan;
import utra.core.air.Checks;
import utra.core.air.CodeUse;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;
import utra.lab.text.Decimals;

/** Which channel has which codes in which slots. Slots that are alike share a line. */
public final class SlotMap {
  private static final int LEAVES = 16;
  private static final int CHANNELS_A_LINE = 5;

  private SlotMap() {}

  /** None for a tone. */
  public static List<String> lines(TransmitConfiguration configuration) {
    List<String> lines = new ArrayList<>();
    if (configuration.toneOffsetHz().isPresent()) {
      return lines;
    }
    for (CellPlan cell : AirInterfaces.plan(configuration.scenario()).cells()) {
      lines.add(heading(cell.placed()));
      List<CodeUse> uses = cell.uses();
      // A UE that sends only its UpPCH uses no code.
      boolean slotless = uses.stream().allMatch(use -> use.slot() == CodeUse.EVERY_SLOT);
      lines.addAll(slotless ? byChannel(uses) : bySlot(uses));
    }
    return lines;
  }

  private static List<String> bySlot(List<CodeUse> all) {
    Map<String, List<Integer>> slotsByText = new LinkedHashMap<>();
    all.stream()
        .collect(groupingBy(CodeUse::slot, TreeMap::new, toList()))
        .forEach(
            (slot, uses) ->
                slotsByText.computeIfAbsent(slot(uses), text -> new ArrayList<>()).add(slot));
    return slotsByText.entrySet().stream()
        .map(
            entry ->
                String.format(
                    Locale.ROOT, "  slot %-7s %s", ranges(entry.getValue()), entry.getKey()))
        .toList();
  }

  /** FDD has no slots to tell apart, so its channels are listed by spreading factor. */
  private static List<String> byChannel(List<CodeUse> all) {
    List<String> lines = new ArrayList<>();
    all.stream()
        .collect(groupingBy(CodeUse::sf, TreeMap::new, toList()))
        .descendingMap()
        .forEach(
            (sf, uses) -> {
              String start = String.format(Locale.ROOT, "  SF %-4d %s", sf, direction(uses));
              List<String> channels = channels(uses, CodeUse::channel);
              for (int i = 0; i < channels.size(); i += CHANNELS_A_LINE) {
                lines.add(
                    (i == 0 ? start : " ".repeat(start.length()))
                        + String.join(
                            "; ",
                            channels.subList(i, Math.min(i + CHANNELS_A_LINE, channels.size()))));
              }
            });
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
    return direction(uses)
        + String.valueOf(leaves)
        + "  "
        + String.join("; ", channels(uses, SlotMap::label));
  }

  private static String direction(List<CodeUse> uses) {
    return uses.get(0).uplink() ? "up   " : "down ";
  }

  private static List<String> channels(List<CodeUse> uses, Function<CodeUse, String> label) {
    return uses.stream()
        .collect(
            groupingBy(
                label, LinkedHashMap::new, mapping(CodeUse::code, toCollection(TreeSet::new))))
        .entrySet()
        .stream()
        .map(entry -> entry.getKey() + " " + ranges(entry.getValue()))
        .toList();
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
