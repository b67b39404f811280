package utra.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import utra.rx.result.FoundCell;
import utra.rx.result.SystemInformation;

/** A cell's system information, as text and as JSON. */
public final class BroadcastOutput {
  private static final int LINE_WIDTH = 100;

  /** These stand beside the PLMN in the JSON. */
  private static final List<String> IDENTITIES = List.of("cell_identity", "location_area");

  private BroadcastOutput() {}

  /** Empty for a cell without a MIB. */
  static List<String> lines(SystemInformation information) {
    if (information.schedule().isEmpty()) {
      return List.of();
    }
    FoundCell cell = information.cell();
    Map<String, Integer> values = information.values();
    List<String> lines = new ArrayList<>(List.of(""));
    lines.add(
        cell.mode().id()
            + " cell "
            + cell.cell()
            + ": system information"
            + cell.plmn().map(plmn -> ", PLMN " + plmn).orElse("")
            + IDENTITIES.stream()
                .filter(values::containsKey)
                .map(key -> ", " + key.replace('_', ' ') + " " + values.get(key))
                .collect(Collectors.joining()));
    wrap(
        "  ",
        values.keySet().stream()
            .filter(key -> !IDENTITIES.contains(key))
            .map(key -> key + "=" + values.get(key))
            .toList(),
        lines);
    wrap(
        "  Neighbours: ",
        information.neighbours().stream().map(BroadcastOutput::neighbour).toList(),
        lines);
    lines.add("");
    lines.addAll(scheduleTable(information).lines());
    return lines;
  }

  public static Table<SystemInformation.ScheduledBlock> scheduleTable(
      SystemInformation information) {
    return new Table<>(information.schedule())
        .column("Block", "", SystemInformation.ScheduledBlock::name)
        .column(
            "Value",
            "tag",
            block -> block.valueTag().stream().mapToObj(Integer::toString).findAny().orElse(""))
        .column("Period", "frames", block -> Integer.toString(block.periodFrames()))
        .column(
            "Segments",
            "at frames",
            block ->
                block.positions().stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .column("Received", "", block -> block.received() ? "yes" : "no");
  }

  static JsonObject json(SystemInformation information) {
    JsonObject json = new JsonObject();
    if (information.schedule().isEmpty()) {
      return json;
    }
    Map<String, Object> rest = new LinkedHashMap<>(information.values());
    IDENTITIES.forEach(key -> json.put(key, Optional.ofNullable(rest.remove(key))));
    rest.computeIfPresent("barred", (key, value) -> value.equals(1));
    json.put("system_information", rest)
        .put("schedule", information.schedule(), BroadcastOutput::json);
    return information.neighbours().isEmpty()
        ? json
        : json.put("neighbours", information.neighbours(), BroadcastOutput::json);
  }

  private static JsonObject json(SystemInformation.ScheduledBlock block) {
    return new JsonObject()
        .put("block", block.name())
        .put("value_tag", block.valueTag())
        .put("period_frames", block.periodFrames())
        .put("positions", block.positions())
        .put("received", block.received());
  }

  private static JsonObject json(SystemInformation.Neighbour neighbour) {
    return new JsonObject()
        .put("cell", neighbour.cell())
        .put("uarfcn", neighbour.uarfcn())
        .put("q_offset_db", neighbour.qOffsetDb());
  }

  private static String neighbour(SystemInformation.Neighbour neighbour) {
    return neighbour.cell()
        + (neighbour.uarfcn().isPresent() ? "@" + neighbour.uarfcn().getAsInt() : "");
  }

  private static void wrap(String label, List<String> words, List<String> lines) {
    String line = label;
    for (String word : words) {
      if (line.length() + word.length() > LINE_WIDTH) {
        lines.add(line.stripTrailing());
        line = " ".repeat(label.length());
      }
      line = line.concat(word + "  ");
    }
    if (!words.isEmpty()) {
      lines.add(line.stripTrailing());
    }
  }
}
