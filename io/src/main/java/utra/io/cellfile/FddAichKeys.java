package utra.io.cellfile;

import java.util.List;
import utra.core.fdd.FddAich;
import utra.core.fdd.FddAich.Indicators;
import utra.core.fdd.FddChannel.Basics;

/** The keys of an AICH's pattern. */
final class FddAichKeys {
  static final List<String> KEYS = List.of("ack", "nack");

  private FddAichKeys() {}

  static FddAich read(Section section, Basics basics, int code, boolean sttd) {
    return new FddAich(
        basics,
        code,
        sttd,
        section.integer("period_frames", 2),
        readAll(section, "ack"),
        readAll(section, "nack"));
  }

  static void write(FddAich aich, TomlText out) {
    out.number("period_frames", aich.periodFrames());
    aich.acks().forEach(some -> write("ack", some, out));
    aich.nacks().forEach(some -> write("nack", some, out));
  }

  private static void write(String key, Indicators some, TomlText out) {
    out.table(header(key)).integers("signatures", some.signatures());
    if (!some.slots().isEmpty()) {
      out.integers("access_slots", some.slots());
    }
  }

  private static List<Indicators> readAll(Section channel, String key) {
    return channel.sections(key, header(key)).stream().map(FddAichKeys::indicators).toList();
  }

  private static Indicators indicators(Section section) {
    section.allow(List.of("signatures", "access_slots"));
    section.require("signatures", "[3, 12]");
    List<Integer> slots = section.integers("access_slots");
    if (slots.isEmpty() && section.has("access_slots")) {
      throw section.refusal("access_slots", "is empty", "list some, or remove it for all");
    }
    return new Indicators(slots, section.integers("signatures"), section.origin());
  }

  private static String header(String key) {
    return "[[cell.channel." + key + "]]";
  }
}
