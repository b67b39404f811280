package utra.io.cellfile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import utra.core.tdd.Recipients;
import utra.io.toml.TypedValues;

/** The UEs that share a TDD PDSCH, and whom each TTI is for. */
final class TddRecipientKeys {
  private static final String UES = "ue";
  private static final String PATTERN = "ue_pattern";
  static final List<String> KEYS = List.of(UES, PATTERN);

  private static final String HEADER = "[[cell.channel.ue]]";
  private static final int MAX_UES = 16;
  private static final int MAX_TTIS = 4096;

  private TddRecipientKeys() {}

  static Recipients read(Section channel) {
    List<Section> sections = channel.sections(UES, HEADER, MAX_UES);
    channel.refuseUnless(!sections.isEmpty(), List.of(PATTERN), "a PDSCH with " + HEADER);
    Names names = new Names(sections);
    List<Recipients.Ue> ues = new ArrayList<>();
    for (Section ue : sections) {
      ue.allow(List.of("name", "midamble"));
      ue.require("midamble", "3");
      ues.add(new Recipients.Ue(names.take(ue, "ue"), ue.integer("midamble", 0), ue.origin()));
    }
    List<String> inTurn = ues.stream().map(Recipients.Ue::name).toList();
    return new Recipients(ues, channel.has(PATTERN) ? pattern(channel, inTurn) : inTurn);
  }

  /** Inline, so that the channel's other keys may follow. */
  static void write(Recipients recipients, TomlText out) {
    if (recipients.areSignalled()) {
      out.line(UES + " = [");
      for (Recipients.Ue ue : recipients.ues()) {
        out.line(
            "  { name = " + TomlText.quoted(ue.name()) + ", midamble = " + ue.midamble() + " },");
      }
      out.line("]")
          .raw(
              PATTERN, TomlText.list(recipients.pattern().stream().map(TomlText::quoted).toList()));
    }
  }

  /** Names are matched in any case of letters. */
  private static List<String> pattern(Section channel, List<String> names) {
    List<Object> items = channel.items(PATTERN);
    if (items.size() > MAX_TTIS) {
      throw channel.refusal(PATTERN, "has over " + MAX_TTIS + " TTIs", "shorten it");
    }
    channel.allowance().addNumbers(items.size(), channel.originOf(PATTERN));
    List<String> pattern = new ArrayList<>();
    for (Object item : items) {
      String typed = TypedValues.plain(item.toString());
      pattern.add(
          Stream.concat(names.stream(), Stream.of(Recipients.NOBODY))
              .filter(typed::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(
                  () ->
                      channel.misfit(
                          PATTERN,
                          item,
                          "a list of " + String.join(", ", names) + " or " + Recipients.NOBODY)));
    }
    return pattern;
  }
}
